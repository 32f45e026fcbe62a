import { type DateNotation, dateNotation, wordForm, wordKey } from './date-notation.js';
import { combine, offsetForm, pad, toClock, writeIsoClock, writeIsoDay, writeOffset } from './iso-dates.js';
import { type Clock, type Day, hourOfDay, isRealDay, type WallClock } from './wall-clock.js';

const clockForm =
  /^(\D*)(\d{1,2})(?:(?:[:.]| ?[h時时点點시] ?)(\d\d)(?:(?:[:.]|[分분] ?)(\d\d)(?:[.,](\d{1,9}))?)?)?(\D*)$/i;
const clockWords = /(?:uhr|h|hrs?|[時时点點시分분秒초])$/;
const trailingOffset = new RegExp(`^(.+?) ?(${offsetForm})$`, 'i');

/** Reads a day as people write it in a locale. The year must have four digits. */
export function readLocalDay(text: string, locale: string): Day | undefined {
  const notation = dateNotation(locale);
  const named: number[] = [];
  const bare = text.replace(/(?<=\d)(?:st|nd|rd|th|er|º)(?!\p{L})/giu, ' ').replace(wordForm, (word) => {
    const key = wordKey(word);
    const month = notation.months.get(key) ?? dateNotation('en').months.get(key);
    if (month) named.push(month);
    return month || notation.fillers.has(key) ? ' ' : word;
  });
  const match = /^[ .]*(\d+)[ ,./-]+(\d+)(?:[ ,./-]+(\d+))?[ ,.]*$/.exec(bare);
  if (!match) return undefined;

  const numbers = match.slice(1).filter((digits) => digits !== undefined);
  if (numbers.length + named.length !== 3) return undefined;
  const isYearFirst = numbers[0]?.length === 4;
  const year = isYearFirst ? numbers.shift() : numbers.pop();
  if (year?.length !== 4 || numbers.some((digits) => digits.length > 2)) return undefined;
  // The Thai year 2533 and the Persian year 1369 are both 1990, and must not be stored as they stand.
  if (notation.hasOwnCalendar && (Number(year) < 1700 || Number(year) > 2300)) return undefined;

  const [first = 0, second = 0] = [...named, ...numbers.map(Number)];
  const order = isYearFirst || named.length > 0 ? 'mdy' : orderWithYearLast(first, second, text, notation);
  const [month, day] = order === 'mdy' ? [first, second] : [second, first];
  const result = { year: Number(year), month, day };
  return order && isRealDay(result) ? result : undefined;
}

function orderWithYearLast(first: number, second: number, text: string, { order, separator }: DateNotation) {
  // Dots mark a European date, so they cast doubt on the order in a month-first locale.
  if (order === 'dmy' || (order === 'mdy' && (separator === '.' || !text.includes('.')))) return order;
  if (first > 12 || first === second) return 'dmy';
  return second > 12 ? 'mdy' : undefined;
}

/** Reads a time on the 24-hour clock, or on the 12-hour clock with the English or the locale's word for the period. */
export function readLocalClock(text: string, locale: string): Clock | undefined {
  const match = clockForm.exec(text);
  if (!match) return undefined;
  const [, before = '', hour, minute, second, fraction, after = ''] = match;
  if (!/^[ \p{L}\p{M}][ .\p{L}\p{M}]*$/u.test(`${before}${after} `)) return undefined;

  const words = wordKey(before + after);
  // A bare number may be an hour, or the start of something that was cut off.
  if (words === '') return minute === undefined ? undefined : toClock(Number(hour), minute, second, fraction);
  const periods = ['am', 'pm', ...dateNotation(locale).periods.map(wordKey)];
  const word = periods.includes(words) ? words : words.replace(clockWords, '');
  if (word === '') return toClock(Number(hour), minute, second, fraction);
  const period = periods.indexOf(word);
  return period < 0 ? undefined : toClock(hourOfDay(Number(hour), period % 2 === 1), minute, second, fraction);
}

/** Reads a day, then a time, then perhaps an offset. */
export function readLocalDateTime(text: string, locale: string): WallClock | undefined {
  const [, local = text, offset] = trailingOffset.exec(text) ?? [];
  for (const gap of local.matchAll(/[ ,]+|(?<=日)/g)) {
    const clock = readLocalClock(local.slice(gap.index + gap[0].length), locale);
    const wall = clock && combine(readLocalDay(local.slice(0, gap.index), locale), clock, offset);
    if (wall) return wall;
  }
  return undefined;
}

export function writeLocalDay(value: Day, locale: string): string {
  const { order, separator, hasOwnCalendar } = dateNotation(locale);
  if (order === undefined || hasOwnCalendar) return writeIsoDay(value);
  const [year, month, day] = [pad(value.year, 4), pad(value.month), pad(value.day)];
  return { dmy: [day, month, year], mdy: [month, day, year], ymd: [year, month, day] }[order].join(separator);
}

export function writeLocalDateTime(wall: WallClock, locale: string): string {
  const offset = wall.offset === undefined ? '' : ` ${writeOffset(wall.offset)}`;
  return `${writeLocalDay(wall, locale)} ${writeIsoClock(wall)}${offset}`;
}
