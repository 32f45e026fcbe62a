import type { Limits } from '../http/limits.js';
import { parseUrlencoded } from '../http/urlencoded.js';
import { parseRequestPath, type RequestPath, splitUrl } from '../routing/request-path.js';

type Query = readonly (readonly [string, string])[];

/** What a request asks for, or where a forward sends it: the method after `_method`, and the URL without the mount path. */
export class Destination {
  readonly #limits: Limits;
  #query: Query | undefined;

  constructor(
    readonly method: string,
    readonly url: string,
    readonly path: RequestPath,
    limits: Limits,
  ) {
    this.#limits = limits;
  }

  get query(): Query {
    this.#query ??= parseUrlencoded(splitUrl(this.url)[1], this.#limits);
    return this.#query;
  }

  withMethod(method: string): Destination {
    return new Destination(method, this.url, this.path, this.#limits);
  }

  /** Another URL inside the app. The query is kept, after the new URL's own. */
  movedTo(url: string): Destination {
    const [path, added] = splitUrl(url);
    const query = [added, splitUrl(this.url)[1]].filter(Boolean).join('&');
    return new Destination(this.method, query ? `${path}?${query}` : path, parseRequestPath(path), this.#limits);
  }
}
