import Negotiator from 'negotiator';
import { BoundedCache } from '../bounded-cache.js';
import { SetupError } from '../setup-error.js';

// Negotiator takes 'application/json; charset=utf-8' for another type than 'application/json'.
const PARAMETERS_BUT_QUALITY = /;(?!\s*q=)[^;,]*/gi;

/** The type that the client likes best, of those on offer. */
export function negotiate(accept: string | undefined, offered: readonly string[]): string | undefined {
  if (!accept || accept === '*/*') return offered[0];
  return new Negotiator({ headers: { accept: accept.replace(PARAMETERS_BUT_QUALITY, '') } }).mediaType([...offered]);
}

/** `negotiate` for one list of types, with its answers remembered: browsers send few different headers. */
export function negotiator(offered: readonly string[]): (accept: string | undefined) => string | undefined {
  const chosen = new BoundedCache<string>(200);
  return (accept = '') => (chosen.get(accept) ?? chosen.set(accept, negotiate(accept, offered) ?? '')) || undefined;
}

/** A media type, or a range such as `text/*`, in lower case and without parameters. */
export function parseMediaRange(range: string): string {
  const bare = range.replace(/;.*/s, '').trim().toLowerCase();
  if (/^(?:\*\/\*|[\w.+-]+\/(?:\*|(?:\*\+)?[\w.+-]+))$/.test(bare)) return bare;
  throw new SetupError(`'${range}' is no media type. Write it in full, like 'application/json'.`);
}

export function parseMediaType(type: string): string {
  const bare = parseMediaRange(type);
  if (!bare.includes('*')) return bare;
  throw new SetupError(`'${type}' cannot be the type of an answer. List each type in full, like 'image/png'.`);
}

export function isInRange(type: string, range: string): boolean {
  if (range === type || range === '*/*') return true;
  const star = range.indexOf('*');
  return star >= 0 && type.startsWith(range.slice(0, star)) && type.endsWith(range.slice(star + 1));
}
