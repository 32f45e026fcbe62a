import { parseFieldPath } from '../binding/field-path.js';
import { FORM_FIELDS, isOwnName } from '../form/hidden-names.js';
import { parseUrlencoded } from '../http/urlencoded.js';
import { parseRequestPath, splitUrl } from '../routing/request-path.js';
import { isAppPath } from '../routing/site-url.js';
import type { App } from './app.js';
import type { Input, Route } from './route.js';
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
  // A request whose conditions fail on the closest path goes on to a more general one, so those routes count too.
  const routes = app.table.match(parseRequestPath(splitUrl(pageUrl)[0])).map(({ route }) => route);
  const targets = routes.filter((route) => route.method === method);
  const pages = routes.filter((route) => route.method === 'GET');

  const kept = query.split('&').filter((pair) => {
    const [[name] = ['']] = parseUrlencoded(pair, app.limits);
    // The values that stay were written in this notation.
    if (name === FORM_FIELDS.notation) return true;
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
  if (takesParam(name, route) || stagesOf(route).identifies.some((isId) => isId(name))) return false;
  // Any name at or under a field counts, since even one that binds nothing makes a row in a list.
  const parts = parseFieldPath(name);
  const isUnder = (path: readonly string[]) => path.every((part, index) => part === parts[index]);
  return inputsOf(route).some(
    ({ argument, root }) =>
      argument.kind === 'bean' &&
      (root.item ? isUnder(root.path) : root.fields.some(({ path }) => isUnder([...root.path, ...path]))),
  );
}

function takesParam(name: string, route: Route): boolean {
  return inputsOf(route).some(
    ({ argument }) => argument.kind === 'value' && argument.source === 'param' && argument.name === name,
  );
}

const inputsOf = ({ handler, models }: Route): Input[] => [
  ...handler.inputs,
  ...models.flatMap(({ call }) => call.inputs),
];
