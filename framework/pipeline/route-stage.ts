import { FORM_FIELDS } from '../form/hidden-names.js';
import { MULTIPART, mediaTypeOf, URLENCODED } from '../http/body.js';
import { isCrossSite, isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { chooseRoute, isForMethod, type RequestFacts } from '../routing/choose-route.js';
import type { Match } from '../routing/route-table.js';
import type { Destination } from './destination.js';
import type { Route } from './route.js';
import { bodyEntries } from './sent-values.js';
import { featuresOf } from './stages.js';
import type { Visit } from './visit.js';

const FORM_CAN_REACH = ['PUT', 'PATCH', 'DELETE'];

/** A path whose percent-encoding is broken, with the variables that it would have filled. */
export class BrokenPath extends HttpError {
  constructor(
    readonly variables: readonly string[],
    pattern: string,
  ) {
    super(400, variables.length > 0 ? '' : 'http.brokenPath', pattern);
  }
}

/** The route for a request, or the 4xx that says why there is none. Gives nothing to let the next handler have it. */
export async function findRoute(visit: Visit, asked: Destination, matches: readonly Match<Route>[]) {
  const { req, app } = visit;
  if (matches.length > 0 && !isSafeMethod(req.method) && isCrossSite(req, app.trustedOrigins))
    throw new HttpError(403, 'http.crossSite');
  if (needsBody(visit, matches)) await visit.readBody();

  const wanted = req.method === 'POST' ? visit.param(FORM_FIELDS.method, asked)?.toUpperCase() : undefined;
  const destination = wanted !== undefined && FORM_CAN_REACH.includes(wanted) ? asked.withMethod(wanted) : asked;
  const match = matches.length > 0 ? pickRoute(visit, destination, matches) : undefined;
  if (match) return { destination, match };
  // A body that was read here is no longer there for the next handler.
  if (app.options.notFound || visit.body.kind === 'form' || visit.body.kind === 'json') throw new HttpError(404);
  return undefined;
}

/** Whether the choice of route depends on the body, which is otherwise read only after the guards. */
function needsBody({ req }: Visit, matches: readonly Match<Route>[]): boolean {
  const isFormPost = () => req.method === 'POST' && [URLENCODED, MULTIPART].includes(mediaTypeOf(req));
  return matches.some(({ route }) =>
    route.method === req.method
      ? route.conditions.params.length > 0
      : FORM_CAN_REACH.includes(route.method) && !route.isAnyMethod && isFormPost(),
  );
}

/** Chooses among the routes for a path. Gives nothing when none is there for this client. */
export function pickRoute(visit: Visit, destination: Destination, matches: readonly Match<Route>[]) {
  const { broken } = destination.path;
  if (broken !== undefined) {
    const names = Object.entries(matches[0]?.variables ?? {}).flatMap(([name, value]) =>
      value.includes(broken) ? [name] : [],
    );
    throw new BrokenPath(names, matches[0]?.route.pattern.source ?? '/');
  }
  const claimed = claim(visit, destination, matches);
  const match = chooseRoute(claimed ?? matches, new Facts(visit, destination), claimed ? 'closest' : 'exact');
  if (match?.route.vary) visit.res.vary(match.route.vary);
  return match;
}

function claim(visit: Visit, destination: Destination, matches: readonly Match<Route>[]): Match<Route>[] | undefined {
  const candidates = matches.filter(({ route }) => isForMethod(route, destination.method));
  // A lone route without conditions gets the request in any case.
  if (candidates.length < 2 && !candidates[0]?.route.conditions.params.length) return undefined;
  for (const feature of featuresOf(visit.app)) {
    const claimed = feature.claim?.(visit, destination, candidates);
    if (claimed?.length === 0) throw new HttpError(400);
    if (claimed) return claimed;
  }
  return undefined;
}

class Facts implements RequestFacts {
  readonly method: string;
  readonly accept: string | undefined;

  constructor(
    readonly visit: Visit,
    readonly destination: Destination,
  ) {
    this.method = destination.method;
    this.accept = visit.accept;
  }

  mediaType(): string {
    return mediaTypeOf(this.visit.req);
  }

  /** The value that a handler would get: the body's first, or else the query's. */
  param(name: string): string | undefined {
    // An image button sends the place of the click instead of its own name.
    const isNamed = ([key]: readonly [string, unknown]) => key === name || key === `${name}.x`;
    const entry = bodyEntries(this.visit.body).find(isNamed) ?? this.destination.query.find(isNamed);
    return entry && (typeof entry[1] === 'string' ? entry[1] : '');
  }

  header(name: string): string | undefined {
    return this.visit.req.headers[name]?.toString();
  }

  cookie(name: string): string | undefined {
    return this.visit.cookies.get(name);
  }
}
