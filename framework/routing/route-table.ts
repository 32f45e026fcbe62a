import { SetupError } from '../setup-error.js';
import { type Conditions, compareConditions, describeConditions } from './conditions.js';
import type { PathPattern } from './path-pattern.js';
import type { RequestPath } from './request-path.js';
import { Rank, type Variables } from './segment.js';

export interface Routable {
  /** The class and method, for messages. */
  readonly label: string;
  readonly method: string;
  /** Whether the method is one of all those that a bare `@Request` stands for. */
  readonly isAnyMethod: boolean;
  readonly pattern: PathPattern;
  readonly conditions: Conditions;
}

export interface Match<Route> {
  readonly route: Route;
  readonly variables: Variables;
  /** The lower, the more specific. */
  readonly order: number;
}

class Branch<Route> {
  readonly byText = new Map<string, Branch<Route>>();
  other: Branch<Route> | undefined;
  /** Routes that end here, and routes whose `**` starts here. */
  readonly routes: { route: Route; order: number }[] = [];
}

// Middleware in front sees '/%61dmin' as another path than '/admin', so it must not reach the same route here.
const NEEDLESS_ESCAPE = /%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/i;

export function compareRoutes(a: Routable, b: Routable): number {
  return (
    a.pattern.compare(b.pattern) ||
    compareConditions(a.conditions, b.conditions) ||
    Number(a.isAnyMethod) - Number(b.isAnyMethod) ||
    Number(b.method === 'HEAD') - Number(a.method === 'HEAD')
  );
}

/** Finds the routes for a path in time that does not grow with the number of routes. */
export class RouteTable<Route extends Routable> {
  readonly #root = new Branch<Route>();

  constructor(routes: readonly Route[]) {
    refuseTwins(routes);
    for (const [order, route] of routes.toSorted(compareRoutes).entries()) {
      let branch = this.#root;
      for (const { text, rank } of route.pattern.segments) {
        if (rank === Rank.rest) break;
        const next = (text === undefined ? branch.other : branch.byText.get(text)) ?? new Branch<Route>();
        if (text === undefined) branch.other = next;
        else branch.byText.set(text, next);
        branch = next;
      }
      branch.routes.push({ route, order });
    }
  }

  /** Every route whose path matches, the most specific first. */
  match({ segments, raw }: RequestPath): Match<Route>[] {
    const matches: Match<Route>[] = [];
    const visit = (branch: Branch<Route> | undefined, depth: number): void => {
      if (!branch) return;
      for (const { route, order } of branch.routes) {
        const variables = route.pattern.match(segments);
        if (variables) matches.push({ route, variables, order });
      }
      const segment = segments[depth];
      if (segment === undefined) return;
      if (segment === raw[depth] || !NEEDLESS_ESCAPE.test(raw[depth] as string)) {
        visit(branch.byText.get(segment), depth + 1);
      }
      visit(branch.other, depth + 1);
    };
    visit(this.#root, 0);
    return matches.length > 1 ? matches.sort((a, b) => a.order - b.order) : matches;
  }
}

function refuseTwins(routes: readonly Routable[]): void {
  const seen = new Map<string, Routable>();
  for (const route of routes) {
    const key = [route.method, route.isAnyMethod, route.pattern.shape, ...describeConditions(route.conditions)].join(
      '\n',
    );
    const twin = seen.get(key);
    if (twin) {
      throw new SetupError(
        `${twin.label} and ${route.label} both answer ${route.method} ${route.pattern.source}. ` +
          'Give one of them another path, another method or a condition.',
      );
    }
    seen.set(key, route);
  }
}
