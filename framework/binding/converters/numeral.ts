import { foldCharacters } from './fold-characters.js';
import { type NumberNotation, numberNotation } from './number-notation.js';

/** The most characters in a number. Every double fits, written out in full. */
export const longestNumeral = 1000;

const plainDigits = /^(?:0|-?[1-9]\d*)$/;
const neutralForm = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const westernGroups = /^[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*$/;
const indianGroups = /^[1-9]\d?([., '])(?:\d\d\1)+\d{3}$/;

/**
 * Reads a number into its exact, canonical form, such as `-2500.750`. The result is undefined for what is not one
 * number beyond doubt, and longer than `longestNumeral` for one with too many digits.
 */
export function readNumeral(text: string, locale: string | undefined): string | undefined {
  if (text.length > longestNumeral) return /^[-+\d.,' ]+$/.test(text.slice(0, longestNumeral)) ? text : undefined;
  if (plainDigits.test(text)) return text;
  const folded = foldCharacters(text);
  return locale === undefined ? readNeutral(folded) : readLocal(folded, numberNotation(locale));
}

/** Writes a number, a bigint or a numeric string with no grouping and no exponent. Other text stays as it is. */
export function writeNumeral(text: string, locale: string | undefined): string {
  if (plainDigits.test(text)) return text;
  const numeral = readNeutral(text);
  if (numeral === undefined || numeral.length > longestNumeral) return text;
  return locale === undefined ? numeral : numeral.replace('.', numberNotation(locale).decimalMark);
}

function readNeutral(text: string): string | undefined {
  const match = neutralForm.exec(text);
  if (!match) return undefined;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  // An exponent past the limit gives a numeral that is too long either way, so it need not be spelled out in full.
  const point = whole.length + Math.max(-2 * longestNumeral, Math.min(Number(exponent), 2 * longestNumeral));
  const digits = whole + fraction;
  if (point <= 0) return canonical(sign, '', '0'.repeat(-point) + digits);
  return canonical(sign, digits.slice(0, point).padEnd(point, '0'), digits.slice(point));
}

function readLocal(text: string, notation: NumberNotation): string | undefined {
  // The Arabic separators say what they are, whatever the locale.
  const marked = text.replaceAll('٫', notation.decimalMark).replaceAll('٬', "'");
  const [, sign = '', body, lastMark] = /^(?:([+-]) ?)?([\d.,' ]*\d)([.,])?$/.exec(marked) ?? [];
  if (body === undefined) return undefined;
  if (lastMark) {
    const endsWholeNumber =
      lastMark === notation.decimalMark ? !body.includes(lastMark) : /^\d+\.$/.test(body + lastMark);
    return endsWholeNumber ? ungrouped(sign, body, '', notation) : undefined;
  }

  const at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
  const mark = body.charAt(at);
  if (at < 0 || body.indexOf(mark) < at) return ungrouped(sign, body, '', notation);

  const whole = body.slice(0, at);
  const fraction = body.slice(at + 1);
  if (!/^\d+$/.test(fraction)) return undefined;
  if (mark !== notation.decimalMark && /^0*[1-9]\d*$/.test(whole)) {
    // Before exactly three digits, a mark that is not the locale's decimal mark may be meant as grouping.
    if (fraction.length === 3) return notation.otherMarkGroups ? ungrouped(sign, body, '', notation) : undefined;
    // 10,0000 is more likely a round number with its mark out of place than a ten.
    if (notation.otherMarkGroups && fraction.endsWith('000')) return undefined;
    if (notation.countsInMyriads && fraction.length === 4) return undefined;
  }
  return ungrouped(sign, whole, fraction, notation);
}

/** Multiplies a numeral by a power of ten, exactly. The result has no zeros at the end of its decimals. */
export function movePoint(numeral: string, places: number): string | undefined {
  const plain = readNeutral(numeral);
  const moved = plain === undefined ? undefined : readNeutral(`${plain}e${places}`);
  return moved?.includes('.') ? moved.replace(/\.?0+$/, '') : moved;
}

function ungrouped(sign: string, whole: string, fraction: string, notation: NumberNotation): string | undefined {
  const isWellGrouped =
    /^\d*$/.test(whole) || westernGroups.test(whole) || (notation.hasIndianGroups && indianGroups.test(whole));
  return isWellGrouped ? canonical(sign, whole.replace(/\D/g, ''), fraction) : undefined;
}

function canonical(sign: string, whole: string, fraction: string): string {
  const digits = (whole.replace(/^0+/, '') || '0') + (fraction && `.${fraction}`);
  return sign === '-' && /[1-9]/.test(digits) ? `-${digits}` : digits;
}
