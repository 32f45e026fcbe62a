import type { Request, Response } from 'express';
import type { Cookies } from './http/cookies.js';
import type { Href } from './routing/route-url.js';
import type { SessionValues } from './session/session-copy.js';
import type { Errors, Notices } from './validation/problem-list.js';

/** What binding made of a request. */
export interface Bindings {
  /** The handler's beans and parameters, by name. */
  readonly values: Readonly<Record<string, unknown>>;
  readonly errors: Errors;
  hasErrors(): boolean;
  /** A field's text as it was typed, even if it could not be read. A secret has none. */
  typed(field: string): string | undefined;
}

/** One request, as hooks, validators and handlers see it. Every function in it can be taken out and called alone. */
export interface Context {
  readonly req: Request;
  readonly res: Response;
  /** The visitor's session. It is stored, and its cookie set, only once something is written to it. */
  readonly session: SessionValues;
  readonly cookies: Cookies;
  /** The language of the messages, such as `de`. */
  readonly locale: string;
  /** The tag to give to `Intl`. It keeps the browser's region, such as `de-CH`. */
  readonly formatLocale: string;
  /** The message for a key, in the visitor's language. */
  readonly t: (key: string, ...args: unknown[]) => string;
  /** The first value of each name in the path, the form and the query, in that order. A guard sees no form yet. */
  readonly params: Readonly<Record<string, string | undefined>>;
  readonly bindings: Bindings;
  /** What `@Model` methods, flash and binding have put together. A view gets it as props. */
  readonly model: Record<string, unknown>;
  readonly errors: Errors;
  readonly notices: Notices;
  /** The route that was chosen. `handler` is its class and method. */
  readonly route: {
    readonly name: string | undefined;
    readonly method: string;
    readonly path: string;
    readonly handler: string;
  };
  /** What was thrown, for `@OnException` methods and `completed` hooks. */
  readonly error: unknown;
  /** The token that a script sends as `X-CSRF-Token` when `csrf.token` is on. */
  readonly csrfToken: string;
  /** The URL of a path or a named route, with the mount path. */
  readonly url: (href: Href) => string;
  /** Writes what has changed in a `@Data` entity. If someone else was quicker, the handler ends and the form is shown. */
  readonly save: (entity: object) => Promise<void>;
  /** Drops beans from the session: those named, or else all that this controller keeps. */
  readonly complete: (...names: string[]) => void;
  /** Gives the session a new id and keeps its values. Call it at sign-in. */
  readonly renewSession: () => Promise<void>;
  /** Throws the session away. Call it at sign-out. */
  readonly endSession: () => Promise<void>;
}
