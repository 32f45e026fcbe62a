import { HttpError } from '../http/http-error.js';
import type { Condition } from './conditions.js';
import { isInRange, negotiate } from './media-types.js';
import { compareRoutes, type Match, type Routable } from './route-table.js';

/** What the choice of a route can depend on, beside the path. */
export interface RequestFacts {
  readonly method: string;
  readonly accept: string | undefined;
  mediaType(): string;
  param(name: string): string | undefined;
  header(name: string): string | undefined;
  cookie(name: string): string | undefined;
}

export function allowedMethods(matches: readonly Match<Routable>[]): string {
  const methods = matches.flatMap(({ route }) => (route.method === 'GET' ? ['GET', 'HEAD'] : [route.method]));
  return [...new Set([...methods, 'OPTIONS'])].join(', ');
}

export const isForMethod = (route: Routable, method: string): boolean =>
  route.method === method || (method === 'HEAD' && route.method === 'GET');

/**
 * Picks among the routes that match a path, or throws the 4xx that says why none fits.
 * Gives nothing when only headers or cookies stand in the way: such a route is not there for this client.
 * With `closest`, a `params` condition may go unmet for want of its name, and the routes that lack the fewest win.
 */
export function chooseRoute<Route extends Routable>(
  matches: readonly Match<Route>[],
  request: RequestFacts,
  params: 'exact' | 'closest' = 'exact',
): Match<Route> | undefined {
  let left = matches.filter(({ route }) => isForMethod(route, request.method));
  if (left.length === 0) {
    const error = new HttpError(405);
    error.headers.Allow = allowedMethods(matches);
    throw error;
  }

  left = left.filter(
    ({ route: { conditions } }) =>
      conditions.headers.every((each) => each.holds(request.header(each.name))) &&
      conditions.cookies.every((each) => each.holds(request.cookie(each.name))),
  );
  if (left.length === 0) return undefined;

  const readable = left.filter(({ route: { conditions } }) => {
    return (
      conditions.consumes.length === 0 || conditions.consumes.some((range) => isInRange(request.mediaType(), range))
    );
  });
  if (readable.length === 0) throw new HttpError(415, 'http.detail.415', typesOf(left, 'consumes').join(', '));

  const unmet = ({ route }: Match<Route>): Condition[] =>
    route.conditions.params.filter((each) => !each.holds(request.param(each.name)));
  left = readable.filter((match) => unmet(match).length === 0);
  if (left.length === 0 && params === 'closest') {
    const open = readable.filter((match) => unmet(match).every(({ name }) => request.param(name) === undefined));
    const fewest = Math.min(...open.map((match) => unmet(match).length));
    left = open.filter((match) => unmet(match).length === fewest);
  }
  if (left.length === 0) throw new HttpError(400, 'http.condition', unmet(readable[0] as Match<Route>)[0]?.source);

  return chooseByAccept(left, request.accept);
}

function chooseByAccept<Route extends Routable>(matches: Match<Route>[], accept: string | undefined): Match<Route> {
  const acceptable = matches.filter(({ route: { conditions } }) => {
    return conditions.produces.length === 0 || negotiate(accept, conditions.produces);
  });
  const [first] = acceptable;
  if (!first) throw new HttpError(406, 'http.detail.406', typesOf(matches, 'produces').join(', '));
  if (acceptable.length === 1) return first;

  // Beside a route that names its types, one that names none stands for the page.
  const offers = ({ route: { conditions } }: Match<Route>) =>
    conditions.produces[0] ? conditions.produces : ['text/html'];
  const equals = acceptable.filter(({ route }) => compareRoutes(route, first.route) === 0);
  const isPage = (match: Match<Route>) => match.route.conditions.produces.length === 0;
  const pagesFirst = equals.toSorted((a, b) => Number(isPage(b)) - Number(isPage(a)));
  const best = negotiate(accept, pagesFirst.flatMap(offers)) ?? '';
  return equals.find(({ route }) => route.conditions.produces.includes(best)) ?? pagesFirst[0] ?? first;
}

function typesOf(matches: readonly Match<Routable>[], kind: 'consumes' | 'produces'): string[] {
  return [...new Set(matches.flatMap(({ route }) => route.conditions[kind]))];
}
