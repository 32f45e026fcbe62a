import { SetupError } from '../setup-error.js';
import { type Token, tokenize } from './pattern-syntax.js';
import { compileSegment, Rank, type Segment, type Variables } from './segment.js';

function spell(token: Token, withName: boolean): string {
  if (token.kind === 'text' || token.kind === 'wildcard') return token.text;
  if (token.kind === 'rest') return withName && token.name ? `{*${token.name}}` : '**';
  return `{${withName ? token.name : ''}${token.regex === undefined ? '' : `:${token.regex}`}}`;
}

/** Joined into one value, 'a%2Fb', 'a//b' and 'a/./b' would name what 'a/b' does, and yet pass a guard on that path. */
const isPlainSegment = (text: string) => !/^\.{0,2}$|[/\\]/.test(text);

/** A `**` or `{*name}`, and the run of segments from there to the next one or to the end. */
interface Stretch {
  readonly rest: Segment;
  readonly isNamed: boolean;
  readonly run: Segment[];
}

export class PathPattern {
  /** The pattern with one leading slash and no trailing one. */
  readonly source: string;
  /** The pattern without its variables' names. Patterns of one shape match the same paths. */
  readonly shape: string;
  readonly segments: readonly Segment[];
  readonly variables: readonly string[];
  /** Whether the last segment provides for a suffix such as `.xml` itself, by a dot or by `**`. */
  readonly takesSuffix: boolean;
  /** The segments before the first `**`. */
  readonly #head: Segment[] = [];
  readonly #stretches: Stretch[] = [];
  readonly #textLength: number;

  constructor(pattern: string) {
    const segments = withoutDoubledRests(tokenize(pattern), pattern);
    const tokens = segments.flat();
    const join = (withNames: boolean) =>
      `/${segments.map((segment) => segment.map((token) => spell(token, withNames)).join('')).join('/')}`;
    this.source = join(true);
    this.shape = join(false);
    this.segments = segments.map((segment) => compileSegment(segment, this.source));
    this.variables = tokens.flatMap((token) => ('name' in token && token.name ? [token.name] : []));
    for (const segment of this.segments) {
      const [token] = segment.tokens;
      if (token?.kind === 'rest') this.#stretches.push({ rest: segment, isNamed: token.name !== undefined, run: [] });
      else (this.#stretches.at(-1)?.run ?? this.#head).push(segment);
    }
    this.takesSuffix = (segments.at(-1) ?? []).some(
      (token) => token.kind === 'rest' || spell(token, false).includes('.'),
    );
    this.#textLength = tokens.reduce((sum, token) => sum + (token.kind === 'text' ? token.text.length : 0), 0);

    const repeated = this.variables.find((name, index) => this.variables.indexOf(name) !== index);
    if (repeated) throw new SetupError(`The path '${this.source}' has {${repeated}} twice. Rename one of them.`);
  }

  /**
   * What stands before the first `**` is held to the path's start, and what follows the last one to its end. Each run
   * between two takes the first place where it fits. That leaves the most room for the others, so none is tried again.
   */
  match(path: readonly string[]): Variables | undefined {
    const stretches = this.#stretches;
    const last = stretches.at(-1);
    if (!last && path.length !== this.#head.length) return undefined;
    const variables: Variables = Object.create(null);
    const fits = (run: readonly Segment[], start: number) =>
      run.every((segment, index) => segment.match(path[start + index] as string, variables));
    if (path.length < this.segments.length - stretches.length || !fits(this.#head, 0)) return undefined;

    let at = this.#head.length;
    for (const stretch of stretches) {
      const { rest, isNamed, run } = stretch;
      const latest = path.length - run.length;
      let start = stretch === last ? Math.max(at, latest) : at;
      while (start <= latest && !fits(run, start)) start++;
      if (start > latest) return undefined;
      if (isNamed) {
        const taken = path.slice(at, start);
        if (!taken.every(isPlainSegment) || !rest.match(taken.join('/'), variables)) return undefined;
      }
      at = start + run.length;
    }
    return variables;
  }

  /** Whether some path might match both patterns. In doubt, it might. */
  mayOverlap(other: PathPattern): boolean {
    for (let index = 0; index < Math.max(this.segments.length, other.segments.length); index++) {
      const [a, b] = [this.segments[index], other.segments[index]];
      if (a?.rank === Rank.rest || b?.rank === Rank.rest) return true;
      if (!a || !b) return false;
      if (a.text !== undefined ? !b.match(a.text, {}) : b.text !== undefined && !a.match(b.text, {})) return false;
    }
    return true;
  }

  /** Negative when this pattern is the more specific. The leftmost segment that differs decides. */
  compare(other: PathPattern): number {
    for (let index = 0; index < Math.max(this.segments.length, other.segments.length); index++) {
      const difference = this.#rankAt(index) - other.#rankAt(index);
      if (difference !== 0) return difference;
    }
    return other.#textLength - this.#textLength;
  }

  /** A pattern that has ended is exact without `**`. With one, it says more by a fixed end than by a further `**`. */
  #rankAt(index: number): number {
    const last = this.#stretches.at(-1);
    return this.segments[index]?.rank ?? (!last ? -1 : last.run.length > 0 ? Rank.rest - 0.5 : Rank.rest + 1);
  }
}

/** Two in a row match what one does, so a `**` beside another, or beside `{*name}`, is dropped. */
function withoutDoubledRests(segments: readonly Token[][], pattern: string): Token[][] {
  const restOf = ([token, more]: readonly Token[] = []) => (token?.kind === 'rest' && !more ? token : undefined);
  const kept: Token[][] = [];
  for (const segment of segments) {
    const [before, own] = [restOf(kept.at(-1)), restOf(segment)];
    if (!before || !own) kept.push(segment);
    else if (before.name && own.name) {
      throw new SetupError(
        `The path '${pattern}' has nothing between {*${before.name}} and {*${own.name}}. Keep one of them.`,
      );
    } else if (own.name) kept[kept.length - 1] = segment;
  }
  return kept;
}
