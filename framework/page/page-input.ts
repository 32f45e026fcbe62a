import type { Class } from '../binding/converter.js';
import type { FieldSet } from '../binding/field-set.js';
import type { Posted } from '../binding/posted.js';
import type { Submission } from '../binding/submission.js';
import type { Locale } from '../i18n/locale.js';
import type { Href } from '../routing/route-url.js';
import type { Problem } from '../validation/problem.js';
import type { RuleBook } from '../validation/rule-book.js';

/** The fields that a route takes, with the rules in force there. */
export interface FormTarget {
  readonly fields: FieldSet;
  readonly book: RuleBook;
  readonly takesFiles: boolean;
  /** Whether the handler may read names that it does not declare. */
  readonly takesAnyName: boolean;
  /** Whether the route can draw its form again without running its handler. */
  readonly canRedraw: boolean;
}

export interface SentForm {
  readonly method: string;
  readonly segments: readonly string[];
  /** Tells apart forms that post to one path. */
  readonly key: string | undefined;
  readonly submission: Pick<Submission, 'typed' | 'rows'>;
  /** What was posted, for fields that the route does not take. */
  readonly posted?: Posted;
}

export interface KeptFile {
  readonly name: string;
  readonly reference: string;
}

/** What a route needs to know of a form that posts to it, to give it hidden fields. */
export interface FormFacts {
  readonly method: string;
  /** The path inside the app. A form that posts elsewhere has none. */
  readonly path: string | undefined;
  readonly sent: SentForm | undefined;
  valueNamed(name: string): unknown;
}

/** All that a page is drawn from. */
export interface PageInput {
  readonly locale: Locale;
  readonly timeZone: string;
  readonly mount: string;
  /** The request's URL, without the mount path. */
  readonly url: string;
  readonly errors: readonly Problem[];
  readonly notices: readonly Problem[];
  /** Beans and other values by name. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The same before binding, for the forms that were not sent, when the one that was is drawn again. */
  readonly unsentValues: Readonly<Record<string, unknown>> | undefined;
  readonly sent: SentForm | undefined;
  /** The row or list whose first control takes the focus. */
  focus?: string;
  kept?: ReadonlyMap<string, readonly KeptFile[]>;
  /** Steps count from 1. */
  wizard?: { readonly step: number; readonly steps: number };
  hrefOf(href: Href): string;
  /** Where a URL leads inside the app, if it does. */
  pathInApp(url: string): string | undefined;
  targetsOf(method: string, path: string): readonly FormTarget[];
  describeBean(beanClass: Class, name: string): FormTarget;
  hiddenFields(form: FormFacts): readonly (readonly [string, string])[];
  /** Reports a mistake in a view. There is none in production. */
  readonly warn: ((message: string) => void) | undefined;
}

/** The names of the hidden fields and buttons that belong to a whole form. */
export const FORM_FIELDS = {
  method: '_method',
  form: '_form',
  token: '_csrf',
  once: '_once',
  back: '_back',
} as const;

/** The URL path under which the style sheet and the script are served. */
export const ASSETS_PATH = '/_formbean/';
