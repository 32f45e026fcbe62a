import type { Notation } from '../converter.js';
import { perLocale } from './per-locale.js';

/** The years that people live by in calendars that count differently: 1990 is 2533 in Thailand and 1369 in Iran. */
const yearsByCalendar: Record<string, readonly [first: number, last: number]> = {
  buddhist: [2301, 2800],
  persian: [1200, 1699],
  islamic: [1300, 1500],
  hebrew: [5600, 5900],
  roc: [1, 200],
};

const eraForm = / (?:AD|CE)$/i;

const ownYears = perLocale((locale) => {
  // Node 20 has a property where later versions have a method.
  const info: Intl.Locale & { calendars?: string[]; getCalendars?(): string[] } = new Intl.Locale(locale);
  const calendars = info.getCalendars?.() ?? info.calendars ?? [];
  return Object.entries(yearsByCalendar).flatMap(([name, years]) => (calendars.includes(name) ? [years] : []));
});

/** Whether a year is more likely one of the visitor's own calendar than a Gregorian one. */
export function isOwnYear(year: number, { locale, browserLocale = locale }: Notation): boolean {
  const isIn = (tag: string | undefined) => ownYears(tag).some(([first, last]) => year >= first && year <= last);
  return locale !== undefined && (year < 1700 || year > 2300) && (isIn(locale) || isIn(browserLocale));
}

/** Marks a Gregorian year that would be taken for one of the visitor's own calendar, so that it reads back. */
export function withEra(text: string, year: number, notation: Notation): string {
  return isOwnYear(year, notation) ? `${text} AD` : text;
}

export function withoutEra(text: string): string {
  return text.replace(eraForm, '');
}
