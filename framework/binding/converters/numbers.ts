import { type Notation, type ScalarConverter, Unreadable } from '../converter.js';
import { foldCharacters } from './fold-characters.js';
import { withCause } from './number-causes.js';
import { numberNotation } from './number-notation.js';
import { longestNumeral, readNumeral, writeNumeral } from './numeral.js';
import { storedText } from './stored-text.js';

const wholeExample = '42';
const notWhole = new Unreadable('int', [wholeExample]);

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

/** Reads an exact numeral. `example` is shown to someone whose text is refused. */
export function readDecimal(text: string, notation: Notation, example = '1234.56'): string | Unreadable {
  const numeral = readForVisitor(text, notation);
  if (numeral === undefined) return withCause(refuse('number', notation, example), text, notation);
  return numeral.length > longestNumeral ? refuse('numberSize', notation, example) : numeral;
}

function readWhole(text: string, notation: Notation): string | Unreadable {
  const numeral = readForVisitor(text, notation);
  if (numeral === undefined) return withCause(notWhole, text, notation);
  if (numeral.length > longestNumeral) return new Unreadable('numberSize', [wholeExample]);
  // JavaScript writes a whole number with an exponent only from 1e21 on, long after it has lost digits.
  if (/[eｅ]/i.test(text))
    return new Unreadable(Math.abs(Number(numeral)) < 1e21 ? 'int' : 'numberSize', [wholeExample]);

  const [whole = '', fraction] = numeral.split('.');
  if (fraction === undefined) return numeral;
  // 18.0 is whole, but 1.000 is more likely a thousand in another notation than a one.
  return /^0+$/.test(fraction) && fraction.length !== 3 && !hasLoneGroupMark(text, notation) ? whole : notWhole;
}

/** In English 10,00 may be a thousand with its mark out of place. A single zero, as in 10,0, is a decimal. */
function hasLoneGroupMark(text: string, { locale }: Notation): boolean {
  if (locale === undefined) return false;
  const { decimalMark, otherMarkGroups } = numberNotation(locale);
  const mark = /^[-+ ]*\d+([.,])\d{2,}$/.exec(foldCharacters(text))?.[1];
  return otherMarkGroups && mark !== undefined && mark !== decimalMark;
}

/** Text that is one number in the page's notation and another in the browser's is no number beyond doubt. */
function readForVisitor(text: string, { locale, browserLocale }: Notation): string | undefined {
  const numeral = readNumeral(text, locale);
  if (locale === undefined || browserLocale === undefined) return numeral;
  return (readNumeral(text, browserLocale) ?? numeral) === numeral ? numeral : undefined;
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

function refuse(rule: string, notation: Notation, example = '1234.56'): Unreadable {
  return new Unreadable(rule, [formatNumber(example, notation)]);
}
