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

/** What the page and the tag say of a field. */
export interface FieldSetting {
  readonly known: KnownField | undefined;
  /** The beans that the form shows. */
  readonly beans?: FormValues;
  readonly method?: string;
  /** The label in words, where it is not the field's own. */
  readonly label?: string | undefined;
  /** A key or plain text. */
  readonly hint?: string | undefined;
}

/** What the form knows of a field. */
interface FieldState {
  readonly locale: Locale;
  readonly timeZone: string;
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
  /** What was typed, if the form was sent with this field in it. */
  readonly typed: readonly string[] | undefined;
  /** For each row of a list that was sent, the stored row that it stands for. */
  readonly rows: readonly string[] | undefined;
  readonly #setting: FieldSetting;
  readonly #state: FieldState;
  readonly #source: LabelSource;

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
    this.typed = state.typed;
    this.rows = state.rows;
  }

  get hint(): string | undefined {
    const { hint } = this.#setting;
    return (hint === undefined ? this.message('hint') : this.#state.locale.text(hint)) || undefined;
  }

  /** The value in the bean that the form shows. */
  get stored(): unknown {
    return this.#setting.beans?.of(this.name, this.#setting.known);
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
      const value = trimText(text) === '' ? undefined : this.scalar?.parse(trimText(text), this.notation);
      if (value === undefined || value instanceof Unreadable || value instanceof Promise) continue;
      if (this.scalar?.kind !== 'boolean') chosen.add(this.format(value));
      else for (const word of value ? TRUE_WORDS : FALSE_WORDS) chosen.add(word);
    }
    return chosen;
  }

  get notation(): Notation {
    const { method, known } = this.#setting;
    // What a GET form sends to a `@Param` is read as any single value in a query is.
    const isNeutral = method === 'GET' && known !== undefined && known.root.type.kind !== 'bean';
    return { locale: isNeutral ? undefined : this.#state.locale.tag, timeZone: this.#state.timeZone };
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
    return this.#state.marks.get(markName(mark, this.name)) ?? NO_TEXTS;
  }

  /** Writes a value so that it reads back as the same. */
  format(value: unknown): string {
    if (value === undefined || value === null || value === '') return '';
    return this.scalar?.format(value, this.notation) ?? (value instanceof Date ? value.toISOString() : String(value));
  }

  /** An option's text: the message `<name>.<value>`, or else the value. */
  optionLabel(value: unknown): string {
    const { locale, timeZone } = this.#state;
    const own = this.message(String(value));
    if (own !== undefined) return own;
    if (typeof value === 'boolean') return locale.text(value ? 'form.yes' : 'form.no');
    if (!this.scalar || value === undefined || value === null || value === '') return this.format(value);
    return this.scalar.format(value, { locale: locale.tag, timeZone });
  }

  /** A message of the field's own, such as `<name>.add`. */
  message(suffix: string, args: readonly unknown[] = NO_TEXTS): string | undefined {
    return suffix === '' ? undefined : fieldMessage(this.#source, suffix, this.#state.locale)?.(args);
  }
}
