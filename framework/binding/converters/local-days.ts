import { dateFormat, dateNotation } from './date-notation.js';
import { dayWords, tokenForm } from './day-words.js';
import { Doubt, firstReading, isRead, type Reading } from './doubt.js';
import { pad, writeIsoDay } from './iso-dates.js';
import type { Found } from './names.js';
import { perLocale } from './per-locale.js';
import { asUtc, type Day, isRealDay } from './wall-clock.js';

const ordinalForm = /(?<!\d)(\d+)(?:st|nd|rd|th|er|\.?º)(?!\p{L})/gu;

/** Reads a day as people write it in a locale, from plain text. A weekday must be the right one. */
export function readLocalDay(text: string, locale: string): Reading<Day> {
  if (/^(?:\d{6}|\d{8})$/.test(text)) return new Doubt('dateSeparators');
  const bare = text.replace(ordinalForm, '$1 ');
  const withWeekday = ({ meanings, rest }: Found<number>) => {
    const day = readWithoutWeekday(rest.replace(/\( +\)/, ' '), locale);
    return !isRead(day) || meanings.length === 0 || meanings.includes(weekdayOf(day)) ? day : new Doubt('weekday');
  };
  const day = firstReading([{ meanings: [], rest: bare }, ...dayWords(locale).weekdays.findIn(bare)], withWeekday);
  // In `3rd 2 2024` the 3 is the day, whatever the locale's order.
  const ordinals = [...text.matchAll(ordinalForm)].map(([, digits]) => Number(digits));
  return isRead(day) && ordinals.length > 0 && !ordinals.includes(day.day) ? undefined : day;
}

function readWithoutWeekday(text: string, locale: string): Reading<Day> {
  return withMonthName(text, locale, (numbers, months) => {
    if (numbers.length !== (months.length > 0 ? 2 : 3)) return undefined;
    const isYearFirst = (numbers[0]?.length ?? 0) > 2;
    const year = (isYearFirst ? numbers.shift() : numbers.pop()) ?? '';
    if (year.length > 4 || numbers.some((digits) => digits.length > 2)) return undefined;
    if (year.length < 4) return new Doubt('shortYear');

    const [first = 0, second = 0] = numbers.map(Number);
    const pairs =
      months.length > 0
        ? months.map((month) => [month, first] as const)
        : ordersOf(text, isYearFirst, locale).map((order) =>
            order === 'md' ? ([first, second] as const) : ([second, first] as const),
          );
    const days = pairs.map(([month, day]) => ({ year: Number(year), month, day })).filter(isRealDay);
    return new Set(days.map(writeIsoDay)).size > 1 ? new Doubt('ambiguousDate', days) : days[0];
  });
}

function ordersOf(text: string, isYearFirst: boolean, locale: string): readonly ('dm' | 'md')[] {
  const { ordersBeforeYear, separator, hasDayAfterYear } = dateNotation(locale);
  if (isYearFirst) return hasDayAfterYear ? ['md', 'dm'] : ['md'];
  // Dots mark a European date, so they cast doubt on the order in a month-first locale.
  const looksEuropean = ordersBeforeYear.includes('md') && separator !== '.' && /\d\. ?\d/.test(text);
  return looksEuropean ? ['dm', 'md'] : ordersBeforeYear;
}

/** Reads a month and its year from plain text, as that month's first day. */
export function readLocalMonth(text: string, locale: string): Reading<Day> {
  if (/^\d{6}$/.test(text)) return new Doubt('dateSeparators');
  return withMonthName(text, locale, (numbers, months) => {
    if (months.length > 1 || numbers.length + months.length !== 2) return undefined;
    const year = ((numbers[0]?.length ?? 0) > 2 ? numbers.shift() : numbers.pop()) ?? '';
    if (year.length < 4) return new Doubt('shortYear');
    const day = { year: Number(year), month: months[0] ?? Number(numbers[0]), day: 1 };
    return year.length === 4 && (numbers[0]?.length ?? 0) <= 2 && isRealDay(day) ? day : undefined;
  });
}

/** Tries each word that may be a month's name, and then none. Only numbers and fillers may be left beside it. */
function withMonthName(
  text: string,
  locale: string,
  read: (numbers: string[], months: readonly number[]) => Reading<Day>,
): Reading<Day> {
  const { months, fillers } = dayWords(locale);
  return firstReading([...months.findIn(text), { meanings: [], rest: text }], ({ meanings, rest }) => {
    const isUnderstood = !/^-\d/.test(text) && (rest.match(tokenForm) ?? []).every((token) => fillers.has(token));
    return isUnderstood ? read(rest.match(/\d+/g) ?? [], meanings) : undefined;
  });
}

/** Monday is 1. */
function weekdayOf(day: Day): number {
  return new Date(asUtc({ ...day, hour: 0, minute: 0 })).getUTCDay() || 7;
}

export function writeLocalDay(value: Day, locale: string): string {
  const { order, separator, hasOwnCalendar, hasDayAfterYear } = dateNotation(locale);
  if (order === undefined || hasOwnCalendar || hasDayAfterYear) return writeIsoDay(value);
  const [year, month, day] = [pad(value.year, 4), pad(value.month), pad(value.day)];
  return { dmy: [day, month, year], mdy: [month, day, year], ymd: [year, month, day] }[order].join(separator);
}

/** A day with its month's name, which leaves no doubt about the order. */
export function spellDay(day: Day, locale: string): string {
  return longFormat(locale).format(asUtc({ ...day, hour: 0, minute: 0 }));
}

const longFormat = perLocale((locale) => dateFormat(locale, { dateStyle: 'long' }));
