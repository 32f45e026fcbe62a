import { type LabelSource, labelSourceOf } from '../binding/field-tree.js';
import { fieldMessage, labelText, type Problem, problemText } from '../validation/problem.js';
import { isWithin } from '../validation/problem-list.js';
import type { Constraints } from '../validation/rule.js';
import { FieldIds } from './field-ids.js';
import { FieldValue } from './field-value.js';
import type { Beans, FormState } from './form-state.js';

export interface FieldRequest {
  readonly name: string;
  readonly id?: string | undefined;
  /** A key or plain text. */
  readonly label?: string | undefined;
  readonly hint?: string | undefined;
  /** @internal */
  readonly beans?: Beans | undefined;
}

/** Which items of a list a control stands for: all, none, or the one at an index. */
type Items = boolean | number;

const NO_CONSTRAINTS: Constraints = {};
const NO_TEXTS: readonly string[] = [];

/** All that a component needs to draw one field. */
export class FieldState extends FieldValue {
  readonly label: string;
  readonly constraints: Constraints;
  readonly ids: FieldIds;
  /** Whether the field is declared, is no list and lies in none, so that it has one name and one control. */
  readonly isFixed: boolean;
  readonly #request: FieldRequest;
  readonly #source: LabelSource;

  constructor(form: FormState, request: FieldRequest) {
    const known = form.find(request.name, request.beans);
    super(form, request.name, known);
    const { page } = form;
    this.#request = request;
    this.#source = known?.node ?? labelSourceOf(request.name);
    this.constraints = known?.target.book.of(known.node).constraints ?? NO_CONSTRAINTS;
    this.isFixed = known !== undefined && known.name === known.node.key && !known.node.item;
    this.ids = form.ids.get(this.name) ?? new FieldIds(page, this.name, request.id);
    form.ids.set(this.name, this.ids);
    this.label =
      request.label === undefined
        ? (this.ids.label ?? labelText(this.#source, page.locale))
        : page.locale.text(request.label);
    if (page.errors.of(this.name, this.type?.kind === 'list').length > 0) form.likelihood = 2;
  }

  get hint(): string | undefined {
    const { hint } = this.#request;
    return (hint === undefined ? this.message('hint') : this.form.page.locale.text(hint)) || undefined;
  }

  /** The field's errors in words. They show only in the form that was sent. */
  get errors(): readonly string[] {
    return this.#texts(this.#errors(true));
  }

  get notices(): readonly string[] {
    const { page, isSent } = this.form;
    if (page.input.notices.length === 0 || (!isSent && page.input.unsentValues)) return NO_TEXTS;
    const notices = page.notices.of(this.name);
    for (const notice of notices) page.drawnNotices.add(notice);
    return this.#texts(notices);
  }

  /** An option's text: the message `<name>.<value>`, or else the value. */
  optionLabel(value: unknown): string {
    const { locale, input } = this.form.page;
    const own = this.message(String(value));
    if (own !== undefined) return own;
    if (typeof value === 'boolean') return locale.text(value ? 'form.yes' : 'form.no');
    if (!this.scalar || value === undefined || value === null || value === '') return this.format(value);
    return this.scalar.format(value, { locale: locale.tag, timeZone: input.timeZone });
  }

  /** A message of the field's own, such as `<name>.add`. */
  message(suffix: string, args: readonly unknown[] = NO_TEXTS): string | undefined {
    return suffix === '' ? undefined : fieldMessage(this.#source, suffix, this.form.page.locale)?.(args);
  }

  /** The id for one more control of this field. The first gets the field's own. */
  claimControlId(): string {
    return this.ids.claimControl(this.#request.id);
  }

  /** Lets later tags for the same field use this label. */
  shareLabel(): void {
    if (this.#request.label !== undefined) this.ids.label = this.label;
  }

  /** Tells the summary which control stands for the field's errors, and gives their texts. */
  showErrors(controlId: string | undefined, items: Items = true): readonly string[] {
    const problems = this.#errors(items);
    const texts = this.#texts(problems);
    if (texts.length > 0) this.form.page.drawnErrors.push({ id: controlId, text: texts.join(' '), problems });
    return texts;
  }

  /** Whether this control is the one to take the focus. */
  takeFocus(): boolean {
    const { page, isSent } = this.form;
    if (page.focus === undefined || !isSent || !isWithin(this.name, page.focus)) return false;
    page.focus = undefined;
    return true;
  }

  #errors(items: Items): readonly Problem[] {
    const { isSent, page } = this.form;
    if (!isSent) return [];
    if (typeof items === 'boolean') return page.errors.of(this.name, items && this.type?.kind === 'list');
    const own = page.errors.of(`${this.name}[${items}]`);
    return items === 0 ? [...page.errors.of(this.name), ...own] : own;
  }

  #texts(problems: readonly Problem[]): readonly string[] {
    if (problems.length === 0) return NO_TEXTS;
    const texts = problems.map((problem) => problemText(problem, this.form.page.locale, this.label));
    return texts.length > 1 ? [...new Set(texts)] : texts;
  }
}
