import { perLocale } from './per-locale.js';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** How one locale writes dates and times. */
export interface DateNotation {
  /** The order of the numbers, or undefined where readers of this locale do not agree on one. */
  readonly order: DateOrder | undefined;
  /** The orders in which the day and the month may stand before a year. */
  readonly ordersBeforeYear: readonly ('dm' | 'md')[];
  /** Whether the day may follow a year that stands first, as in Kyrgyz. */
  readonly hasDayAfterYear: boolean;
  readonly separator: string;
  /** Whether people here count years differently, as in Thailand and Iran. */
  readonly hasOwnCalendar: boolean;
  readonly shortMonths: readonly string[];
  readonly longMonths: readonly string[];
  /** The words for before and after noon. */
  readonly periods: readonly string[];
}

export const afternoon = Date.UTC(2001, 10, 23, 15, 4, 5);
const morning = Date.UTC(2001, 10, 23, 9);

/** A format of the Gregorian calendar with ASCII digits, in UTC unless the options name a zone. */
export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  // Without a second choice, Intl would use the server's own locale for a language that it does not know.
  return new Intl.DateTimeFormat([locale, 'en'], {
    calendar: 'gregory',
    numberingSystem: 'latn',
    timeZone: 'UTC',
    ...options,
  });
}

export function partOf(format: Intl.DateTimeFormat, instant: number, part: Intl.DateTimeFormatPartTypes): string {
  return format.formatToParts(instant).find(({ type }) => type === part)?.value ?? '';
}

export const dateNotation = perLocale((locale): DateNotation => {
  const monthNames = (month: 'short' | 'long') => {
    const format = dateFormat(locale, { month });
    return Array.from({ length: 12 }, (_, index) => format.format(Date.UTC(2001, index, 15)));
  };
  const numeric = dateFormat(locale, { year: 'numeric', month: 'numeric', day: 'numeric' });
  const styled = (['short', 'medium'] as const).map((dateStyle) => dateFormat(locale, { dateStyle }));
  const orders = [numeric, ...styled].map(orderOf);
  const twelveHour = dateFormat(locale, { hour: 'numeric', hour12: true });
  // Intl takes English with no known region for American, but most who write English put the day first.
  const isPlainEnglish = /^en(?:-[A-Z][a-z]{3})?(?:-u-|$)/.test(numeric.resolvedOptions().locale);
  const isDisputed = isPlainEnglish || (orders.includes('dmy') && orders.includes('mdy'));
  const yearLast = (['dm', 'md'] as const).find((order) => orders.includes(`${order}y`));

  return {
    order: isDisputed ? undefined : (['dmy', 'mdy', 'ymd'] as const).find((order) => order === orders[0]),
    ordersBeforeYear: isDisputed || !yearLast ? ['dm', 'md'] : [yearLast],
    hasDayAfterYear: orders.includes('ydm'),
    separator: /\d\D*?([./-])/.exec(numeric.format(afternoon))?.[1] ?? '/',
    hasOwnCalendar: new Intl.DateTimeFormat([locale, 'en']).resolvedOptions().calendar !== 'gregory',
    shortMonths: monthNames('short'),
    longMonths: monthNames('long'),
    periods: [morning, afternoon].map((instant) => partOf(twelveHour, instant, 'dayPeriod')),
  };
});

/** The order of a format's numbers. A month's name is none. */
function orderOf(format: Intl.DateTimeFormat): string {
  return format
    .formatToParts(afternoon)
    .map(({ type, value }) => (/^(?:year|month|day)$/.test(type) && /^\d+$/.test(value) ? type.charAt(0) : ''))
    .join('');
}
