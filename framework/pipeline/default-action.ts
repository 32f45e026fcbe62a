import { isOwnName } from '../form/hidden-names.js';
import { parseUrlencoded } from '../http/urlencoded.js';
import { splitUrl } from '../routing/request-path.js';
import { isAppPath } from '../routing/site-url.js';
import type { App } from './app.js';
import type { Route } from './route.js';
import { stagesOf } from './stages.js';

/**
 * The action of a form that names none: the page's URL, without the parts of its query that would change what the
 * form does. Anyone can write a link, and a submit reads the query as it does the body.
 */
export function defaultAction(app: App, method: string, pageUrl: string): string {
  // A page at '//host/path' must not post to that host.
  const url = isAppPath(pageUrl) ? pageUrl : `/.${pageUrl}`;
  const [path, query] = splitUrl(url);
  if (query === '' || method === 'GET') return url;
  const [pagePath] = splitUrl(pageUrl);
  const targets = app.targetsOf(method, pagePath);
  const pages = app.targetsOf('GET', pagePath);

  const kept = query.split('&').filter((pair) => {
    const [[name] = ['']] = parseUrlencoded(pair, app.limits);
    return !isOwnName(name) && !choosesRoute(name, targets, pages) && !targets.some((route) => setsField(name, route));
  });
  return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
}

/** A condition that the page's own route has too, or that every target needs, is part of the address. */
function choosesRoute(name: string, targets: readonly Route[], pages: readonly Route[]): boolean {
  const conditionsOf = ({ conditions }: Route) =>
    conditions.params.filter((each) => each.name === name || `${each.name}.x` === name);
  const isNeeded = (route: Route) => conditionsOf(route).some((each) => !each.holds(undefined));
  if (pages.some((route) => isNeeded(route) || takesParam(name, route))) return false;
  return targets.some((route) => conditionsOf(route).length > 0) && !targets.every(isNeeded);
}

/** A `@Param` is how a handler asks for a value from the URL, such as where to go after a sign-in, so it stays. */
function setsField(name: string, route: Route): boolean {
  const found = route.fields.find(name);
  if (!found || takesParam(name, route) || stagesOf(route).identifies.some((isId) => isId(name))) return false;
  return route.handler.inputs.some(({ root, argument }) => root === found.root && argument.kind === 'bean');
}

function takesParam(name: string, { handler, models }: Route): boolean {
  return [handler, ...models.map(({ call }) => call)].some(({ inputs }) =>
    inputs.some(({ argument }) => argument.kind === 'value' && argument.source === 'param' && argument.name === name),
  );
}
