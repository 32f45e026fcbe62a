import { SetupError } from '../../setup-error.js';
import { type Affixes, type Notation, type ScalarConverter, Unreadable } from '../converter.js';
import { foldCharacters } from './fold-characters.js';
import { isCurrency, isPercentSign, splitUnit } from './number-causes.js';
import { readDecimal } from './numbers.js';
import { longestNumeral, movePoint, writeNumeral } from './numeral.js';
import { perLocale } from './per-locale.js';
import { storedText } from './stored-text.js';

const percentAffixes = perLocale((locale) => affixesOf(formatIn(locale, { style: 'percent' })));

/** A percentage as an exact fraction: `12.5` and `12.5 %` give `'0.125'`. */
export const percent: ScalarConverter<string> = {
  kind: 'percent',
  inputMode: 'decimal',
  parse(text, notation) {
    const { number, unit } = splitUnit(text);
    const numeral = readDecimal(isPercentSign(unit) ? number : text, notation, '12.5');
    if (numeral instanceof Unreadable) return numeral;
    const fraction = movePoint(numeral, -2) ?? '';
    return fraction.length > longestNumeral ? new Unreadable('numberSize', ['12']) : fraction;
  },
  format(value, { locale }) {
    const stored = storedText(value);
    return writeNumeral(movePoint(stored, 2) ?? stored, locale);
  },
  affixes: ({ locale }) => percentAffixes(locale),
};

/** An amount in one currency, as an exact string with no more decimals than the currency has. */
export function money(currency: string): ScalarConverter<string> {
  if (!/^[A-Z]{3}$/.test(currency)) {
    throw new SetupError(`to.money: '${currency}' is no currency code. Write three capitals, like 'EUR' or 'USD'.`);
  }
  const style = { style: 'currency', currency } as const;
  const decimals = formatIn('en', style).resolvedOptions().maximumFractionDigits ?? 2;
  const example = decimals === 0 ? '1234' : '1234.56';
  const affixes = perLocale((locale) => affixesOf(formatIn(locale, style)));
  const signs = perLocale((locale) => signsOf(currency, locale));

  function isOwnSign(unit: string, { locale, browserLocale }: Notation): boolean {
    return [locale, browserLocale, 'en'].some((each) => signs(each).has(signKey(unit)));
  }

  return {
    kind: 'money',
    inputMode: 'decimal',
    parse(text, notation) {
      const { number, unit } = splitUnit(text);
      const refuse = (cause: string, detail: unknown) =>
        new Unreadable('number', [writeNumeral(example, notation.locale)]).because(cause, detail);
      const isOwn = unit === '' || isOwnSign(unit, notation);
      if (!isOwn && isCurrency(unit)) return refuse('currency', currency);

      const numeral = readDecimal(isOwn ? withCents(number) : text, notation, example);
      if (numeral instanceof Unreadable) return numeral;
      const amount = hasDashForCents(number) ? numeral.replace(/\.0$/, '') : numeral;
      const fraction = amount.split('.')[1] ?? '';
      if (fraction.length <= decimals) return amount;
      // A fourth decimal of zero is how someone says that the three before it are no group of thousands.
      return decimals === 3 && /^\d{3}0$/.test(fraction) ? amount.slice(0, -1) : refuse('decimals', decimals);
    },
    format(value, { locale }) {
      // A NUMERIC column hands over 12.50 as '12.5000'.
      const padded = new RegExp(`^(-?\\d+\\.\\d{${decimals}})0+$`).exec(storedText(value))?.[1];
      return writeNumeral(padded?.replace(/\.$/, '') ?? storedText(value), locale);
    },
    affixes: ({ locale }) => affixes(locale),
  };
}

// Prices are written `12,-` in German and `12.–` in Switzerland.
const dashForCents = /(?<=\d[.,])[-—]{1,2}$/;
const hasDashForCents = (number: string) => dashForCents.test(number);
const withCents = (number: string) => number.replace(dashForCents, '0');

const signKey = (unit: string) => foldCharacters(unit).toLowerCase().replace(/[ .]/g, '').replace('￥', '¥');

/** The code, the signs and the name that a currency has in a locale. */
function signsOf(currency: string, locale: string): Set<string> {
  const written = (['symbol', 'narrowSymbol', 'name'] as const).flatMap((currencyDisplay) => {
    const format = formatIn(locale, { style: 'currency', currency, currencyDisplay, minimumFractionDigits: 0 });
    return [1, 2, 5, 1.5].flatMap((amount) => format.formatToParts(amount).filter(({ type }) => type === 'currency'));
  });
  return new Set([currency, ...written.map(({ value }) => value), ...(everydaySigns[currency] ?? [])].map(signKey));
}

/** What people write on price tags, and Intl does not. */
const everydaySigns: Record<string, string[]> = {
  CHF: ['Fr', 'SFr'],
  CNY: ['元', 'RMB'],
  INR: ['Rs'],
  USD: ['US$'],
};

function affixesOf(format: Intl.NumberFormat): Affixes {
  const parts = format.formatToParts(1);
  const at = parts.findIndex(({ type }) => type === 'currency' || type === 'percentSign');
  const unit = parts[at]?.value ?? '';
  return at < parts.findIndex(({ type }) => type === 'integer') ? { prefix: unit } : { suffix: unit };
}

// Without a second choice, Intl would use the server's own locale for a language that it does not know.
function formatIn(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  return new Intl.NumberFormat([locale, 'en'], { numberingSystem: 'latn', ...options });
}
