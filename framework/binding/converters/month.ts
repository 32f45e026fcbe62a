import type { Notation, ScalarConverter } from '../converter.js';
import { dateNotation } from './date-notation.js';
import { isRead } from './doubt.js';
import { pad, readIsoDay } from './iso-dates.js';
import { readLocalMonth } from './local-days.js';
import { plainText } from './names.js';
import { withEra } from './own-calendars.js';
import { readGregorian, refusal } from './read-dates.js';
import { storedDay } from './stored-dates.js';
import { storedText } from './stored-text.js';
import type { Day } from './wall-clock.js';

const readIsoMonth = (text: string) => readIsoDay(`${text}-01`);
const writeIsoMonth = (day: Day) => `${pad(day.year, 4)}-${pad(day.month)}`;

const formatWith =
  (write: (day: Day, locale: string | undefined) => string) => (value: unknown, notation: Notation) => {
    const day = (typeof value === 'string' && readIsoMonth(value)) || storedDay(value, notation.timeZone);
    return day ? withEra(write(day, notation.locale), day.year, notation) : storedText(value);
  };

/** A month of a year, as `YYYY-MM`. */
export const month: ScalarConverter<string> = {
  kind: 'month',
  parse(text, notation) {
    const { locale } = notation;
    // Firefox and Safari have no picker for a month, so people type one there.
    const read = (folded: string) =>
      readIsoMonth(folded) ?? (locale === undefined ? undefined : readLocalMonth(plainText(folded), locale));
    const day = readGregorian(text, notation, read);
    return isRead(day) ? writeIsoMonth(day) : refusal('month', month.format('2024-03', notation), day, notation);
  },
  format: formatWith(writeLocalMonth),
  picker: {
    type: 'month',
    format: formatWith(writeIsoMonth),
    canShow: (text) => text === '' || readIsoMonth(text) !== undefined,
  },
};

function writeLocalMonth(day: Day, locale: string | undefined): string {
  const { order, separator, hasOwnCalendar } = dateNotation(locale);
  if (locale === undefined || order === undefined || hasOwnCalendar) return writeIsoMonth(day);
  const parts = [pad(day.month), pad(day.year, 4)];
  return (order === 'ymd' ? parts.reverse() : parts).join(separator);
}
