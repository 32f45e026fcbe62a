const DOT = 46;
const OPEN = 91;

/**
 * Cuts a field's name into its parts: `jobs[0].company` gives `jobs`, `0` and `company`, and `tags[]` ends in an
 * empty part. A name that is not well-formed is one part. Reading stops after `maxParts + 1` parts.
 */
export function parseFieldPath(name: string, maxParts = Number.POSITIVE_INFINITY): string[] {
  const parts: string[] = [];
  let at = 0;
  while (at < name.length && parts.length <= maxParts) {
    if (name.charCodeAt(at) === OPEN) {
      const close = name.indexOf(']', at);
      if (close < 0) return [name];
      parts.push(name.slice(at + 1, close));
      at = close + 1;
      continue;
    }
    if (at > 0 && name.charCodeAt(at++) !== DOT) return [name];
    const start = at;
    while (at < name.length && name.charCodeAt(at) !== DOT && name.charCodeAt(at) !== OPEN) at++;
    if (at === start) return [name];
    parts.push(name.slice(start, at));
  }
  return parts.length > 0 ? parts : [name];
}

export function joinName(parent: string, child: string): string {
  return parent === '' ? child : `${parent}.${child}`;
}

export function withoutIndexes(name: string): string {
  return name.replace(/\[[^[\]]*\]/g, '');
}

/** `firstName` and `first_name` give `['first', 'name']`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\d]+/u)
    .filter(Boolean);
}
