import { type RouteEntry, routeDeclarations } from '../controller/declarations.js';
import { isJsonType } from '../http/body.js';
import type { CoreOptions } from '../pipeline/options.js';
import type { Route } from '../pipeline/route.js';
import { findView } from '../results/named-views.js';
import { headersRead, parseConditions } from '../routing/conditions.js';
import { PathPattern } from '../routing/path-pattern.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { compileCall } from './compile-call.js';
import { basePathsOf, compileCatchers, compileModels, declaredOn, ownHooks } from './controller-methods.js';
import { parametersOf } from './parameters.js';
import { at } from './place.js';
import { checkPathParams } from './route-checks.js';

const ANY_METHOD = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

export function compileRoutes(options: CoreOptions): Route[] {
  const routes = options.controllers.flatMap((controller) => compileController(controller, options));
  const choosy = routes.filter(({ conditions }) => headersRead(conditions).length > 0);
  return routes.map((route) => {
    const rivals = choosy.filter(({ method, pattern }) => method === route.method && pattern.mayOverlap(route.pattern));
    const headers = new Set(rivals.flatMap(({ conditions }) => headersRead(conditions)));
    return { ...route, vary: [...headers].join(', ') || undefined };
  });
}

function compileController(controller: object, options: CoreOptions): Omit<Route, 'vary'>[] {
  const bases = basePathsOf(controller);
  const interceptor = ownHooks(controller);
  return declaredOn(controller, routeDeclarations).flatMap(({ key, entries }) =>
    at(`${controller.constructor.name}.${key}`, () => {
      const own = entries(parametersOf(controller, key));
      const routes = bases.flatMap((base) =>
        own.flatMap((entry) =>
          (entry.methods.length > 0 ? entry.methods : ANY_METHOD).map((method) => ({
            ...compileRoute(controller, key, { base, method, ...entry }, options),
            interceptor,
          })),
        ),
      );
      checkPathParams(routes);
      return routes;
    }),
  );
}

function compileRoute(
  controller: object,
  key: string,
  { base, method, methods, path, options: own, beanScope }: RouteEntry & { base: string; method: string },
  options: CoreOptions,
) {
  const route: RouteAddress = {
    name: own.name,
    method,
    pattern: new PathPattern(`${base}/${path}`),
    ownPattern: new PathPattern(path),
  };
  const handler = compileCall(controller, key, { options, route, isHandler: true, beanScope });
  const conditions = parseConditions(own);
  const onError = own.onError === undefined ? undefined : findView(own.onError, options.views);

  return {
    ...route,
    controller,
    options: own,
    label: handler.label,
    isAnyMethod: methods.length === 0,
    conditions,
    isApi: conditions.produces.some(isJsonType) || handler.parameters.some((each) => each?.kind === 'body'),
    handler,
    onError,
    takesErrors: handler.parameters.some((argument) => argument?.kind === 'read' && argument.takesErrors === true),
    models: compileModels(controller, { options, route }),
    catchers: compileCatchers(controller, { options, route }),
    fields: handler.fields,
    book: handler.book,
    takesAnyName: handler.parameters.some((argument) => argument?.kind === 'all' && argument.source === 'param'),
    canRedraw: onError !== undefined,
  };
}
