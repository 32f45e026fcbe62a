import { isDeepStrictEqual } from 'node:util';
import { type Notation, type ScalarConverter, Unreadable } from '../binding/converter.js';
import { trimText } from '../binding/converters/text.js';

/**
 * Typed text for a control that will be read in another notation than it was typed in, as after a change of language.
 * It is rewritten only where it would mean something else there.
 */
export function restate(text: string, type: ScalarConverter, from: Notation, to: Notation): string {
  const trimmed = trimText(text);
  const value = trimmed === '' ? undefined : type.parse(trimmed, from);
  if (value === undefined || value instanceof Unreadable || value instanceof Promise) return text;
  if (isDeepStrictEqual(type.parse(trimmed, to), value)) return text;
  return type.picker?.canShow(text) ? type.picker.format(value, to) : type.format(value, to);
}
