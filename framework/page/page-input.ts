import type { Class, Notation } from '../binding/converter.js';
import type { BoundForm } from '../form/bound-form.js';
import type { FormTarget } from '../form/form-target.js';
import type { Limits } from '../http/limits.js';
import type { Locale } from '../i18n/locale.js';
import type { Href } from '../routing/route-url.js';
import type { Sealer } from '../session/sealer.js';
import type { Codec } from '../session/session-values.js';

export type HiddenField = readonly [name: string, value: string];

/** What a feature needs to know of a form on a page, to give it hidden fields. */
export interface FormFacts {
  readonly method: string;
  /** The paths inside the app that the form and its buttons post to. */
  readonly paths: readonly string[];
  /** The form's state: the request's for the form that was sent, and a blank one for any other. */
  readonly bound: BoundForm;
  valueNamed(name: string): unknown;
}

/** All that a page is drawn from. */
export interface PageInput {
  readonly locale: Locale;
  readonly notation: Notation;
  readonly limits: Limits;
  readonly sealer: Sealer;
  readonly codec: Codec;
  readonly mount: string;
  /** The request's URL, without the mount path. */
  readonly url: string;
  /** The URL of the page that the form was sent from, where that is another. */
  readonly senderUrl: string | undefined;
  /** The request's form, with its errors and notices. */
  readonly form: BoundForm;
  /** Beans and other values by name. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The same before binding, for the forms that were not sent, when the one that was is drawn again. */
  readonly unsentValues: Readonly<Record<string, unknown>> | undefined;
  /** The beans that binding has made for this request out of nothing that is stored. */
  readonly newBeans: readonly unknown[];
  /** Whether the page answers a submit that its handler has accepted. */
  readonly isAfterSuccess: boolean;
  hrefOf(href: Href): string;
  /** Where a URL leads inside the app, if it does. */
  pathInApp(url: string): string | undefined;
  /** The action of a form that names none, on the page at this URL. */
  defaultAction(method: string, pageUrl: string): string;
  targetsOf(method: string, path: string): readonly FormTarget[];
  describeBean(beanClass: Class, name: string): FormTarget;
  hiddenFields(form: FormFacts): readonly HiddenField[];
  /** Reports a mistake in a view. There is none in production. */
  readonly warn: ((message: string) => void) | undefined;
}

/** The URL path under which the style sheet and the script are served. */
export const ASSETS_PATH = '/_formbean/';
