import type { Readable } from 'node:stream';
import type { ComponentType, VNode } from 'preact';
import type { CookieOptions } from '../http/cookies.js';
import { isStatus } from '../http/http-error.js';
import type { Href } from '../routing/route-url.js';

/** A component that can be drawn as a page. */
// biome-ignore lint/suspicious/noExplicitAny: its props come from the model, which has no static type
export type View = ComponentType<any>;

export interface DownloadOptions {
  /** Offers the content as a download: under this name, or with `true` under its own. */
  download?: string | boolean;
}

export type Content =
  | {
      readonly kind: 'view';
      readonly view: View | string | VNode;
      readonly props: object;
      readonly bound: Record<string, unknown>;
    }
  | {
      readonly kind: 'redirect';
      readonly to: Href;
      readonly isExternal: boolean;
      readonly flash: Record<string, unknown>;
    }
  | { readonly kind: 'forward'; readonly to: Href; readonly method: string | undefined }
  | { readonly kind: 'json'; readonly value: unknown }
  /** What a handler returned bare. Its media type is negotiated. */
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'text'; readonly text: string }
  | ({ readonly kind: 'stream'; readonly type: string; readonly source: StreamSource } & DownloadOptions)
  | ({
      readonly kind: 'file';
      readonly root: string | URL;
      readonly name: string;
      readonly type?: string;
    } & DownloadOptions)
  | { readonly kind: 'status'; readonly message: string | undefined; readonly args: readonly unknown[] }
  /** The handler has answered through `res`. */
  | { readonly kind: 'written' };

export type StreamSource =
  string | Readable | AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array> | Uint8Array;

/** What a handler or a hook answers with. */
export class Result<Own extends Content = Content> {
  /** @internal */
  readonly content: Own;
  /** @internal */
  statusCode: number | undefined;
  /** @internal */
  readonly headers: [name: string, value: string | readonly string[]][] = [];
  /** @internal */
  readonly cookies: [name: string, value: string | null, options: CookieOptions | undefined][] = [];

  /** @internal */
  constructor(content: Own) {
    this.content = content;
  }

  status(code: number): this {
    if (!isStatus(code)) throw new RangeError(`${code} is no HTTP status. Give one from 200 to 599.`);
    this.statusCode = code;
    return this;
  }

  /** Characters that a header cannot carry, such as line breaks, are percent-encoded. */
  header(name: string, value: string | number | readonly string[]): this {
    this.headers.push([name, typeof value === 'number' ? String(value) : value]);
    return this;
  }

  /** Sets a cookie, or clears it when the value is `null`. */
  cookie(name: string, value: string | null, options?: CookieOptions): this {
    this.cookies.push([name, value, options]);
    return this;
  }
}

export type ContentOf<Kind extends Content['kind']> = Extract<Content, { kind: Kind }>;

export class ViewResult extends Result<ContentOf<'view'>> {
  /** Gives the view a prop, and its forms the bean that the fields `name.…` show. */
  bind(name: string, value: unknown): this {
    this.content.bound[name] = value;
    return this;
  }
}

export class RedirectResult extends Result<ContentOf<'redirect'>> {
  /** Puts a value in the model of the request that follows the redirect, and of no other. */
  flash(name: string, value: unknown): this {
    this.content.flash[name] = value;
    return this;
  }
}
