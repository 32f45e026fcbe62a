import { isEmpty } from '../binding/binder.js';
import { type Converter, isScalar, type Notation, type ScalarConverter, Unreadable } from '../binding/converter.js';
import { FALSE_WORDS, TRUE_WORDS } from '../binding/converters/choices.js';
import { trimText, withLineFeeds } from '../binding/converters/text.js';
import { type LabelSource, labelSourceOf } from '../binding/field-tree.js';
import { type Mark, markName } from '../binding/posted.js';
import type { Locale } from '../i18n/locale.js';
import { toList } from '../one-or-many.js';
import { fieldMessage, labelText, type Problem, problemText } from '../validation/problem.js';
import type { Constraints } from '../validation/rule.js';
import type { KnownField } from './form-target.js';
import type { FormValues } from './form-values.js';
import type { ProblemIndex } from './problem-index.js';
import { restate } from './restate.js';

/** What the page and the tag say of a field. */
export interface FieldSetting {
  readonly known: KnownField | undefined;
  /** The beans that the form shows. */
  readonly beans?: FormValues;
  /** Whether the field's bean is a stored one, whose blanks must come back as they are. */
  readonly isStored?: (known: KnownField) => boolean;
  /** The label in words, where it is not the field's own. */
  readonly label?: string | undefined;
  /** A key or plain text. */
  readonly hint?: string | undefined;
}

/** What the form knows of a field. */
interface FieldState {
  readonly locale: Locale;
  readonly notation: Notation;
  readonly typed: readonly string[] | undefined;
  readonly rows: readonly string[] | undefined;
  readonly marks: ReadonlyMap<string, readonly string[]>;
  readonly errors: ProblemIndex;
  readonly notices: ProblemIndex;
}

const NO_CONSTRAINTS: Constraints = {};
const NO_TEXTS: readonly string[] = [];

/** All that a tag needs to draw one field. Reading it changes nothing. */
export class FieldRecord {
  readonly label: string;
  /** The field's converter. An unknown field has none. */
  readonly type: Converter | undefined;
  /** The converter of one value: the field's own, or that of its items. */
  readonly valueType: Converter | undefined;
  readonly scalar: ScalarConverter | undefined;
  readonly constraints: Constraints;
  readonly known: KnownField | undefined;
  readonly notation: Notation;
  /** What was typed, if the form was sent with this field in it. */
  readonly typed: readonly string[] | undefined;
  /** For each row of a list that was sent, the stored row that it stands for. */
  readonly rows: readonly string[] | undefined;
  readonly #setting: FieldSetting;
  readonly #state: FieldState;
  readonly #source: LabelSource;
  #stored: { readonly value: unknown } | undefined;

  /** `name` is spelt as the request must spell it. */
  constructor(
    readonly name: string,
    setting: FieldSetting,
    state: FieldState,
  ) {
    const { known } = setting;
    this.#setting = setting;
    this.#state = state;
    this.#source = known?.node ?? labelSourceOf(name);
    this.label = setting.label ?? labelText(this.#source, state.locale);
    this.type = known?.node.type;
    this.valueType = this.type?.kind === 'list' ? this.type.item : this.type;
    this.scalar = this.valueType && isScalar(this.valueType) ? this.valueType : undefined;
    this.constraints = known?.target.book.of(known.node).constraints ?? NO_CONSTRAINTS;
    this.known = known;
    this.notation = state.notation;
    this.typed = this.typedIn(state.notation);
    this.rows = state.rows;
  }

  get hint(): string | undefined {
    const { hint } = this.#setting;
    return (hint === undefined ? this.message('hint') : this.#state.locale.text(hint)) || undefined;
  }

  /** The value in the bean that the form shows. */
  get stored(): unknown {
    this.#stored ??= { value: this.#setting.beans?.of(this.name, this.known) };
    return this.#stored.value;
  }

  /** The value that the field must get back if nobody touches its controls. Typed text and a new form's blanks have none. */
  get original(): { readonly value: unknown } | undefined {
    const { known, valueType, constraints } = this;
    if (this.typed || !known || !valueType || !isScalar(valueType) || valueType.kind === 'secret') return undefined;
    if (!isEmpty(this.stored)) return this.#stored;
    // For a required field, what the control shows in place of a blank is an answer, such as an unticked box.
    return !constraints.required && this.#setting.isStored?.(known) ? this.#stored : undefined;
  }

  get isOfEntity(): boolean {
    return this.known?.node.isOfEntity === true;
  }

  /** What was typed, for a control that is read in this notation. */
  typedIn(notation: Notation): readonly string[] | undefined {
    const { typed, notation: page } = this.#state;
    const { scalar, type } = this;
    if (!typed || !scalar) return typed;
    const [locale = page.locale, timeZone = page.timeZone] = this.mark('notation');
    const from = { locale: locale || undefined, timeZone };
    if (from.locale === notation.locale && timeZone === notation.timeZone) return typed;
    const separator = type?.kind === 'list' ? type.separator : undefined;
    const one = (text: string) => restate(text, scalar, from, notation);
    return typed.map((text) => (separator ? text.split(separator).map(one).join(separator) : one(text)));
  }

  /** Whether nothing was sent for the field and nothing is stored, so that a tag's own first value applies. */
  get isUnset(): boolean {
    return this.typed === undefined && (this.stored ?? undefined) === undefined;
  }

  /** The texts to show: those typed, or else the bean's values in the visitor's notation. A secret has none. */
  get values(): readonly string[] {
    if (this.valueType?.kind === 'secret') return NO_TEXTS;
    if (this.typed) return this.typed;
    const stored = this.stored ?? undefined;
    // One value of `to.custom` may itself be an array.
    const values = this.type?.kind === 'custom' && stored !== undefined ? [stored] : toList(stored);
    return values.map((value) => this.format(value));
  }

  /** The texts to show, each also as an option may spell it, so that `on` chooses the option `true`. */
  get chosen(): ReadonlySet<string> {
    const { values } = this;
    const chosen = new Set(values);
    for (const sent of values) {
      const text = withLineFeeds(sent);
      chosen.add(text);
      const value =
        trimText(text) === ''
          ? undefined
          : this.scalar?.parse(trimText(text), { ...this.notation, browserLocale: undefined });
      if (value === undefined || value instanceof Unreadable || value instanceof Promise) continue;
      if (this.scalar?.kind !== 'boolean') chosen.add(this.format(value));
      else for (const word of value ? TRUE_WORDS : FALSE_WORDS) chosen.add(word);
    }
    return chosen;
  }

  /** The field's errors in words, with those of its items. */
  get errors(): readonly string[] {
    return this.texts(this.errorsOf(true));
  }

  get notices(): readonly Problem[] {
    return this.#state.notices.of(this.name);
  }

  /** The errors of a control that stands for all of a list's items, for none, or for the one at an index. */
  errorsOf(items: boolean | number): readonly Problem[] {
    const { errors } = this.#state;
    if (typeof items === 'boolean') return errors.of(this.name, items && this.type?.kind === 'list');
    const own = errors.of(`${this.name}[${items}]`);
    return items === 0 ? [...errors.of(this.name), ...own] : own;
  }

  /** Problems in words, with this field's label. */
  texts(problems: readonly Problem[]): readonly string[] {
    if (problems.length === 0) return NO_TEXTS;
    const texts = problems.map((problem) => problemText(problem, this.#state.locale, this.label));
    return texts.length > 1 ? [...new Set(texts)] : texts;
  }

  mark(mark: Mark): readonly string[] {
    const { marks } = this.#state;
    return (marks.size > 0 && marks.get(markName(mark, this.name))) || NO_TEXTS;
  }

  /** Writes a value so that it reads back as the same. */
  format(value: unknown): string {
    if (value === undefined || value === null || value === '') return '';
    return this.scalar?.format(value, this.notation) ?? (value instanceof Date ? value.toISOString() : String(value));
  }

  /** An option's text: the message `<name>.<value>`, or else the value. */
  optionLabel(value: unknown): string {
    const { locale } = this.#state;
    const own = this.message(String(value));
    if (own !== undefined) return own;
    if (typeof value === 'boolean') return locale.text(value ? 'form.yes' : 'form.no');
    return this.format(value);
  }

  /** A message of the field's own, such as `<name>.add`. */
  message(suffix: string, args: readonly unknown[] = NO_TEXTS): string | undefined {
    return suffix === '' ? undefined : fieldMessage(this.#source, suffix, this.#state.locale)?.(args);
  }
}
