import { type Converter, isScalar, type Notation, type ScalarConverter, Unreadable } from '../binding/converter.js';
import { parseFieldPath, wordsOf } from '../binding/field-path.js';
import { type LabelSource, labelSourceOf } from '../binding/field-tree.js';
import { BoundedCache } from '../bounded-cache.js';
import { toList } from '../one-or-many.js';
import { fieldMessage, labelText, type Problem, problemText } from '../validation/problem.js';
import { isWithin } from '../validation/problem-list.js';
import type { Constraints } from '../validation/rule.js';
import type { Beans, FormState, KnownField } from './form-state.js';

export interface FieldRequest {
  readonly name: string;
  readonly id?: string | undefined;
  /** A key or plain text. */
  readonly label?: string | undefined;
  readonly hint?: string | undefined;
  /** @internal */
  readonly beans?: Beans | undefined;
}

const NO_CONSTRAINTS: Constraints = {};
const NO_TEXTS: readonly string[] = [];

const ids = new BoundedCache<string>(10_000);

export function idOf(name: string): string {
  const spell = () => ['el', ...wordsOf(name)].join('-');
  // Rows would push all else out of the cache, and gain nothing from it.
  return name.includes('[') ? spell() : (ids.get(name) ?? ids.set(name, spell()));
}

/** All that a component needs to draw one field. */
export class FieldState {
  /** The name as the request must spell it. */
  readonly name: string;
  readonly label: string;
  readonly constraints: Constraints;
  /** The field's converter. An unknown field has none. */
  readonly type: Converter | undefined;
  /** The converter of one value: the field's own, or that of its items. */
  readonly valueType: Converter | undefined;
  readonly #form: FormState;
  readonly #request: FieldRequest;
  readonly #known: KnownField | undefined;
  readonly #source: LabelSource;
  readonly #shared: { id: string; isUsed: boolean; label: string | undefined };

  constructor(form: FormState, request: FieldRequest) {
    const { page } = form;
    const known = form.find(request.name, request.beans);
    this.#form = form;
    this.#request = request;
    this.#known = known;
    this.#source = known?.node ?? labelSourceOf(request.name);
    this.name = known?.name ?? request.name;
    this.type = known?.node.type;
    this.valueType = this.type?.kind === 'list' ? this.type.item : this.type;
    this.constraints = known?.target.book.of(known.node).constraints ?? NO_CONSTRAINTS;

    // A field's label, control and error may be separate tags, which must agree on its id and label.
    this.#shared = form.ids.get(this.name) ?? {
      id: page.claimId(request.id ?? idOf(this.name)),
      isUsed: false,
      label: undefined,
    };
    form.ids.set(this.name, this.#shared);
    this.label =
      request.label === undefined
        ? (this.#shared.label ?? labelText(this.#source, page.locale))
        : page.locale.text(request.label);
    if (page.errors.of(this.name).length > 0) form.likelihood = 2;
  }

  /** The id of the field's first control. */
  get id(): string {
    return this.#shared.id;
  }

  get hint(): string | undefined {
    const { locale } = this.#form.page;
    const { hint } = this.#request;
    return (hint === undefined ? fieldMessage(this.#source, '.hint', locale)?.([]) : locale.text(hint)) || undefined;
  }

  /** The field's errors in words. They show only in the form that was sent. */
  get errors(): readonly string[] {
    return this.#texts(this.#errors(true));
  }

  get notices(): readonly string[] {
    const { page, isSent } = this.#form;
    if (page.input.notices.length === 0 || (!isSent && page.input.unsentValues)) return NO_TEXTS;
    const notices = page.notices.of(this.name);
    for (const notice of notices) page.drawnNotices.add(notice);
    return this.#texts(notices);
  }

  /** What was typed, if the form was sent with this field in it. */
  get typed(): readonly string[] | undefined {
    const { sent } = this.#form;
    const typed = sent?.submission.typed.get(this.name);
    if (typed || this.#known || !sent?.posted) return typed;
    return sent.posted.at(parseFieldPath(this.name))?.values.filter((value) => typeof value === 'string');
  }

  /** The value in the bean that the form shows. */
  get stored(): unknown {
    return this.#form.valueOf(this.name, this.#known);
  }

  /** The texts to show: those typed, or else the bean's values in the visitor's notation. A secret has none. */
  get values(): readonly string[] {
    if (this.valueType?.kind === 'secret') return NO_TEXTS;
    return this.typed ?? toList(this.stored ?? undefined).map((value) => this.format(value));
  }

  get notation(): Notation {
    const { locale, timeZone } = this.#form.page.input;
    return { locale: locale.tag, timeZone };
  }

  /** Writes a value so that it reads back as the same. */
  format(value: unknown): string {
    if (value === undefined || value === null || value === '') return '';
    return this.#scalar?.format(value, this.notation) ?? (value instanceof Date ? value.toISOString() : String(value));
  }

  /** The texts to show, each also as the converter would write it, so that `on` chooses the option `true`. */
  get chosen(): ReadonlySet<string> {
    const texts = this.values;
    const values = texts.map((text) => this.#scalar?.parse(text.trim(), this.notation));
    const respelled = values.filter((value) => value !== undefined && !(value instanceof Unreadable));
    return new Set([...texts, ...respelled.map((value) => this.format(value))]);
  }

  /** An option's text: the message `<name>.<value>`, or else the value. */
  optionLabel(value: unknown): string {
    const { locale } = this.#form.page;
    const own = fieldMessage(this.#source, `.${String(value)}`, locale)?.([]);
    if (own === undefined && typeof value === 'boolean') return locale.text(value ? 'form.yes' : 'form.no');
    return own ?? (this.#scalar?.kind === 'oneOf' ? String(value) : this.format(value));
  }

  /** A message of the field's own, such as `<name>.add`. */
  message(suffix: string, args: readonly unknown[] = []): string | undefined {
    return fieldMessage(this.#source, `.${suffix}`, this.#form.page.locale)?.(args);
  }

  /** The id for one more control of this field. The first gets the field's own. */
  claimControlId(): string {
    const shared = this.#shared;
    const { id = shared.id } = this.#request;
    const isFirst = !shared.isUsed;
    shared.isUsed = true;
    if (isFirst && id === shared.id) return id;
    const claimed = this.#form.page.claimId(id);
    if (isFirst) shared.id = claimed;
    return claimed;
  }

  /** Lets later tags for the same field use this label. */
  shareLabel(): void {
    if (this.#request.label !== undefined) this.#shared.label = this.label;
  }

  /** Tells the summary which control stands for the field's errors, and gives their texts. */
  showErrors(controlId: string | undefined, withItems = true): readonly string[] {
    const problems = this.#errors(withItems);
    const texts = this.#texts(problems);
    if (texts.length > 0) this.#form.page.drawnErrors.push({ id: controlId, text: texts.join(' '), problems });
    return texts;
  }

  /** Whether this control is the one to take the focus. */
  takeFocus(): boolean {
    const { page, isSent } = this.#form;
    if (page.focus === undefined || !isSent || !isWithin(this.name, page.focus)) return false;
    page.focus = undefined;
    return true;
  }

  get #scalar(): ScalarConverter | undefined {
    return this.valueType && isScalar(this.valueType) ? this.valueType : undefined;
  }

  #errors(withItems: boolean): readonly Problem[] {
    return this.#form.isSent ? this.#form.page.errors.of(this.name, withItems && this.type?.kind === 'list') : [];
  }

  #texts(problems: readonly Problem[]): readonly string[] {
    if (problems.length === 0) return NO_TEXTS;
    const texts = problems.map((problem) => problemText(problem, this.#form.page.locale, this.label));
    return texts.length > 1 ? [...new Set(texts)] : texts;
  }
}
