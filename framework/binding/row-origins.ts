import { isDeepStrictEqual } from 'node:util';
import type { Class } from './converter.js';
import { isBean } from './field.js';
import type { FieldNode } from './field-tree.js';
import type { Posted } from './posted.js';

const BY_ID = 'id:';

/**
 * Names a row of a stored list, so that a posted row finds it again. An id still does when someone else has changed
 * the list in the meantime, and a row without one goes by its place.
 */
export function originOf(row: unknown, index: number): string {
  const id = (row as { id?: unknown } | null | undefined)?.id;
  return typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint' ? BY_ID + id : String(index);
}

/** The stored rows by every name that a posted row may have for them. */
export function rowsByOrigin(stored: unknown): ReadonlyMap<string, unknown> {
  const rows = new Map<string, unknown>();
  if (Array.isArray(stored))
    for (const [index, row] of stored.entries()) rows.set(String(index), row).set(originOf(row, index), row);
  return rows;
}

/** The stored row that a posted one claims to be: by the marker of `<Rows>`, else by its id, else by its place. */
export function postedOrigin(item: FieldNode, key: string | undefined, row: Posted): string {
  // JSON sends a list whole, and says nothing of which stored row an item once was.
  if (row.source?.kind === 'json') return '';
  const [marked] = row.marks?.row ?? [];
  if (marked !== undefined) return marked;
  const [id] = row.at(item.fields.find(({ property }) => property === 'id')?.path ?? ['id'])?.values ?? [];
  if (typeof id !== 'string') return key ?? '';
  return id.trim() === '' ? '' : BY_ID + id.trim();
}

/** Whether a value is blank, or a bean that is just as its class makes it. */
export function isFresh(value: unknown): boolean {
  return isBean(value) ? isDeepStrictEqual(value, new (value.constructor as Class)()) : (value ?? '') === '';
}

/** The origins of a list's rows, without those that a handler adds for the person to fill in: empty, or with no id yet. */
export function storedOrigins(stored: unknown): string[] {
  const rows: unknown[] = Array.isArray(stored) ? stored : [];
  const origins = rows.flatMap((row, index) => (isFresh(row) ? [] : originOf(row, index)));
  const hasIds = rows.some((row) => typeof row === 'object' && row !== null && 'id' in row);
  return hasIds ? origins.filter((origin) => origin.startsWith(BY_ID)) : origins;
}
