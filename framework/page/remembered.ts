import { BoundedCache, interned } from '../bounded-cache.js';
import { isOfRow } from './field-ids.js';
import { inOnePiece, type Markup, sourceOf } from './markup.js';

type Argument = string | boolean | undefined;

/** A field is drawn in a few states and languages. */
const MOST_FOR_ONE_ID = 16;
const LONGEST = 256;

/**
 * Remembers the markup that `draw` makes for a field's id and the other arguments, which must be all that it reads.
 * One finished string is much quicker to send than the many pieces that it was joined from. Pass nothing that was typed.
 */
export function remembered<Args extends [id: string, ...Argument[]]>(
  draw: (...args: Args) => Markup,
): (...args: Args) => Markup {
  const byId = new BoundedCache<{ args: Argument[]; markup: Markup }[]>(1000);
  return (...args) => {
    const [id] = args;
    const known = byId.get(id);
    for (const each of known ?? []) if (isSame(each.args, args)) return each.markup;
    const markup = draw(...args);
    if (isOfRow(id) || known?.length === MOST_FOR_ONE_ID || sourceOf(markup).length > LONGEST) return markup;
    const kept = args.map((each) => (typeof each === 'string' ? interned(each) : each));
    (known ?? byId.set(id, [])).push({ args: kept, markup: inOnePiece(markup) });
    return markup;
  };
}

function isSame(a: readonly Argument[], b: readonly Argument[]): boolean {
  for (let index = 1; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
