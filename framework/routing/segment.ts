import { RE2JS } from 're2js';
import { SetupError } from '../setup-error.js';
import type { Token } from './pattern-syntax.js';

export type Variables = Record<string, string>;

/** From the most specific kind of segment to the least. */
export const Rank = { text: 0, oneCharacter: 1, mixed: 2, variable: 3, wildcard: 4, rest: 5 } as const;

export interface Segment {
  readonly tokens: readonly Token[];
  readonly rank: number;
  /** The text, where the segment is nothing else. */
  readonly text: string | undefined;
  /** The variables whose value is only a part of the text that they match. */
  readonly partial: readonly string[];
  /** Adds the segment's variables when it matches. */
  match(text: string, variables: Variables): boolean;
}

export function compileSegment(tokens: readonly Token[], pattern: string): Segment {
  const only = tokens.length === 1 ? tokens[0] : undefined;
  const partial = tokens.flatMap((token) =>
    token.kind === 'variable' && token.regex && compile(token.regex, pattern).groupCount() > 0 ? [token.name] : [],
  );
  const segment = (rank: number, match: Segment['match'], text?: string) => ({ tokens, rank, match, text, partial });

  if (only?.kind === 'text') return segment(Rank.text, (text) => text === only.text, only.text);
  if (only?.kind === 'wildcard' && only.text === '*') return segment(Rank.wildcard, (text) => text !== '');
  if (only?.kind === 'rest' || (only?.kind === 'variable' && only.regex === undefined)) {
    const isRest = only.kind === 'rest';
    return segment(isRest ? Rank.rest : Rank.variable, (text, variables) => {
      if (only.name !== undefined && text !== '') variables[only.name] = text;
      return isRest || text !== '';
    });
  }
  const isFixedLength = tokens.every(
    (token) => token.kind === 'text' || (token.kind === 'wildcard' && token.text === '?'),
  );
  return segment(isFixedLength ? Rank.oneCharacter : Rank.mixed, regexMatcher(tokens, pattern));
}

/** RE2 never backtracks, so no path can stall the server, whatever expression the app wrote. */
function regexMatcher(tokens: readonly Token[], pattern: string): Segment['match'] {
  const captures: [name: string, group: number][] = [];
  let groups = 0;
  const parts = tokens.map((token) => {
    if (token.kind === 'text') return RE2JS.quote(token.text);
    if (token.kind === 'wildcard') return token.text === '?' ? '.' : '.*';
    if (token.kind === 'rest')
      throw new SetupError(`In the path '${pattern}', '**' or '{*name}' must be a whole segment.`);
    const regex = withoutAnchors(token.regex ?? '.+');
    const ownGroups = compile(regex, pattern).groupCount();
    captures.push([token.name, groups + (ownGroups > 0 ? 2 : 1)]);
    groups += ownGroups + 1;
    return `(${regex})`;
  });
  const regex = compile(parts.join(''), pattern);

  return (text, variables) => {
    const matcher = regex.matcher(text);
    if (!matcher.matches()) return false;
    for (const [name, group] of captures) variables[name] = matcher.group(group) ?? '';
    return true;
  };
}

function withoutAnchors(regex: string): string {
  return regex.replace(/^\^/, '').replace(/(?<!\\)((?:\\\\)*)\$$/, '$1');
}

function compile(regex: string, pattern: string): RE2JS {
  try {
    return RE2JS.compile(regex, RE2JS.DOTALL);
  } catch (error) {
    throw new SetupError(
      `The path '${pattern}' has a regular expression that cannot be used (${(error as Error).message}). ` +
        'Paths use RE2 syntax, which has no look-around and no back-references: declare a more specific route instead.',
    );
  }
}
