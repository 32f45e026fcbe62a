import { createHash } from 'node:crypto';
import { type Converter, isScalar, Unreadable } from './converter.js';
import { withLineFeeds } from './converters/text.js';
import type { Posted } from './posted.js';

export const DATE_PARTS = ['day', 'month', 'year'] as const;

/** In place of a drawn value: it is the very text that the control sends, spaces and all. */
export const AS_SENT = '=';
/** In place of a drawn value: the form could not carry it, so only the stored bean has it. */
export const NOT_CARRIED = '?';

/** Stands for what a control sends, so that the form need not carry a long text twice. */
export function digestOf(texts: readonly string[]): string {
  // A parser replaces a NUL, an encoder half a surrogate pair, and a browser sends each line break as CRLF.
  const asSent = texts.map((text) => withLineFeeds(text).toWellFormed().replaceAll('\0', '\uFFFD'));
  return createHash('sha256').update(JSON.stringify(asSent)).digest('base64url').slice(0, 16);
}

/** The texts that a field's controls sent. A control that is disabled, or a radio group with no choice, gives nothing. */
export function sentTexts({ values, children, marks }: Posted): string[] | undefined {
  if (values.length === 0 && !children && !marks?.shown) return undefined;
  const all = [...values, ...[...(children?.values() ?? [])].flatMap((child) => child.values)];
  return all.filter((value) => typeof value === 'string');
}

export function isUntouched(posted: Posted): boolean {
  const [digest] = posted.marks?.drawn ?? [];
  const texts = digest === undefined ? [] : sentTexts(posted);
  return digest !== undefined && (texts === undefined || digestOf(texts) === digest);
}

/** Whether a converter lets such a value through. */
export function isOfType(type: Converter, value: unknown, timeZone: string): boolean {
  if ((value ?? '') === '') return true;
  // An app's own converter may be async, so it is not asked. An object was made by the app, and is no text from a link.
  if (type.kind === 'custom') return typeof value === 'object';
  if (type.kind === 'list') return Array.isArray(value) && value.every((item) => isOfType(type.item, item, timeZone));
  if (!isScalar(type)) return false;
  if (type.kind === 'text') return typeof value === 'string';
  const neutral = { locale: undefined, timeZone };
  const text = String(value instanceof Date ? value.toJSON() : value);
  // A database column may hold more decimals than can be typed.
  const isFiner = type.kind === 'money' || type.kind === 'time';
  const read = type.parse(isFiner ? text.replace(/(?<=^-?\d+|:\d\d:\d\d)\.\d+$/, '') : text, neutral);
  // This converter picks an address out of other text.
  if (type.kind === 'email') return read === value;
  return !(read instanceof Unreadable) && typeof read === typeof value;
}
