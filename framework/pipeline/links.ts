import { queryFor } from '../binding/link-query.js';
import { splitMark } from '../binding/posted.js';
import { buildUrl, type RouteLink } from '../routing/route-url.js';
import type { App } from './app.js';

/** The path and query of a named route, with each value written as the route's own field reads it. */
export function linkTo(link: RouteLink, app: App, timeZone: string): string {
  const route = app.linkTargets.get(link.route);
  return buildUrl(link, app.namedRoutes, (name, value) => {
    // A bean's properties may be spread into the link without the bean's name.
    const found = route?.fields.find(route.takesAnyName ? name : route.fields.qualify(name));
    if (!found) return undefined;
    const entries = queryFor(found.node, found.name, value, timeZone);
    const isInBean = found.root.type.kind === 'bean';
    // A single value in a query has no locale in any case.
    return isInBean ? entries : entries.filter(([key]) => !splitMark(key)[0]);
  });
}
