import { type ComponentType, Fragment, h, isValidElement, type VNode } from 'preact';
import type { Href } from '../routing/route-url.js';
import { ignore, isNodeStream } from './bodies.js';
import { type DownloadOptions, RedirectResult, Result, type StreamSource, type View, ViewResult } from './result.js';

/**
 * Draws a component, or a view named in the `views` option. It gets the model as props, beside those given here.
 * @example view(AccountForm).bind('account', account)
 */
export function view<Props>(component: ComponentType<Props> | string | VNode, props: Partial<Props> = {}): ViewResult {
  return new ViewResult({ kind: 'view', view: component as View, props, bound: {} });
}

/**
 * Redirects to a path of the app or a named route: 302 after GET or HEAD, else 303. Notices and errors go along.
 * A URL that leads out of the app goes to the app's root instead, unless `external` is set.
 */
export function redirect(to: Href, { external = false }: { external?: boolean } = {}): RedirectResult {
  return new RedirectResult({ kind: 'redirect', to, isExternal: external, flash: {} });
}

/** Hands the request to another route, guards included, with its model, errors and notices. */
export function forward(to: Href, { method }: { method?: string } = {}): Result {
  return new Result({ kind: 'forward', to, method: method?.toUpperCase() });
}

export function json(value: unknown): Result {
  return new Result({ kind: 'json', value });
}

/** Plain text, or text of the type that the route `produces`. */
export function text(value: string): Result {
  return new Result({ kind: 'text', text: String(value) });
}

/** Sends bytes as they come. */
export function stream(type: string, source: StreamSource, options: DownloadOptions = {}): Result {
  // Until it is sent nothing listens to the stream, and an error that nobody hears would end the process.
  if (isNodeStream(source)) source.on('error', ignore);
  return new Result({ kind: 'stream', type, source, ...options });
}

/**
 * Sends a file from a folder, with ranges and conditional requests. A name that leads out of the folder, is hidden
 * or is no file gives 404, so it can come from the visitor.
 */
export function file(root: string | URL, name: string, options: DownloadOptions & { type?: string } = {}): Result {
  return new Result({ kind: 'file', root, name, ...options });
}

/** A bare status. From 400 up it is an error page or problem JSON. The message is a key or plain text. */
export function status(code: number, message?: string, ...args: unknown[]): Result {
  return new Result({ kind: 'status', message, args }).status(code);
}

export const written = (): Result => new Result({ kind: 'written' });

/** Preact takes any object without a constructor for an element, such as `req.query`. */
const isElement = (value: unknown): value is VNode => isValidElement(value) && Object.getPrototypeOf(value) !== null;

/** A result, JSX or a command string. Hooks are often arrow functions whose value means nothing, so no more counts. */
export function explicitResult(value: unknown): Result | undefined {
  if (value instanceof Result) return value;
  if (isElement(value)) return view(value);
  if (Array.isArray(value) && value.some(isElement)) return view(h(Fragment, null, value));
  const [, command, target = ''] = (typeof value === 'string' && /^(view|redirect): *(.+)$/s.exec(value)) || [];
  if (command === undefined) return undefined;
  return command === 'view' ? view(target.trim()) : redirect(target.trim());
}

/** What a handler's return value stands for. With `produces`, a string is never a command. */
export function resultOf(value: unknown, produces: boolean): Result | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string') return (produces ? undefined : explicitResult(value)) ?? text(value);
  if (value instanceof Uint8Array || Symbol.asyncIterator in Object(value)) return stream('', value as StreamSource);
  return explicitResult(value) ?? new Result({ kind: 'value', value });
}
