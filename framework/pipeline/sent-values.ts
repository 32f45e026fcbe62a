import { FORM_FIELDS, isOwnName } from '../form/hidden-names.js';
import type { Body } from '../http/body.js';

/**
 * Each name's first text. formbean's own hidden fields are left out, but for the notation of a GET form: a link that
 * copies such a query needs it, or `1.500` would mean another number there.
 */
export function firstValues(
  entries: Iterable<readonly [string, unknown]>,
  query: Iterable<readonly [string, string]> = [],
): Record<string, string> {
  const values: Record<string, string> = {};
  const add = (name: string, value: unknown) => {
    if (typeof value === 'string' && name !== '__proto__' && !Object.hasOwn(values, name)) values[name] = value;
  };
  for (const [name, value] of entries) if (!isOwnName(name)) add(name, value);
  for (const [name, value] of query) if (!isOwnName(name) || name === FORM_FIELDS.notation) add(name, value);
  return values;
}

/** A form's fields, or a JSON object's members with each plain value as text. */
export function bodyEntries({ entries, json }: Body): readonly (readonly [string, unknown])[] {
  if (typeof json !== 'object' || json === null || Array.isArray(json)) return entries;
  return Object.entries(json).map(([name, value]) => [name, typeof value === 'object' ? value : String(value)]);
}
