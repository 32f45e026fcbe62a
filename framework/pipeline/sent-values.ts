import { isOwnName } from '../form/hidden-names.js';
import type { Body } from '../http/body.js';

/** Each name's first text. formbean's own hidden fields are left out. */
export function firstValues(entries: Iterable<readonly [string, unknown]>): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [name, value] of entries) {
    if (typeof value === 'string' && !Object.hasOwn(values, name) && name !== '__proto__' && !isOwnName(name))
      values[name] = value;
  }
  return values;
}

/** A form's fields, or a JSON object's members with each plain value as text. */
export function bodyEntries({ entries, json }: Body): readonly (readonly [string, unknown])[] {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return entries;
  return Object.entries(json).map(([name, value]) => [name, typeof value === 'object' ? value : String(value)]);
}
