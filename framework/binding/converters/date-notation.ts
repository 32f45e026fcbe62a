import { BoundedCache } from '../../bounded-cache.js';
import { foldCharacters } from './fold-characters.js';

/** How one locale writes dates and times. Words are keyed by `wordKey`. */
export interface DateNotation {
  /** The order of the numbers, or undefined where readers of this locale do not agree on one. */
  readonly order: 'dmy' | 'mdy' | 'ymd' | undefined;
  readonly separator: string;
  /** Whether people here count years differently, as in Thailand and Iran. */
  readonly hasOwnCalendar: boolean;
  readonly shortMonths: readonly string[];
  readonly longMonths: readonly string[];
  readonly months: ReadonlyMap<string, number>;
  /** The words for before and after noon. */
  readonly periods: readonly string[];
  /** Words that stand between the parts and add nothing, such as `de` in Spanish or `年` in Japanese. */
  readonly fillers: ReadonlySet<string>;
}

export const wordForm = /[\p{L}\p{M}]+/gu;

const notations = new BoundedCache<DateNotation>(500);
const afternoon = Date.UTC(2001, 10, 23, 15);
const morning = Date.UTC(2001, 10, 23, 9);

export function dateNotation(locale: string): DateNotation {
  return notations.get(locale) ?? notations.set(locale, describe(locale));
}

/** A word without what people write in different ways: letter case, accents, dots and spaces. */
export function wordKey(word: string): string {
  return foldCharacters(word)
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f. ]/g, '');
}

function describe(locale: string): DateNotation {
  // Without a second choice, Intl would use the server's own locale for a language that it does not know.
  const locales = [locale, 'en'];
  const format = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locales, { calendar: 'gregory', numberingSystem: 'latn', timeZone: 'UTC', ...options });
  const eachMonth = (write: (instant: number) => string) =>
    Array.from({ length: 12 }, (_, month) => write(Date.UTC(2001, month, 15)));

  const numeric = format({ year: 'numeric', month: 'numeric', day: 'numeric' });
  const short = format({ year: 'numeric', month: 'short', day: 'numeric' });
  const long = format({ dateStyle: 'long' });
  const twelveHour = format({ hour: 'numeric', hour12: true });
  const shortMonths = eachMonth(format({ month: 'short' }).format);
  const longMonths = eachMonth(format({ month: 'long' }).format);
  // Slavic languages and Greek inflect a month's name when it stands in a date.
  const inDates = [short, long].map((style) => eachMonth((instant) => partOf(style, instant, 'month')));
  const literals = [numeric, long, format({ dateStyle: 'long', timeStyle: 'short' })]
    .flatMap((style) => style.formatToParts(afternoon))
    .filter(({ type }) => type === 'literal');

  return {
    order: orderOf(numeric),
    separator: /\d\D*?([./-])/.exec(numeric.format(afternoon))?.[1] ?? '/',
    hasOwnCalendar: new Intl.DateTimeFormat(locales).resolvedOptions().calendar !== 'gregory',
    shortMonths,
    longMonths,
    months: new Map(
      [...inDates, shortMonths, longMonths].flatMap((names) =>
        names.map((name, at) => [wordKey(name), at + 1] as const),
      ),
    ),
    periods: [morning, afternoon].map((instant) => partOf(twelveHour, instant, 'dayPeriod')),
    fillers: new Set(literals.flatMap(({ value }) => value.match(wordForm) ?? []).map(wordKey)),
  };
}

function partOf(format: Intl.DateTimeFormat, instant: number, part: Intl.DateTimeFormatPartTypes): string {
  return format.formatToParts(instant).find(({ type }) => type === part)?.value ?? '';
}

function orderOf(numeric: Intl.DateTimeFormat): DateNotation['order'] {
  // Intl takes English with no known region for American, but most who write English put the day first.
  if (/^en(?:-[A-Z][a-z]{3})?(?:-u-|$)/.test(numeric.resolvedOptions().locale)) return undefined;
  const order = numeric
    .formatToParts(afternoon)
    .map(({ type }) => (type === 'year' || type === 'month' || type === 'day' ? type.charAt(0) : ''))
    .join('');
  return order === 'dmy' || order === 'mdy' || order === 'ymd' ? order : undefined;
}
