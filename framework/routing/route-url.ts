import { toList } from '../one-or-many.js';
import { didYouMean, SetupError } from '../setup-error.js';
import type { PathPattern } from './path-pattern.js';
import type { Token } from './pattern-syntax.js';
import { parseRequestPath } from './request-path.js';

/** An object is for a field that takes one: a nested bean, a map, or a value of `to.custom`. */
type UrlValue = string | number | bigint | boolean | object;
type UrlValues = Readonly<Record<string, UrlValue | readonly UrlValue[] | null | undefined>>;

/** A named route with values for it, as `route()` makes it. */
export interface RouteLink {
  readonly route: string;
  readonly values: UrlValues;
}

/** A path in the app, another URL, or a named route. */
export type Href = string | RouteLink;

/**
 * Points at a named route, for `Form`, `Link`, `redirect` and `context.url`. Values fill the path's variables,
 * and the rest become the query.
 * @example redirect(route('account', { id: 7, tab: 'jobs' }))
 */
export function route(name: string, values: UrlValues = {}): RouteLink {
  return { route: name, values };
}

/** Gives the query for a value that one of the route's fields takes, and nothing for any other. */
export type WriteValue = (name: string, value: unknown) => [name: string, text: string][] | undefined;

const asText = (value: unknown) => (value instanceof Date ? value.toISOString() : String(value).toWellFormed());

/** Builds the path and query of a named route, without the mount path. Its fullest pattern comes first in `named`. */
export function buildUrl(
  link: RouteLink,
  named: ReadonlyMap<string, readonly PathPattern[]>,
  write: WriteValue,
): string {
  const patterns = named.get(link.route);
  if (!patterns) throw new SetupError(`No route is named '${link.route}'.${didYouMean(link.route, [...named.keys()])}`);

  const values = new Map(Object.entries(link.values).filter(([, value]) => value !== undefined && value !== null));
  const isGiven = (name: string) => (values.get(name) ?? '') !== '';
  const pattern = patterns.find(({ variables }) => variables.every(isGiven)) ?? patterns.at(-1);
  const path = buildPath(pattern as PathPattern, values, link.route);

  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(link.values)) {
    if (pattern?.variables.includes(name)) continue;
    const entries = write(name, value) ?? toList(value ?? undefined).map((item) => [name, asText(item)] as const);
    for (const [key, text] of entries) query.append(key, text);
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

function buildPath(pattern: PathPattern, values: ReadonlyMap<string, unknown>, name: string): string {
  const refuse = (reason: string) =>
    new SetupError(`No URL can be built for the route '${name}' (${pattern.source}): ${reason}.`);
  const textOf = (token: Token): string => {
    if (token.kind === 'text') return token.text;
    if (token.kind === 'wildcard') throw refuse(`nothing fills '${token.text}'. Make it a variable`);
    if (token.name !== undefined && values.has(token.name)) return asText(values.get(token.name));
    if (token.kind === 'rest') return '';
    throw refuse(`it needs a value for {${token.name}}`);
  };
  const segments = pattern.segments.flatMap(({ tokens }) => {
    const text = tokens.map(textOf).join('');
    if (tokens[0]?.kind !== 'rest') return [text];
    return text === '' ? [] : text.split('/');
  });
  const path = `/${segments.map(encodeURIComponent).join('/')}`;

  // A browser resolves '.' and '..' before it asks, however they are encoded.
  const readBack = segments.some((text) => /^\.\.?$/.test(text))
    ? undefined
    : pattern.match(parseRequestPath(path).segments);
  const comesBack = (token: Token, partial: readonly string[]) =>
    !('name' in token) ||
    !token.name ||
    partial.includes(token.name) ||
    (readBack?.[token.name] ?? '') === textOf(token);
  if (readBack && pattern.segments.every(({ tokens, partial }) => tokens.every((token) => comesBack(token, partial))))
    return path;
  throw refuse(`'${path}' would not match it with the same values`);
}
