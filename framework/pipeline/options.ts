import type { Request } from 'express';
import type { Naming } from '../binding/field-tree.js';
import type { Context } from '../context.js';
import type { DataAdapter } from '../data/data-adapter.js';
import type { LimitOptions } from '../http/limits.js';
import type { LocaleFileOptions } from '../i18n/locales.js';
import type { Logger } from '../logger.js';
import type { OneOrMany } from '../one-or-many.js';
import type { View } from '../results/result.js';
import type { SessionOptions } from '../session/session-setup.js';
import type { Interceptor } from './interceptor.js';

type Choice = string | null | undefined;

/** Writes what a handler returned as one media type. */
// biome-ignore lint/suspicious/noExplicitAny: a writer knows which values its app's handlers return
export type Writer = (value: any, context: Context) => string | Uint8Array | Promise<string | Uint8Array>;

export interface CrossSiteOptions {
  /** Other origins that may post here, such as `'https://pay.example.com'`. */
  trustedOrigins?: readonly string[];
}

export interface TemporaryFileOptions {
  /** The folder for uploads while their request runs. Default: the system's temporary folder. */
  directory?: string;
}

/** The options of `formbean()`, without those that belong to a feature. */
export interface CoreOptions {
  /** Instances of `@Controller` classes. */
  controllers: readonly object[];
  /** Instances of `@CheckBean` classes. */
  validators?: readonly object[];
  /** Instances whose `@Model` and `@OnException` methods hold for every controller. */
  advice?: readonly object[];
  interceptors?: readonly Interceptor[];
  /** Components by name, for `view('name')`, `'view: name'` and `onError`. */
  views?: Readonly<Record<string, View>>;
  /** Components that replace the plain error pages: by status, or as `default` for every status. */
  errorPages?: { readonly [status: number]: View; readonly default?: View };
  /** Answers an unknown path with the 404 page, instead of passing it on to the next Express handler. */
  notFound?: boolean;
  locales?: LocaleFileOptions & {
    /** The visitor's own choice of language, which goes ahead of Accept-Language. */
    choose?: (req: Request, context: Context) => Choice | Promise<Choice>;
  };
  /** The IANA zone of a date-time that has no offset, or a function that gives each visitor's own. Default: UTC. */
  timeZone?: string | ((context: Context) => Choice | Promise<Choice>);
  /** How properties are named in requests. Default: as they are written. */
  naming?: Naming;
  /** Media types beside JSON for what handlers return, chosen by Accept. */
  writers?: Readonly<Record<string, Writer>>;
  /** Lets a path's suffix, such as `.json` or `.xml`, choose the media type. */
  suffixes?: boolean;
  /** The database behind `@Data`. */
  data?: DataAdapter;
  /** Signs cookies and references. The first of a list signs and all are accepted. Default: FORMBEAN_SECRET. */
  secret?: OneOrMany<string>;
  session?: SessionOptions;
  csrf?: CrossSiteOptions;
  uploads?: TemporaryFileOptions;
  limits?: LimitOptions;
  /** Default: the console. */
  logger?: Logger;
  /** Default: `production` when NODE_ENV says so, else `development`. */
  mode?: 'development' | 'production';
}
