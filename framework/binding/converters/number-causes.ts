import type { Notation, Unreadable } from '../converter.js';
import { foldCharacters } from './fold-characters.js';
import { movePoint, readNumeral, writeNumeral } from './numeral.js';

const currencyCodes = new Set(Intl.supportedValuesOf('currency'));
const longestWithUnit = 100;
// A dot straight after a letter belongs to the unit, as in `Fr.5`.
const withUnit =
  /^([+-]?) ?([^\d+., -][^\d+-]*?)?? ?((?:[+-] ?)?(?:(?<!\p{L})[.,])?\d(?:[\d.,' ٫٬]*\d)?(?:[.,][-—]{0,2})?) ?(\D*)$/u;

export const isPercentSign = (unit: string): boolean => /^[%٪﹪]$/.test(unit);

/** Splits `-$5` into the number `-5` and the unit `$`. A unit stands before the number or after it, not on both sides. */
export function splitUnit(text: string): { number: string; unit: string } {
  if (text.length > longestWithUnit) return { number: text, unit: '' };
  const folded = foldCharacters(text);
  const [, sign = '', before = '', number = '', after = ''] = withUnit.exec(folded.replace(/ +/g, ' ')) ?? [];
  if (number === '' || (before && after)) return { number: folded, unit: '' };
  return { number: sign + number, unit: before || after };
}

export function isCurrency(unit: string): boolean {
  return /^\p{L}{0,3} ?\p{Sc}(?: ?\p{L}{1,3})?$/u.test(unit) || currencyCodes.has(unit.toUpperCase());
}

/** Adds to the refusal of a number what is wrong with the text, where that can be told. */
export function withCause(refusal: Unreadable, text: string, { locale }: Notation): Unreadable {
  const { number, unit } = splitUnit(text);
  if (isCurrency(unit) || isPercentSign(unit)) return refusal.because('numberUnit', unit);

  const grouped = unit === '' && /^([+-]? ?[1-9]\d*)[.,](\d{3,})$/.exec(number);
  if (!grouped || locale === undefined) return refusal;
  const [, whole, rest] = grouped;
  const large = readNumeral(`${whole}${rest}`, locale) ?? '';
  const small = movePoint(large, -(rest?.length ?? 0)) ?? '';
  // Three decimals would raise the same doubt again, and a fourth settles it.
  const clear = /\.\d{3}$/.test(small) ? `${small}0` : small;
  return refusal.because('ambiguousNumber', large, writeNumeral(clear, locale));
}
