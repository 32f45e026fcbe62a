import mime from 'mime-types';
import { parseRequestPath, type RequestPath, splitUrl } from '../routing/request-path.js';
import type { Match } from '../routing/route-table.js';
import type { App } from './app.js';
import type { Route } from './route.js';

export interface PathMatches {
  /** The URL without the mount path. */
  readonly url: string;
  readonly path: RequestPath;
  readonly matches: readonly Match<Route>[];
  /** The media type that the path's suffix asks for. */
  readonly suffixType?: string;
}

/** Finds the routes for a path, with its suffix taken off where that chooses a media type. */
export function matchPath({ table, options }: App, url: string): PathMatches {
  const [pathText] = splitUrl(url);
  const path = parseRequestPath(pathText);
  const whole = { url, path, matches: table.match(path) };
  const suffix = options.suffixes ? /[^/]\.(\w{1,10})$/.exec(pathText)?.[1] : undefined;
  if (suffix === undefined) return whole;

  const bare = parseRequestPath(pathText.slice(0, -suffix.length - 1));
  const matches = table.match(bare);
  // To '/sitemap.xml' or '/files/{*name}' the suffix is part of the path, and only a more specific route takes it away.
  const keeper = whole.matches.find(({ route }) => route.pattern.takesSuffix);
  if (!matches[0] || (keeper && keeper.order <= matches[0].order)) return whole;

  const produced = matches.flatMap(({ route }) => route.conditions.produces);
  const offered = [...produced, 'application/json', ...Object.keys(options.writers ?? {})];
  const suffixType = offered.find((type) => mime.extensions[type]?.includes(suffix));
  return suffixType ? { url, path: bare, matches, suffixType } : whole;
}
