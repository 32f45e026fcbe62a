import type { Request, Response } from 'express';
import type { Notation } from '../binding/converter.js';
import { isTimeZone } from '../binding/converters/time-zones.js';
import type { Context } from '../context.js';
import { type Body, hasBody, NO_BODY, readBody } from '../http/body.js';
import { Cookies } from '../http/cookies.js';
import { TemporaryFiles } from '../http/temporary-files.js';
import type { Locale } from '../i18n/locale.js';
import type { Href } from '../routing/route-url.js';
import { resolveInApp } from '../routing/site-url.js';
import { RequestSession } from '../session/request-session.js';
import type { App } from './app.js';
import type { Destination } from './destination.js';
import { linkTo } from './links.js';

/** One request and its response, with what belongs to the visitor whichever route answers. */
export class Visit {
  readonly session: RequestSession;
  readonly cookies: Cookies;
  readonly startedAt = Date.now();
  /** What must happen once the answer is out. */
  readonly afterSend: (() => unknown)[] = [];
  body: Body = NO_BODY;
  files: TemporaryFiles | undefined;
  /** The first exception of the request. */
  error: unknown;
  /** A handler that still runs, though a hook has answered in its place. */
  running: Promise<unknown> | undefined;
  /** How often the app has asked for `res`. A handler that has asked may be answering by itself. */
  responseUses = 0;
  #locale: Locale | undefined;
  #notation: Notation | undefined;
  #choices: { readonly language?: string | undefined; readonly timeZone?: string | undefined } | undefined;
  #reading: Promise<void> | undefined;

  /** `accept` is the Accept header, or the type that the path's suffix stands for. */
  constructor(
    readonly app: App,
    readonly req: Request,
    readonly res: Response,
    readonly accept: string | undefined,
    readonly context: Context,
  ) {
    this.session = new RequestSession(req, res, app.sessions);
    this.cookies = new Cookies(req, res);
  }

  get mount(): string {
    return this.req.baseUrl;
  }

  get timeZone(): string {
    return this.#choices?.timeZone ?? this.app.timeZone;
  }

  get locale(): Locale {
    const { locales } = this.app;
    this.#locale ??= locales.inZone(
      locales.choose(this.req.headers['accept-language'], this.#choices?.language),
      this.timeZone,
    );
    return this.#locale;
  }

  /** How numbers and dates are drawn for this visitor. */
  get notation(): Notation {
    const { locale, timeZone } = this;
    this.#notation ??= {
      locale: locale.tag,
      timeZone,
      browserLocale: this.app.locales.browserLocale(this.req.headers['accept-language'], locale),
    };
    return this.#notation;
  }

  /** Asks the app, once, for the visitor's own language and time zone. */
  askForChoices(): Promise<void> | undefined {
    const { locales, timeZone } = this.app.options;
    if (this.#choices || (!locales?.choose && typeof timeZone !== 'function')) return undefined;
    this.#choices = {};
    return this.#ask();
  }

  async #ask(): Promise<void> {
    const { context, app } = this;
    const { locales, timeZone } = app.options;
    this.#choose({ language: (await locales?.choose?.(context.req, context)) ?? undefined });
    const zone = typeof timeZone === 'function' ? await timeZone(context) : undefined;
    if (!zone) return;
    // It may come from a cookie, so a wrong one is no reason to fail the request.
    if (typeof zone === 'string' && zone.length < 64 && isTimeZone(zone)) this.#choose({ timeZone: zone });
    else app.warn("The `timeZone` function gave something that is no IANA zone like 'Europe/Berlin', so UTC was used.");
  }

  #choose(choices: { language?: string | undefined; timeZone?: string }): void {
    this.#choices = { ...this.#choices, ...choices };
    this.#locale = undefined;
    this.#notation = undefined;
  }

  /** Reads the body the first time. A body that could not be read is empty from then on. */
  readBody(): Promise<void> | undefined {
    if (this.#reading || !hasBody(this.req)) return undefined;
    this.#reading = readBody(this.req, this.app.limits, () => this.temporaryFiles()).then((body) => {
      this.body = body;
    });
    return this.#reading;
  }

  temporaryFiles(): TemporaryFiles {
    this.files ??= new TemporaryFiles(this.app.temporaryDirectory);
    return this.files;
  }

  /** The first text of this name in the form, or else in the query, if a destination is given. */
  param(name: string, destination?: Destination): string | undefined {
    for (const [key, value] of this.body.entries) if (key === name && typeof value === 'string') return value;
    return destination?.query.find(([key]) => key === name)?.[1];
  }

  /** A path or URL as it was given, or the path of a named route. The mount path is not added. */
  hrefOf(href: Href): string {
    return typeof href === 'string' ? href : linkTo(href, this.app, this.timeZone);
  }

  /** Where a URL leads, seen from `current`, as a path under `mount`. Gives nothing when it leads out. */
  resolve(url: string, current: string, mount = this.mount): string | undefined {
    return resolveInApp(url, current, mount, () => {
      const origin = `${this.req.protocol}://${this.req.host}`;
      return URL.canParse(origin) ? origin : 'http://localhost';
    });
  }

  /** Keeps shared caches from handing this answer to the next visitor. */
  keepPrivate(): void {
    if (!this.res.hasHeader('Cache-Control')) this.res.setHeader('Cache-Control', 'private');
  }
}
