import { type Notation, Unreadable } from '../converter.js';
import { dateNotation } from './date-notation.js';
import { dayWords } from './day-words.js';
import { foldCharacters } from './fold-characters.js';
import { pad, writeIsoDay } from './iso-dates.js';
import { plainText } from './names.js';
import { isOwnYear, withoutEra } from './own-calendars.js';
import { storedDay } from './stored-dates.js';
import { trimText } from './text.js';
import { isRealDay, longestDate } from './wall-clock.js';

export type DatePart = 'day' | 'month' | 'year';

/** A day in three controls. */
export interface DateParts {
  /** The locale's order. Where it has none that all its readers share, the day is first. */
  order(notation: Notation): readonly DatePart[];
  /** The three texts, which are empty for a value that is no day. A `Date` that is no midnight is taken in the zone. */
  split(value: unknown, notation?: Notation): Record<DatePart, string>;
  /** The day as `YYYY-MM-DD`. Three blank parts are refused as any other missing ones. */
  join(texts: Readonly<Partial<Record<DatePart, string>>>, notation: Notation): string | Unreadable;
}

const orders = {
  dmy: ['day', 'month', 'year'],
  mdy: ['month', 'day', 'year'],
  ymd: ['year', 'month', 'day'],
} as const;
const missing = { day: 'missingDay', month: 'missingMonth', year: 'missingYear' };
const exampleYear = ['2024'];

export const dateParts: DateParts = {
  order: ({ locale }) => orders[dateNotation(locale).order ?? 'dmy'],

  split(value, notation) {
    const day = storedDay(value, notation?.timeZone ?? 'UTC');
    return day
      ? { day: String(day.day), month: String(day.month), year: pad(day.year, 4) }
      : { day: '', month: '', year: '' };
  },

  join(texts, notation) {
    const textOf = (part: DatePart) => trimText(texts[part] ?? '');
    const [blank, otherBlank] = orders.dmy.filter((part) => textOf(part) === '');
    if (blank) return new Unreadable(otherBlank ? 'missingParts' : missing[blank]);
    if (orders.dmy.some((part) => textOf(part).length > longestDate)) return new Unreadable('noSuchDay');

    const { months, fillers } = dayWords(notation.locale);
    // A number may have a dot, an English ending or the locale's word after it: `15.`, `15th`, `15日`.
    const digitsOf = (text: string) => {
      const [, digits = '', word = ''] = /^(\d+) ?(?:st|nd|rd|th|er|º)?(\D*?)\.?$/.exec(plainText(text)) ?? [];
      return word === '' || fillers.has(word) ? digits : '';
    };

    const writtenYear = foldCharacters(textOf('year'));
    const year = digitsOf(withoutEra(writtenYear));
    if (year.length !== 4 || Number(year) === 0) return new Unreadable('shortYear', exampleYear);
    if (withoutEra(writtenYear) === writtenYear && isOwnYear(Number(year), notation))
      return new Unreadable('calendar', exampleYear);

    const [named, otherNamed] = months.meaningsOf(textOf('month'));
    const month = named ?? Number(digitsOf(textOf('month')));
    if (otherNamed || month < 1 || month > 12) return new Unreadable('noSuchMonth');
    const day = { year: Number(year), month, day: Number(digitsOf(textOf('day'))) };
    return isRealDay(day) ? writeIsoDay(day) : new Unreadable('noSuchDay');
  },
};
