import { formatSize } from '../http/byte-size.js';
import type { Limits } from '../http/limits.js';
import type { Route } from '../pipeline/route.js';
import type { PathPattern } from '../routing/path-pattern.js';
import { didYouMean, SetupError } from '../setup-error.js';

/** Each `@PathParam` must be in one of its handler's paths, and a required one in all of them. */
export function checkPathParams(routes: readonly Pick<Route, 'handler' | 'models' | 'pattern'>[]): void {
  for (const { handler, models, pattern } of routes) {
    for (const call of [handler, ...models.map(({ call }) => call)]) {
      for (const { argument } of call.inputs) {
        if (argument.kind !== 'value' || argument.source !== 'path' || pattern.variables.includes(argument.name))
          continue;
        const isElsewhere = call !== handler || routes.some((other) => other.pattern.variables.includes(argument.name));
        if (isElsewhere && !argument.isRequired) continue;
        const owner = call === handler ? '' : ` of ${call.label}`;
        const fix = isElsewhere
          ? ' Give it { required: false }.'
          : didYouMean(argument.name, pattern.variables) || ` Add {${argument.name}} to the path.`;
        throw new SetupError(`@PathParam('${argument.name}')${owner} is not in the path '${pattern.source}'.${fix}`);
      }
    }
  }
}

export function checkFileSizes({ label, fields }: Route, limits: Limits): void {
  for (const { type, key } of fields.nodes) {
    if (type.kind !== 'file' || (type.maxSize ?? 0) <= limits.fileSize) continue;
    throw new SetupError(
      `${label}: '${key}' has a maxSize of ${formatSize(type.maxSize ?? 0)}, but no file over ${formatSize(limits.fileSize)} is read. Raise limits.fileSize.`,
    );
  }
}

/** The paths of each named route. Handlers may share a name when they share their paths, as a GET and its POST do. */
export function nameRoutes(routes: readonly Route[]): Map<string, PathPattern[]> {
  const byName = new Map<string, Route[]>();
  for (const route of routes) {
    if (route.name === undefined) continue;
    const known = byName.get(route.name) ?? [];
    const [first] = known;
    if (first && first.label !== route.label && !known.some(({ pattern }) => pattern.source === route.pattern.source)) {
      throw new SetupError(`${first.label} and ${route.label} are both named '${route.name}'. Rename one of them.`);
    }
    byName.set(route.name, [...known, route]);
  }
  const fullestFirst = (named: Route[]) =>
    named.map(({ pattern }) => pattern).sort((a, b) => b.variables.length - a.variables.length);
  return new Map([...byName].map(([name, named]) => [name, fullestFirst(named)]));
}
