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

export class PathPattern {
  /** The pattern with one leading slash and no trailing one. */
  readonly source: string;
  /** The pattern without its variables' names. Patterns of one shape match the same paths. */
  readonly shape: string;
  readonly segments: readonly Segment[];
  readonly variables: readonly string[];
  /** Whether the last segment provides for a suffix such as `.xml` itself, by a dot or by `**`. */
  readonly takesSuffix: boolean;
  readonly #restAt: number;
  readonly #isRestNamed: boolean;
  readonly #textLength: number;

  constructor(pattern: string) {
    const segments = tokenize(pattern);
    const tokens = segments.flat();
    const join = (withNames: boolean) =>
      `/${segments.map((segment) => segment.map((token) => spell(token, withNames)).join('')).join('/')}`;
    this.source = join(true);
    this.shape = join(false);
    this.segments = segments.map((segment) => compileSegment(segment, this.source));
    this.variables = tokens.flatMap((token) => ('name' in token && token.name ? [token.name] : []));
    this.#restAt = this.segments.findIndex(({ rank }) => rank === Rank.rest);
    this.#isRestNamed = tokens.some((token) => token.kind === 'rest' && token.name !== undefined);
    this.takesSuffix = (segments.at(-1) ?? []).some(
      (token) => token.kind === 'rest' || spell(token, false).includes('.'),
    );
    this.#textLength = tokens.reduce((sum, token) => sum + (token.kind === 'text' ? token.text.length : 0), 0);

    const repeated = this.variables.find((name, index) => this.variables.indexOf(name) !== index);
    if (repeated) throw new SetupError(`The path '${this.source}' has {${repeated}} twice. Rename one of them.`);
    if (tokens.filter(({ kind }) => kind === 'rest').length > 1) {
      throw new SetupError(`The path '${this.source}' has '**' twice. A path can have it once.`);
    }
  }

  match(path: readonly string[]): Variables | undefined {
    const restAt = this.#restAt;
    const extra = path.length - this.segments.length;
    if (restAt < 0 ? extra !== 0 : extra < -1) return undefined;
    const variables: Variables = Object.create(null);
    const matches = this.segments.every((segment, index) => {
      if (index !== restAt)
        return segment.match(path[restAt >= 0 && index > restAt ? index + extra : index] as string, variables);
      const rest = path.slice(index, index + extra + 1);
      return !this.#isRestNamed || (rest.every(isPlainSegment) && segment.match(rest.join('/'), variables));
    });
    return matches ? variables : undefined;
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

  /** A pattern that has ended is exact, unless its `**` takes whatever follows. */
  #rankAt(index: number): number {
    return this.segments[index]?.rank ?? (this.#restAt < 0 ? -1 : Rank.rest + 1);
  }
}
