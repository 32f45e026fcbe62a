import mime from 'mime-types';
import type { App } from '../exchange/app.js';
import type { Exchange } from '../exchange/exchange.js';
import type { Route } from '../exchange/route.js';
import { MULTIPART, mediaTypeOf, URLENCODED } from '../http/body.js';
import { isCrossSite, isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { toList } from '../one-or-many.js';
import { FORM_FIELDS } from '../page/page-input.js';
import { chooseRoute, type RequestFacts } from '../routing/choose-route.js';
import { parseRequestPath, type RequestPath } from '../routing/request-path.js';
import type { Match } from '../routing/route-table.js';

const FORM_CAN_REACH = ['PUT', 'PATCH', 'DELETE'];

export interface PathMatches {
  readonly path: RequestPath;
  readonly matches: readonly Match<Route>[];
  /** The media type that the path's suffix asks for. */
  readonly suffixType?: string;
}

export function matchPath({ table, options }: App, pathText: string): PathMatches {
  const path = parseRequestPath(pathText);
  const matches = table.match(path);
  const suffix = options.suffixes ? /[^/]\.(\w{1,10})$/.exec(pathText)?.[1] : undefined;
  // A route that spells the suffix out itself, as '/sitemap.xml' does, keeps it.
  if (suffix === undefined || matches.some(({ route }) => route.pattern.source.endsWith(`.${suffix}`)))
    return { path, matches };

  const bare = parseRequestPath(pathText.slice(0, -suffix.length - 1));
  const bareMatches = table.match(bare);
  const offered = [
    'application/json',
    ...Object.keys(options.writers ?? {}),
    ...bareMatches.flatMap(({ route }) => route.conditions.produces),
  ];
  const suffixType = offered.find((type) => mime.extensions[type]?.includes(suffix));
  return suffixType && bareMatches.length > 0 ? { path: bare, matches: bareMatches, suffixType } : { path, matches };
}

export function refuseCrossSite({ req, app }: Exchange): void {
  if (!isSafeMethod(req.method) && isCrossSite(req, app.trustedOrigins)) throw new HttpError(403, 'http.crossSite');
}

/** Whether the choice of route depends on the body, which is otherwise read only after the guards. */
export function needsBody({ req, method }: Exchange, matches: readonly Match<Route>[]): boolean {
  return matches.some(({ route }) =>
    route.method === method
      ? route.conditions.params.length > 0
      : isFormPost(req) && FORM_CAN_REACH.includes(route.method) && !route.isAnyMethod,
  );
}

function isFormPost(req: Exchange['req']): boolean {
  return req.method === 'POST' && [URLENCODED, MULTIPART].includes(mediaTypeOf(req));
}

export function overrideMethod(exchange: Exchange): void {
  const wanted = exchange.req.method === 'POST' ? exchange.field(FORM_FIELDS.method)?.toUpperCase() : undefined;
  if (wanted !== undefined && FORM_CAN_REACH.includes(wanted)) exchange.method = wanted;
}

/** Settles the route and its interceptors. Tells whether there is one for this client. */
export function enterRoute(exchange: Exchange, matches: readonly Match<Route>[]): boolean {
  const { broken, segments } = exchange.path;
  if (broken !== undefined) {
    const names = Object.entries(matches[0]?.variables ?? {}).filter(([, value]) => value.includes(broken));
    for (const [name] of names) exchange.errors.addField(name, 'http.brokenPath', broken);
    throw new HttpError(400, names.length > 0 ? '' : 'http.brokenPath', broken);
  }
  const match = chooseRoute(matches, new Facts(exchange));
  if (!match) return false;
  exchange.route = match.route;
  exchange.variables = match.variables;
  exchange.interceptors = exchange.app.interceptorsFor(match.route, segments);
  return true;
}

class Facts implements RequestFacts {
  readonly method: string;
  readonly accept: string | undefined;

  constructor(readonly exchange: Exchange) {
    this.method = exchange.method;
    this.accept = exchange.accept;
  }

  mediaType(): string {
    return mediaTypeOf(this.exchange.req);
  }

  param(name: string): string[] {
    const { body, query } = this.exchange;
    const inJson = Object.entries(body.json ?? {}).flatMap(([key, value]) =>
      typeof value === 'object' ? [[key, ''] as const] : [[key, String(value)] as const],
    );
    // An image button sends the place of the click instead of its own name.
    const named = (entries: readonly (readonly [string, unknown])[]) =>
      entries.filter(([key]) => key === name || key === `${name}.x`);
    const inBody = named([...body.entries, ...inJson]);
    return (inBody.length > 0 ? inBody : named(query)).map(([, value]) => (typeof value === 'string' ? value : ''));
  }

  header(name: string): readonly string[] {
    return toList(this.exchange.req.headers[name]);
  }

  cookie(name: string): readonly string[] {
    return toList(this.exchange.cookies.get(name));
  }
}
