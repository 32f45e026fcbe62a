import type { Class } from '../binding/converter.js';
import { isBean } from '../binding/field.js';
import { parseFieldPath } from '../binding/field-path.js';
import type { FoundField } from '../binding/field-set.js';
import { parseRequestPath, splitUrl } from '../routing/request-path.js';
import type { Href } from '../routing/route-url.js';
import { isAppPath } from '../routing/site-url.js';
import { didYouMean } from '../setup-error.js';
import type { FieldIds } from './field-ids.js';
import { FormValues } from './form-values.js';
import type { DrawnForm, Page } from './page.js';
import { FORM_FIELDS, type FormFacts, type FormTarget, type SentForm } from './page-input.js';

export interface FormOptions {
  readonly action?: Href | undefined;
  readonly method?: string | undefined;
  readonly id?: string | undefined;
  readonly values?: Readonly<Record<string, unknown>> | undefined;
}

/** The bean classes that `formTags` was given, by name. Bare fields stand under the empty name. */
export type Beans = Readonly<Record<string, Class>>;

export interface KnownField extends FoundField {
  readonly target: FormTarget;
}

/** One form on a page: where it posts to, whether it is the one that was sent, and what its fields hold. */
export class FormState implements FormFacts, DrawnForm {
  readonly method: string;
  /** The URL for the `action` attribute. A script URL has none. */
  readonly action: string | undefined;
  readonly path: string | undefined;
  readonly targets: readonly FormTarget[];
  readonly isSent: boolean;
  readonly sent: SentForm | undefined;
  readonly values: FormValues;
  /** By the field's name. */
  readonly ids = new Map<string, FieldIds>();
  likelihood = 0;
  readonly #key: string | undefined;

  /** Without options it stands for all that is outside any form. */
  constructor(
    readonly page: Page,
    options?: FormOptions,
  ) {
    const { input } = page;
    // A page at '//host/path' must not post to that host.
    const href = input.hrefOf(options?.action ?? (isAppPath(input.url) ? input.url : `/.${input.url}`));
    const inApp = options && input.pathInApp(href);
    this.method = options?.method?.toUpperCase() ?? 'POST';
    this.action = page.url(href);
    this.path = inApp === undefined ? undefined : splitUrl(inApp)[0];
    this.targets = this.path === undefined ? [] : input.targetsOf(this.method, this.path);

    const address = `${this.method} ${this.path}`;
    const number = (page.actions.get(address) ?? 0) + 1;
    page.actions.set(address, number);
    this.#key = options?.id ?? (number > 1 ? String(number) : undefined);
    this.isSent =
      !options || (page.sentForm === undefined ? this.#wasSent(number) : page.sentForm === page.forms.length);
    this.sent = this.isSent ? input.sent : undefined;
    const values = this.isSent ? input.values : (input.unsentValues ?? input.values);
    this.values = new FormValues(options?.values ? { ...values, ...options.values } : values);
    if (options) page.forms.push(this);
  }

  hiddenFields(): (readonly [string, string])[] {
    const fields = [...this.page.input.hiddenFields(this)];
    if (this.#key !== undefined && this.path !== undefined && this.method !== 'GET')
      fields.unshift([FORM_FIELDS.form, this.#key]);
    if (this.method !== 'GET' && this.method !== 'POST') fields.unshift([FORM_FIELDS.method, this.method]);
    return fields;
  }

  valueNamed(name: string): unknown {
    return this.values.named(name);
  }

  /** Looks for a field in the routes that the form posts to, then in the classes of `formTags`, then in the beans shown. */
  find(name: string, beans: Beans | undefined): KnownField | undefined {
    for (const target of this.targets) {
      const found = target.fields.find(name);
      if (found) return { root: found.root, node: found.node, name: found.name, steps: found.steps, target };
    }
    const others = this.#otherTargets(name, beans);
    for (const target of others) {
      const found = target.fields.find(name);
      if (found) return { ...found, target };
    }
    this.#reportUnknown(name, others);
    return undefined;
  }

  #wasSent(number: number): boolean {
    const { sent } = this.page.input;
    if (!sent || this.path === undefined || sent.method !== this.method) return false;
    const { segments } = parseRequestPath(this.path);
    if (segments.length !== sent.segments.length || segments.some((segment, index) => segment !== sent.segments[index]))
      return false;
    return sent.key === undefined ? number === 1 : sent.key === this.#key;
  }

  #otherTargets(name: string, beans: Beans = {}): FormTarget[] {
    const { input } = this.page;
    const [first = ''] = parseFieldPath(name, 1);
    const named = this.valueNamed(first);
    const shown = isBean(named)
      ? [[first, named] as const]
      : this.values.all.filter(isBean).map((bean) => ['', bean] as const);
    return [
      ...Object.entries(beans).map(([beanName, beanClass]) => input.describeBean(beanClass, beanName)),
      ...shown.map(([beanName, bean]) => input.describeBean(bean.constructor as Class, beanName)),
    ];
  }

  #reportUnknown(name: string, others: readonly FormTarget[]): void {
    const { warn } = this.page.input;
    if (!warn || this.targets.some(({ takesAnyName }) => takesAnyName)) return;
    const names = [...this.targets, ...others].flatMap(({ fields }) => fields.nodes.map(({ key }) => key));
    const form = this.path === undefined ? 'a form' : `the form for ${this.method} ${this.path}`;
    if (names.length > 0) warn(`'${name}' in ${form} is no field that binds.${didYouMean(name, names)}`);
  }
}
