import type { Class } from '../binding/converter.js';
import { isBean } from '../binding/field.js';
import { parseFieldPath } from '../binding/field-path.js';
import { BoundForm } from '../form/bound-form.js';
import type { FieldRecord } from '../form/field-record.js';
import { type FormTarget, findField, type KnownField } from '../form/form-target.js';
import { FormValues } from '../form/form-values.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import type { Href } from '../routing/route-url.js';
import { isWithin } from '../validation/problem-list.js';
import type { DrawnControls } from './drawn-controls.js';
import { FieldIds } from './field-ids.js';
import { isAddress, pathOf } from './form-actions.js';
import { reportUnfilledForm, reportUnknownField } from './form-warnings.js';
import { attribute, sourceOf } from './markup.js';
import type { Page, PageForm } from './page.js';
import type { FormFacts, HiddenField } from './page-input.js';

export interface FormOptions {
  readonly action?: Href | undefined;
  readonly method?: string | undefined;
  readonly id?: string | undefined;
  readonly values?: Readonly<Record<string, unknown>> | undefined;
}

/** The bean classes that `formTags` was given, by name. Bare fields stand under the empty name. */
export type Beans = Readonly<Record<string, Class>>;

export interface FieldRequest {
  readonly name: string;
  readonly id?: string | undefined;
  /** A key or plain text. */
  readonly label?: string | undefined;
  readonly hint?: string | undefined;
  /** @internal */
  readonly beans?: Beans | undefined;
}

/** The signs that a form is the one that was sent, from the weakest up. */
const SIGNS = { summary: 1, fieldInError: 2, button: 3 };

/** One form on a page: where it posts to, whether it is the one that was sent, and which ids its fields have. */
export class DrawnForm implements FormFacts, PageForm {
  readonly method: string;
  /** The URL for the `action` attribute. A script URL has none. */
  readonly action: string | undefined;
  readonly hasDefaultAction: boolean;
  readonly paths: string[];
  readonly targets: readonly FormTarget[];
  readonly isSent: boolean;
  readonly bound: BoundForm;
  readonly controls: DrawnControls;
  /** The lists that `<Rows>` draws. */
  readonly rowLists = new Set<string>();
  namesRequest: boolean;
  likelihood = 0;
  readonly beans: FormValues;
  readonly #ids = new Map<string, FieldIds>();
  readonly #id: string | undefined;
  readonly #key: string | undefined;
  readonly #pageUrl: string;

  /** Without options it stands for all that is outside any form. */
  constructor(
    readonly page: Page,
    options?: FormOptions,
  ) {
    const { input, corrections } = page;
    this.method = options?.method?.toUpperCase() ?? 'POST';
    this.#pageUrl = corrections.pageUrl ?? input.url;
    this.hasDefaultAction = options?.action === undefined;
    const href = input.hrefOf(options?.action ?? input.defaultAction(this.method, this.#pageUrl));
    const path = options && pathOf(input, href);
    this.action = page.url(href);
    this.paths = path === undefined ? [] : [path];
    this.targets = path === undefined ? [] : input.targetsOf(this.method, path);

    const address = `${this.method} ${path}`;
    const number = (page.actions.get(address) ?? 0) + 1;
    page.actions.set(address, number);
    this.#id = options?.id;
    this.#key = options?.id ?? (number > 1 ? String(number) : undefined);
    const { form } = input;
    const isAddressed = isAddress(form.address, this.method, path);
    const hasKey = form.key === undefined ? number === 1 : form.key === this.#key;
    this.namesRequest = isAddressed && !this.hasDefaultAction;
    this.isSent =
      !options || (corrections.sentForm ?? (isAddressed && hasKey && page.forms.length)) === page.forms.length;

    this.bound = this.isSent ? form : new BoundForm(input, undefined);
    // A notice is for whichever form has its field, unless it answers a form that failed.
    if (!this.isSent && !input.unsentValues) this.bound.notices.list.push(...page.notices);
    const values = this.isSent ? input.values : (input.unsentValues ?? input.values);
    this.beans = new FormValues(options?.values ? { ...values, ...options.values } : values);
    this.controls = page.controlsOf(options?.id ?? this);
    if (options) page.forms.push(this);
  }

  /** The record of the field that a tag names. */
  field(request: FieldRequest): FieldRecord {
    const { page, method } = this;
    const known = this.find(request.name, request.beans);
    const name = known?.name ?? request.name;
    if (!this.#ids.has(name)) this.#ids.set(name, new FieldIds(page, name, request.id));
    const label = request.label === undefined ? this.idsOf(name).label : page.locale.text(request.label);
    const setting = { known, beans: this.beans, isStored: this.isStored, label, hint: request.hint };
    if (!this.isSent && page.errors.length > 0 && page.input.form.field(name, setting).errorsOf(true).length > 0)
      this.likelihood = Math.max(this.likelihood, SIGNS.fieldInError);
    if (known && page.input.warn && method !== 'GET')
      reportUnfilledForm(this, known, this.likelihood >= SIGNS.fieldInError);
    return this.bound.field(name, setting);
  }

  /** The form's own controls, or those of the form that a control's `form` attribute names. */
  controlsFor(formId: unknown): DrawnControls {
    return typeof formId === 'string' ? this.page.controlsOf(formId) : this.controls;
  }

  /** Whether a field is drawn from a stored bean, as against a new one or one that this request has bound. */
  readonly isStored = (known: KnownField): boolean => {
    const isBoundHere = this.bound.typed.size + this.bound.rows.size > 0 && this.bound.address?.method === this.method;
    // The rows that someone else has added to a bound list are stored ones.
    const { changedLists } = this.bound;
    const isOfOthers = changedLists.size > 0 && [...changedLists].some((list) => isWithin(known.name, list));
    return (
      (!isBoundHere || isOfOthers) &&
      this.beans.holds(known) &&
      !this.page.input.newBeans.includes(this.beans.given(known))
    );
  };

  /** The ids of a field whose record has been asked for. */
  idsOf(name: string): FieldIds {
    return this.#ids.get(name) as FieldIds;
  }

  /** Tells the summary which control stands for a field's errors, and gives their texts. */
  showErrors(field: FieldRecord, controlId: string | undefined, items: boolean | number = true): readonly string[] {
    const problems = field.errorsOf(items);
    const texts = field.texts(problems);
    if (texts.length > 0) this.page.drawnErrors.push({ id: controlId, text: texts.join(' '), problems });
    return texts;
  }

  /** Tells `Notices` to leave a field's notices out, and gives their texts. */
  showNotices(field: FieldRecord): readonly string[] {
    const { notices } = field;
    for (const notice of notices) this.page.drawnNotices.add(notice);
    const isDropped = notices.length === 0 && field.scalar?.kind === 'secret' && this.#dropsTyping(field);
    return isDropped ? [this.page.locale.text('form.secretAgain')] : field.texts(notices);
  }

  /** A secret is drawn empty. Where a blank is allowed, the next submit would succeed without the one that was typed. */
  #dropsTyping(field: FieldRecord): boolean {
    const mayBeBlank = field.isOfEntity || !field.constraints.required;
    if (!mayBeBlank || this.page.input.isAfterSuccess || field.errors.length > 0) return false;
    return this.bound.posted?.at(parseFieldPath(field.name))?.values.some((value) => value !== '') === true;
  }

  /** The errors for a summary, which only the form that was sent has. */
  summarise(): Page['errors'] {
    if (this.page.errors.length > 0) this.likelihood ||= SIGNS.summary;
    return this.bound.errors.list;
  }

  /** Whether this field's control is the one to take the focus. */
  takeFocus({ name }: FieldRecord): boolean {
    const { page } = this;
    if (page.focus === undefined || !this.isSent || !isWithin(name, page.focus)) return false;
    page.focus = undefined;
    return true;
  }

  /** Learns where the form's buttons post to, once its children are drawn. */
  readButtons(html: string, formStart: number): void {
    const { input } = this.page;
    for (const { at, owner, path } of this.page.detours(html)) {
      const isInside = at > formStart && at < html.indexOf('</form>', formStart);
      if (owner === undefined ? !isInside : owner !== sourceOf(attribute('form', this.#id))) continue;
      this.paths.push(path);
      if (!isAddress(input.form.address, this.method, path)) continue;
      this.namesRequest = true;
      if (input.form.key === this.#key) this.likelihood = SIGNS.button;
    }
  }

  hiddenFields(): HiddenField[] {
    const { method, paths, page } = this;
    const fields: HiddenField[] = method === 'GET' || method === 'POST' ? [] : [[FORM_FIELDS.method, method]];
    if (method === 'GET' || paths.length === 0) return fields;
    if (this.#key !== undefined) fields.push([FORM_FIELDS.form, this.#key]);
    // If this form's answer draws the page again at another URL, the forms without an action must not follow it there.
    const leavesPage = paths.length > 1 || (!this.hasDefaultAction && this.action !== page.url(this.#pageUrl));
    if (leavesPage && page.forms.some(({ hasDefaultAction }) => hasDefaultAction))
      fields.push([FORM_FIELDS.page, this.#pageUrl]);
    return [...fields, ...page.input.hiddenFields(this)];
  }

  valueNamed(name: string): unknown {
    return this.beans.named(name);
  }

  /** Looks for a field in the routes that the form posts to, then in the classes of `formTags`, then in the beans shown. */
  find(name: string, beans: Beans | undefined): KnownField | undefined {
    const own = findField(this.targets, name);
    if (own) return own;
    const others = this.#otherTargets(name, beans);
    const found = findField(others, name);
    if (!found) reportUnknownField(this, name, others);
    return found;
  }

  #otherTargets(name: string, beans: Beans = {}): FormTarget[] {
    const { input } = this.page;
    const [first = ''] = parseFieldPath(name, 1);
    const named = this.valueNamed(first);
    const shown = isBean(named)
      ? [[first, named] as const]
      : this.beans.all.filter(isBean).map((bean) => ['', bean] as const);
    return [
      ...Object.entries(beans).map(([beanName, beanClass]) => input.describeBean(beanClass, beanName)),
      ...shown.map(([beanName, bean]) => input.describeBean(bean.constructor as Class, beanName)),
    ];
  }
}
