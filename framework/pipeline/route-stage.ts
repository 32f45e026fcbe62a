import type { Exchange } from '../exchange/exchange.js';
import type { Route } from '../exchange/route.js';
import { MULTIPART, mediaTypeOf, URLENCODED } from '../http/body.js';
import { isCrossSite, isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { FORM_FIELDS } from '../page/page-input.js';
import { chooseRoute, type RequestFacts } from '../routing/choose-route.js';
import type { Match } from '../routing/route-table.js';
import { bodyEntries } from './sent-values.js';

const FORM_CAN_REACH = ['PUT', 'PATCH', 'DELETE'];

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
    for (const [name] of names) exchange.errors.addField(name, 'http.brokenPath', name);
    throw new HttpError(400, names.length > 0 ? '' : 'http.brokenPath', matches[0]?.route.pattern.source ?? '/');
  }
  const match = chooseRoute(matches, new Facts(exchange));
  if (!match) return false;
  if (match.route.vary) exchange.res.vary(match.route.vary);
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

  /** The value that a handler would get: the body's first, or else the query's. */
  param(name: string): string | undefined {
    const { body, query } = this.exchange;
    // An image button sends the place of the click instead of its own name.
    const isNamed = ([key]: readonly [string, unknown]) => key === name || key === `${name}.x`;
    const entry = bodyEntries(body).find(isNamed) ?? query.find(isNamed);
    return entry && (typeof entry[1] === 'string' ? entry[1] : '');
  }

  header(name: string): string | undefined {
    return this.exchange.req.headers[name]?.toString();
  }

  cookie(name: string): string | undefined {
    return this.exchange.cookies.get(name);
  }
}
