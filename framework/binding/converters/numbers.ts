import { type Notation, type ScalarConverter, Unreadable } from '../converter.js';
import { longestNumeral, readNumeral, writeNumeral } from './numeral.js';
import { storedText } from './stored-text.js';

const wholeExample = '42';

/** A whole number that JavaScript holds exactly, up to ±9007199254740991. */
export const int: ScalarConverter<number> = {
  kind: 'int',
  inputMode: 'numeric',
  parse(text, notation) {
    const digits = readWhole(text, notation);
    if (digits instanceof Unreadable) return digits;
    const value = Number(digits);
    return Number.isSafeInteger(value) ? value : new Unreadable('numberSize', [wholeExample]);
  },
  format: formatWhole,
};

/** A whole number of up to 1,000 digits. */
export const bigint: ScalarConverter<bigint> = {
  kind: 'bigint',
  inputMode: 'numeric',
  parse(text, notation) {
    const digits = readWhole(text, notation);
    return digits instanceof Unreadable ? digits : BigInt(digits);
  },
  format: formatWhole,
};

/** A finite floating-point number. Decimals past a double's precision are rounded; whole digits never are. */
export const number: ScalarConverter<number> = {
  kind: 'number',
  inputMode: 'decimal',
  parse(text, notation) {
    const numeral = readDecimal(text, notation);
    if (numeral instanceof Unreadable) return numeral;
    const value = Number(numeral);
    return isFaithful(value, numeral) ? value : refuse('numberSize', notation);
  },
  format: formatNumber,
};

/** An exact number as a string with a dot, such as `2500.70`. Trailing zeros are kept. */
export const decimal: ScalarConverter<string> = {
  kind: 'decimal',
  inputMode: 'decimal',
  parse: readDecimal,
  format: formatNumber,
};

function readDecimal(text: string, notation: Notation): string | Unreadable {
  const numeral = readNumeral(text, notation.locale);
  if (numeral === undefined) return refuse('number', notation);
  return numeral.length > longestNumeral ? refuse('numberSize', notation) : numeral;
}

function readWhole(text: string, { locale }: Notation): string | Unreadable {
  const numeral = readNumeral(text, locale);
  if (numeral === undefined) return new Unreadable('int', [wholeExample]);
  if (numeral.length > longestNumeral) return new Unreadable('numberSize', [wholeExample]);
  // JavaScript writes a whole number with an exponent only from 1e21 on, long after it has lost digits.
  if (/[eｅ]/i.test(text))
    return new Unreadable(Math.abs(Number(numeral)) < 1e21 ? 'int' : 'numberSize', [wholeExample]);

  const point = numeral.indexOf('.');
  if (point < 0) return numeral;
  const fraction = numeral.slice(point + 1);
  // 18.0 is whole, but 1.000 is more likely a thousand in another notation than a one.
  return /^0+$/.test(fraction) && fraction.length !== 3
    ? numeral.slice(0, point)
    : new Unreadable('int', [wholeExample]);
}

function isFaithful(value: number, numeral: string): boolean {
  if (value === 0) return !/[1-9]/.test(numeral);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return true;
  return writeNumeral(String(value), undefined) === numeral.split('.')[0];
}

function formatNumber(value: unknown, { locale }: Notation): string {
  return writeNumeral(storedText(value), locale);
}

// A NUMERIC column hands over 18 as '18.000'.
function formatWhole(value: unknown, notation: Notation): string {
  return formatNumber(typeof value === 'string' ? value.replace(/^(-?\d+)\.0+$/, '$1') : value, notation);
}

function refuse(rule: string, notation: Notation): Unreadable {
  return new Unreadable(rule, [formatNumber('1234.56', notation)]);
}
