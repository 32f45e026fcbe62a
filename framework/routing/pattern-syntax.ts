import { SetupError } from '../setup-error.js';

export type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'wildcard'; readonly text: '?' | '*' }
  | { readonly kind: 'variable'; readonly name: string; readonly regex: string | undefined }
  | { readonly kind: 'rest'; readonly name: string | undefined };

/** Cuts a path pattern into segments of tokens. Empty segments, as a leading or trailing slash makes, are dropped. */
export function tokenize(pattern: string): Token[][] {
  const segments: Token[][] = [];
  let tokens: Token[] = [];
  for (let at = 0; at <= pattern.length; ) {
    const char = pattern[at];
    if (char === '/' || char === undefined) {
      if (tokens.length > 0) segments.push(tokens);
      tokens = [];
      at++;
    } else if (char === '{') {
      const end = closingBrace(pattern, at);
      tokens.push(variable(pattern, pattern.slice(at + 1, end)));
      at = end + 1;
    } else if (char === '}') {
      throw new SetupError(`The path '${pattern}' has a '}' that closes nothing.`);
    } else if (pattern.startsWith('**', at)) {
      tokens.push({ kind: 'rest', name: undefined });
      at += 2;
    } else if (char === '?' && /^[\w.-]+=/.test(pattern.slice(at + 1))) {
      throw new SetupError(
        `The path '${pattern}' has a query. Take its values with @Param, or demand them with \`params\`.`,
      );
    } else if (char === '*' || char === '?') {
      tokens.push({ kind: 'wildcard', text: char });
      at++;
    } else {
      const [text] = /^[^/{}*?]+/.exec(pattern.slice(at)) as RegExpExecArray;
      if (text.startsWith(':') && tokens.length === 0) {
        throw new SetupError(`The path '${pattern}' has '${text}'. Write a variable as '{${text.slice(1)}}'.`);
      }
      tokens.push({ kind: 'text', text });
      at += text.length;
    }
  }
  return segments;
}

/** A variable's regular expression may hold braces of its own: as counts, escaped, or in a character class. */
function closingBrace(pattern: string, start: number): number {
  let depth = 0;
  let inClass = false;
  for (let at = start; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === '\\') at++;
    else if (inClass) inClass = char !== ']';
    else if (char === '[') inClass = true;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at;
  }
  throw new SetupError(`The path '${pattern}' has a '{' that is never closed.`);
}

function variable(pattern: string, inside: string): Token {
  const [, star, name, regex] = /^(\*)?([\p{L}_$][\p{L}\d_$.-]*)(?::(.+))?$/su.exec(inside) ?? [];
  if (name === undefined || name === '__proto__' || (star && regex)) {
    throw new SetupError(`The path '${pattern}' has '{${inside}}'. Write '{name}', '{name:regex}' or '{*name}'.`);
  }
  return star ? { kind: 'rest', name } : { kind: 'variable', name, regex };
}
