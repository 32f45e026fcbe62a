/**
 * Names a row of a stored list, so that a posted row finds it again. An id still does when someone else has changed
 * the list in the meantime, and a row without one goes by its place.
 */
export function originOf(row: unknown, index: number): string {
  const id = (row as { id?: unknown } | null | undefined)?.id;
  return typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint' ? `id:${id}` : String(index);
}

/** The stored rows by every name that a posted row may have for them. */
export function rowsByOrigin(stored: unknown): ReadonlyMap<string, unknown> {
  const rows = new Map<string, unknown>();
  if (Array.isArray(stored))
    for (const [index, row] of stored.entries()) rows.set(String(index), row).set(originOf(row, index), row);
  return rows;
}
