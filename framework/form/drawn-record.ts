import type { Notation } from '../binding/converter.js';
import { isTimeZone } from '../binding/converters/time-zones.js';
import { parseFieldPath } from '../binding/field-path.js';
import type { Posted, Source } from '../binding/posted.js';
import { BoundedCache } from '../bounded-cache.js';
import { parseTag } from '../i18n/language-tag.js';

/** What a form carries, sealed, of what it drew. It lists only what the posted text alone would not tell. */
export interface DrawnRecord {
  /** The paths that the form posts to. On any other the record does not count. */
  readonly paths: readonly string[];
  /** For each field: the digest of what its untouched controls send, and the value that they stand for. */
  readonly fields: readonly (readonly [name: string, digest: string, value: string])[];
  /** For each list of rows: the origins of the stored rows. */
  readonly lists: readonly (readonly [name: string, origins: readonly string[]])[];
  /** The items that have a fixed index. Only the page may say so, since it leaves gaps in a list. */
  readonly places: readonly string[];
}

export const DRAWN_PURPOSE = 'drawn';

/** Puts the record's entries on the posted fields, so that they move with their rows. */
export function markDrawn(posted: Posted, { fields, lists, places }: DrawnRecord): void {
  for (const name of places)
    if (isRowSent(posted, name.slice(0, name.lastIndexOf('[')))) posted.reach(parseFieldPath(name)).mark('place', '1');
  for (const [name, digest, value] of fields) {
    if (!isRowSent(posted, name)) continue;
    // A disabled control sends nothing, so its node is made.
    const node = posted.reach(parseFieldPath(name));
    // A path variable beats the form.
    if (node.source?.kind !== 'path') node.marks = { ...node.marks, drawn: [digest, value] };
  }
  for (const [name, origins] of lists) {
    const node = posted.at(parseFieldPath(name));
    if (node) node.marks = { ...node.marks, drawnRows: [...origins] };
  }
}

/** Whether the row that a field lies in, if any, was sent. A row that a script has taken out must not come back. */
function isRowSent(posted: Posted, name: string): boolean {
  const rowEnd = name.lastIndexOf(']') + 1;
  return rowEnd === 0 || posted.at(parseFieldPath(name.slice(0, rowEnd))) !== undefined;
}

/** The value of the `_notation` field. */
export function writeNotation({ locale, browserLocale, timeZone }: Notation, withZone: boolean): string {
  return [locale, withZone ? timeZone : '', browserLocale].join('*').replace(/\*+$/, '');
}

/** The source of what a form sent: in the notation that it states, and else in the visitor's present one. */
export function sourceIn(kind: Source['kind'], stated: string | undefined, present: Notation): Source {
  const [locale, zone, browserLocale] = stated?.split('*', 3) ?? [];
  const tag = knownTag(locale);
  if (!tag) return { kind, locale: present.locale, timeZone: present.timeZone, browserLocale: present.browserLocale };
  const timeZone = zone && zone.length < 64 && isTimeZone(zone) ? zone : present.timeZone;
  return { kind, locale: tag, timeZone, browserLocale: knownTag(browserLocale), isStated: true };
}

const tags = new BoundedCache<string>(1000);

/** For a tag that it has no data for, Intl would use the server's own locale. */
function knownTag(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const find = () => Intl.NumberFormat.supportedLocalesOf(parseTag(text)?.name ?? [])[0] ?? '';
  return (tags.get(text) ?? tags.set(text, find())) || undefined;
}
