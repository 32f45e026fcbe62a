import { toList } from '../one-or-many.js';
import type { App } from '../pipeline/app.js';
import { HOOKS, type Interceptor } from '../pipeline/interceptor.js';
import type { Route } from '../pipeline/route.js';
import { type Coverage, RouteScope } from '../routing/route-scope.js';
import { didYouMean, SetupError } from '../setup-error.js';
import { at } from './place.js';

type Scope = (route: Route) => Coverage;
type Picker = (segments: readonly string[]) => readonly Interceptor[];

interface Scoped {
  readonly interceptor: Interceptor;
  readonly on: readonly Scope[];
  readonly except: readonly Scope[];
}

/** Makes the function that picks a request's interceptors, and refuses one that could never do anything. */
export function scopeInterceptors(
  interceptors: readonly Interceptor[],
  routes: readonly Route[],
  warn: (message: string) => void,
): App['interceptorsFor'] {
  const scoped = interceptors.map((interceptor, index): Scoped => {
    const place = `interceptors[${index}]`;
    checkHooks(interceptor, place);
    const parse = (source: string) => at(place, () => parseScope(source, routes));
    const on = toList(interceptor.on).map((source) => {
      const scope = parse(source);
      // A misspelt path switches a guard off without a sound. A list that several apps share may have one rightly.
      if (!routes.some(scope))
        warn(`${place} is on '${source}', where no route is. Write the path with its controller's.`);
      return scope;
    });
    return { interceptor, on: on.length > 0 ? on : [() => true], except: toList(interceptor.except).map(parse) };
  });
  const pickers = new Map(routes.map((route) => [route, pickerFor(route, scoped)]));
  return (route, segments) => (pickers.get(route) as Picker)(segments);
}

function checkHooks(interceptor: Interceptor, place: string): void {
  if (HOOKS.some((hook) => interceptor?.[hook])) return;
  const unknown = Object.keys(interceptor ?? {}).find((key) => key !== 'on' && key !== 'except');
  const fix = (unknown && didYouMean(unknown, HOOKS)) || ' Pass an object with a method such as preBinding.';
  throw new SetupError(`${place} has no hook.${fix}`);
}

/** A path is held against the request and not against its route, so '/admin/**' also guards a route '/{area}/users'. */
function parseScope(source: string, routes: readonly Route[]): Scope {
  if (routes.some(({ name }) => name === source)) return ({ name }) => name === source;
  if (!source.includes('/')) {
    const names = routes.flatMap(({ name }) => name ?? []);
    throw new SetupError(`'${source}' is no route's name, and a path starts with '/'.${didYouMean(source, names)}`);
  }
  const scope = new RouteScope(source);
  return (route) => scope.coverageOf(route);
}

/** Settles the list at once, unless it depends on what stands in the route's variables. */
function pickerFor(route: Route, scoped: readonly Scoped[]): Picker {
  const coverages = (scopes: readonly Scope[]) => scopes.map((scope) => scope(route)).filter((each) => each !== false);
  const candidates = scoped
    .map(({ interceptor, on, except }) => ({ interceptor, on: coverages(on), except: coverages(except) }))
    .filter(({ on }) => on.length > 0);
  const pick: Picker = (segments) => {
    const covers = (coverage: true | Exclude<Coverage, boolean>) => coverage === true || coverage(segments);
    const found = candidates.filter(({ on, except }) => on.some(covers) && !except.some(covers));
    return [...found.map(({ interceptor }) => interceptor), ...toList(route.interceptor)];
  };
  if (candidates.some(({ on, except }) => [...on, ...except].some((coverage) => coverage !== true))) return pick;
  const settled = pick([]);
  return () => settled;
}
