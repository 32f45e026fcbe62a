/** The text of a value of any type, since a database or a session need not hand over the declared one. */
export function storedText(value: unknown): string {
  if (value instanceof Date && Number.isNaN(value.getTime())) return '';
  try {
    return String(value ?? '');
  } catch {
    return '';
  }
}
