import { isDeepStrictEqual } from 'node:util';
import { type Notation, type ScalarConverter, Unreadable } from '../binding/converter.js';
import { decimal } from '../binding/converters/numbers.js';
import { trimText } from '../binding/converters/text.js';

/**
 * Typed text for a control that will be read in another notation than it was typed in, as after a change of language.
 * It is rewritten only where it would mean something else there.
 */
export function restate(text: string, type: ScalarConverter, from: Notation, to: Notation): string {
  const trimmed = trimText(text);
  const value = trimmed === '' ? undefined : type.parse(trimmed, from);
  // An amount with too many decimals is refused, but is a number all the same, and must stay that number.
  if (value instanceof Unreadable && type.kind === 'money') return restate(text, decimal, from, to);
  if (value === undefined || value instanceof Unreadable || value instanceof Promise) return text;
  if (isDeepStrictEqual(type.parse(trimmed, to), value)) return text;
  return type.picker?.canShow(text) ? type.picker.format(value, to) : type.format(value, to);
}
