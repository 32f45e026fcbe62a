import type { Route } from '../pipeline/route.js';
import { propertyScopes } from '../validation/declared-rules.js';

/**
 * A misspelt `@On` switches its rules off without a sound. It is no reason to stop the start, since a bean may be
 * shared with an app that has the route.
 */
export function warnOfIdleScopes(routes: readonly Route[], warn: (message: string) => void): void {
  const beanClasses = new Set(routes.flatMap(({ fields }) => fields.nodes.flatMap(({ owner }) => owner ?? [])));
  for (const beanClass of beanClasses) {
    for (const { property, scopes } of propertyScopes.inherited(beanClass)) {
      for (const scope of scopes.filter((each) => !routes.some((route) => each.coversRoute(route)))) {
        warn(`${beanClass.name}.${property}: @On('${scope.source}') names no route, so it puts no rule in force.`);
      }
    }
  }
}
