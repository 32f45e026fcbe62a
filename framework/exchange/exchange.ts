import type { Request, Response } from 'express';
import { Posted } from '../binding/posted.js';
import { Submission } from '../binding/submission.js';
import type { Context } from '../context.js';
import type { BeanArgument } from '../controller/declarations.js';
import { type Body, hasBody, NO_BODY, readBody } from '../http/body.js';
import { Cookies } from '../http/cookies.js';
import { RequestSession } from '../http/session.js';
import { TemporaryFiles } from '../http/temporary-files.js';
import { parseUrlencoded } from '../http/urlencoded.js';
import type { Locale } from '../i18n/locale.js';
import type { SentForm } from '../page/page-input.js';
import { parseRequestPath, type RequestPath, splitUrl } from '../routing/request-path.js';
import { buildUrl, type Href } from '../routing/route-url.js';
import type { Variables } from '../routing/segment.js';
import { ProblemList } from '../validation/problem-list.js';
import type { App } from './app.js';
import type { Interceptor } from './interceptor.js';
import type { Input, Route } from './route.js';

export interface Bound {
  readonly input: Input;
  value: unknown;
  /** What the posted values were laid over: the stored entity, or the bean from the session or the model. */
  readonly base: unknown;
  readonly submission: Submission;
}

/** An entity that `@Data` has loaded. */
export interface Loaded {
  readonly input: Input<BeanArgument>;
  readonly id: unknown;
  /** What the database held, cloned, so that even a change deep inside a property is seen. */
  stored: Record<string, unknown>;
  /** Whether the form was drawn from an older version than this. */
  isStale?: boolean;
}

/** One request on its way through the stages. Each stage reads what the earlier ones have left here. */
export class Exchange {
  readonly session: RequestSession;
  readonly cookies: Cookies;
  readonly context: Context;
  readonly errors: ProblemList = new ProblemList(this);
  readonly notices: ProblemList = new ProblemList(this);
  readonly model: Record<string, unknown> = {};
  readonly submission = new Submission();
  /** The session beans that the handler is done with. */
  readonly completedBeans: string[] = [];
  /** The secrets that `@Model` and `@OnException` methods were given, to be struck from a log. */
  readonly asideSecrets: string[] = [];
  /** What must happen once the answer is out. */
  readonly afterSend: (() => unknown)[] = [];

  /** The method after `_method`, and the URL without the mount path. A forward changes both. */
  method: string;
  url: string;
  path: RequestPath;
  /** The Accept header, or the type that the path's suffix stands for. */
  accept: string | undefined;
  route!: Route;
  variables: Variables = {};
  interceptors: readonly Interceptor[] = [];
  /** Those of the routes that forwarded, which still want to hear that the request is complete. */
  leftInterceptors: readonly Interceptor[] = [];
  /** Whether the session is loaded and the locale chosen. */
  hasEntered = false;
  body: Body = NO_BODY;
  posted = new Posted();
  bound: Bound[] = [];
  loaded: Loaded[] = [];
  /** The form that this request sends, or that a redirect has brought back. */
  sent: SentForm | undefined;
  /** How many errors came by flash or forward. They are shown, but keep no handler from running. */
  carriedErrors = 0;
  /** Whether a submission was forwarded with errors or after an exception. The next handler then only shows it. */
  hasForwardedErrors = false;
  /** Whether the handler ran to its end and found nothing wrong. */
  isHandled = false;
  /** Whether the handler has asked for `res`, and so may be answering by itself. */
  hasLentResponse = false;
  /** Where the answer redirects to. */
  location: string | undefined;
  /** What the cross-site token is tied to. */
  browserId: string | undefined;
  error: unknown;
  files: TemporaryFiles | undefined;
  #locale: Locale | undefined;
  #preferredLanguage: string | undefined;
  #query: readonly (readonly [string, string])[] | undefined;
  #isBodyRead = false;

  constructor(
    readonly app: App,
    readonly req: Request,
    readonly res: Response,
    url: string,
    path: RequestPath,
    makeContext: (exchange: Exchange) => Context,
  ) {
    this.method = req.method;
    this.url = url;
    this.path = path;
    this.accept = req.headers.accept;
    this.session = new RequestSession(req, res, app.session);
    this.cookies = new Cookies(req, res);
    this.context = makeContext(this);
  }

  get mount(): string {
    return this.req.baseUrl;
  }

  get locale(): Locale {
    this.#locale ??= this.app.locales.choose(this.req.headers['accept-language'], this.#preferredLanguage);
    return this.#locale;
  }

  get query(): readonly (readonly [string, string])[] {
    this.#query ??= parseUrlencoded(splitUrl(this.url)[1], this.app.limits);
    return this.#query;
  }

  get hasNewErrors(): boolean {
    return this.errors.size > this.carriedErrors;
  }

  prefer(language: string | undefined): void {
    this.#preferredLanguage = language;
    this.#locale = undefined;
  }

  /** Moves on to another URL inside the app, keeping the query and adding the new one's before it. */
  moveTo(url: string): void {
    const query = [splitUrl(url)[1], splitUrl(this.url)[1]].filter(Boolean).join('&');
    const [path] = splitUrl(url);
    this.url = query ? `${path}?${query}` : path;
    this.path = parseRequestPath(path);
    this.#query = undefined;
  }

  get hasReadBody(): boolean {
    return this.body.kind === 'form' || this.body.kind === 'json';
  }

  async readBody(): Promise<void> {
    if (this.#isBodyRead || !hasBody(this.req)) return;
    this.#isBodyRead = true;
    this.body = await readBody(this.req, this.app.limits, () => this.temporaryFiles());
  }

  temporaryFiles(): TemporaryFiles {
    this.files ??= new TemporaryFiles(this.app.uploads.directory);
    return this.files;
  }

  /** The first text of this name in the form, or else in the query. */
  field(name: string): string | undefined {
    for (const [key, value] of this.body.entries) if (key === name && typeof value === 'string') return value;
    return this.query.find(([key]) => key === name)?.[1];
  }

  qualify(field: string): string {
    return this.route?.fields.qualify(field) ?? field;
  }

  /** A path or URL as it was given, or the path of a named route. The mount path is not added. */
  hrefOf(href: Href): string {
    return typeof href === 'string' ? href : buildUrl(href, this.app.namedRoutes);
  }
}
