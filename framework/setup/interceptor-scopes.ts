import type { App } from '../exchange/app.js';
import { HOOKS, type Interceptor } from '../exchange/interceptor.js';
import type { Route } from '../exchange/route.js';
import { toList } from '../one-or-many.js';
import { RouteScope } from '../routing/route-scope.js';
import { didYouMean, SetupError } from '../setup-error.js';

const NONE: readonly Interceptor[] = [];

/** Makes the function that picks a request's interceptors, and refuses one that could never do anything. */
export function scopeInterceptors(
  interceptors: readonly Interceptor[],
  routes: readonly Route[],
): App['interceptorsFor'] {
  const scoped = interceptors.map((interceptor, index) => {
    if (!HOOKS.some((hook) => interceptor[hook])) {
      const [unknown = ''] = Object.keys(interceptor).filter((key) => key !== 'on' && key !== 'except');
      throw new SetupError(`interceptors[${index}] has no hook.${didYouMean(unknown, HOOKS)}`);
    }
    const on = toList(interceptor.on).map((scope) => matcher(scope, routes));
    return { interceptor, on, except: toList(interceptor.except).map((scope) => matcher(scope, routes)) };
  });

  return (route, segments) => {
    if (scoped.length === 0 && !route.interceptor) return NONE;
    const covers = (match: Matcher) => match(route, segments);
    const found = scoped.filter(({ on, except }) => (on.length === 0 || on.some(covers)) && !except.some(covers));
    return [...found.map(({ interceptor }) => interceptor), ...toList(route.interceptor)];
  };
}

type Matcher = (route: Route, segments: readonly string[]) => boolean;

/** A path is held against the request and not against its route, so '/admin/**' also guards a route '/{area}/users'. */
function matcher(source: string, routes: readonly Route[]): Matcher {
  if (routes.some(({ name }) => name === source)) return ({ name }) => name === source;
  if (!source.includes('/')) {
    const names = routes.flatMap(({ name }) => name ?? []);
    throw new SetupError(
      `An interceptor names '${source}', which is no route's name. A path starts with '/'.${didYouMean(source, names)}`,
    );
  }
  const scope = new RouteScope(source);
  return ({ method }, segments) => scope.coversRequest(method, segments);
}
