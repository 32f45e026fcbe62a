import { PathPattern } from './path-pattern.js';

/** What a scope can name a route by. */
export interface RouteAddress {
  readonly name: string | undefined;
  readonly method: string;
  readonly pattern: PathPattern;
  /** The pattern without the controller's path. */
  readonly ownPattern: PathPattern;
}

export type Coverage = boolean | ((segments: readonly string[]) => boolean);

/** Text such as `'/add'`, `'POST /update/{id}'` or `'/admin/**'`, which limits something to some routes. */
export class RouteScope {
  readonly source: string;
  readonly #method: string | undefined;
  readonly #pattern: PathPattern;

  constructor(source: string) {
    const [, method, path = source] = /^([A-Za-z]+) +(.+)$/.exec(source) ?? [];
    this.source = source;
    this.#method = method?.toUpperCase();
    this.#pattern = new PathPattern(path.replace(/\{\*[^}]*\}/g, '**'));
  }

  /** Whether the scope names a route: by its name, or by its path with or without the controller's. */
  coversRoute(route: RouteAddress): boolean {
    if (route.name === this.source) return true;
    return this.#allows(route.method) && (this.#coversPattern(route.pattern) || this.#coversPattern(route.ownPattern));
  }

  /** Whether the scope covers the requests to a route: all, none, or those whose path passes the test. */
  coverageOf({ method, pattern }: RouteAddress): Coverage {
    if (!this.#allows(method) || !this.#pattern.mayOverlap(pattern)) return false;
    const covers = (segments: readonly string[]) => this.#pattern.match(segments) !== undefined;
    const texts = pattern.segments.map(({ text }) => text);
    return texts.every((text) => text !== undefined) ? covers(texts) : covers;
  }

  #allows(method: string): boolean {
    return this.#method === undefined || this.#method === method;
  }

  /** A variable in the scope stands for a variable of the route. Only a wildcard stands for other segments too. */
  #coversPattern(pattern: PathPattern): boolean {
    if (withoutRegexes(this.#pattern) === withoutRegexes(pattern)) return true;
    const hasWildcard = this.#pattern.segments.some(({ tokens }) =>
      tokens.some(({ kind }) => kind === 'wildcard' || kind === 'rest'),
    );
    return hasWildcard && this.#pattern.match(pattern.segments.map(({ text }) => text ?? '{}')) !== undefined;
  }
}

function withoutRegexes({ segments }: PathPattern): string {
  return segments
    .map(({ tokens }) => tokens.map((token) => ('text' in token ? token.text : `{${token.kind}}`)).join(''))
    .join('/');
}
