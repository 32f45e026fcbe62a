import { splitMark } from '../binding/posted.js';
import type { Body } from '../http/body.js';
import { FORM_FIELDS } from '../page/page-input.js';

const OWN_FIELDS = new Set<string>([...Object.values(FORM_FIELDS), '__proto__']);

/** Each name's first text. formbean's own hidden fields are left out. */
export function firstValues(entries: Iterable<readonly [string, unknown]>): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [name, value] of entries) {
    if (typeof value === 'string' && !Object.hasOwn(values, name) && !OWN_FIELDS.has(name) && !splitMark(name)[0])
      values[name] = value;
  }
  return values;
}

/** A form's fields, or a JSON object's members with each plain value as text. */
export function bodyEntries({ entries, json }: Body): readonly (readonly [string, unknown])[] {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return entries;
  return Object.entries(json).map(([name, value]) => [name, typeof value === 'object' ? value : String(value)]);
}
