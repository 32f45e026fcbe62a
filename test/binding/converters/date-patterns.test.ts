import { expect, test } from 'vitest';
import { date, dateTime, time } from '../../../framework/binding/converters/dates.js';
import { SetupError } from '../../../framework/setup-error.js';
import { outcome } from './notations.js';

const converters = { date, time, dateTime };
const berlin = { locale: 'de', timeZone: 'Europe/Berlin' };

test.each([
  ['date', 'MM/dd/yyyy', '2024-03-04', '03/04/2024'],
  ['date', 'yyyyMMdd', '0987-03-04', '09870304'],
  ['date', 'yyyy-dd-MM', '2024-03-04', '2024-04-03'],
  ['date', 'd. MMMM uuuu', '2024-03-04', '4. März 2024'],
  ['time', "h 'o''clock' a", '15:00', "3 o'clock PM"],
  ['time', "HH'h'mm", '09:05', '09h05'],
  ['time', 'HH:mm', '09:05:07', '09:05:07'],
  ['dateTime', 'yyyy/MM/dd HH:mm:ss', new Date('2024-06-15T12:30:05Z'), '2024/06/15 14:30:05'],
  ['dateTime', 'yyyy/MM/dd HH:mm:ss', new Date('2024-06-15T12:30:05.120Z'), '2024/06/15 14:30:05.120'],
  ['dateTime', 'yyyy/MM/dd HH:mm', new Date('2024-10-27T01:30Z'), '2024/10/27 02:30 +01:00'],
  ['dateTime', "yyyy-MM-dd'T'HH:mm:ss.SSSZ", new Date('2024-06-15T12:30Z'), '2024-06-15T14:30:00.000+0200'],
  ['dateTime', 'dd.MM.yyyy', new Date('2024-06-14T22:00Z'), '15.06.2024'],
  ['dateTime', 'dd.MM.yyyy', new Date('2024-06-15T12:30Z'), '2024-06-15T14:30'],
])('to.%s with %j draws %o as %j and reads it back', (kind, pattern, value, text) => {
  const converter = converters[kind].with({ pattern });
  expect(converter.format(value, berlin)).toBe(text);
  expect(converter.parse(text, berlin)).toEqual(value);
  expect(converter.picker).toBeUndefined();
});

test("a pattern takes the place of the locale's notation, but not of ISO", () => {
  const converter = date.with({ pattern: 'MM/dd/yyyy' });
  const read = (text) => outcome(converter, text, 'de');
  expect(['3/4/2024', '2024-03-04'].map(read)).toEqual(['2024-03-04', '2024-03-04']);
  for (const text of ['4.3.2024', '02/30/2024', '03/04/24']) expect(read(text)).toEqual({ refused: 'date' });
  expect(converter.parse('x', berlin).args).toEqual(['03/27/2024']);
});

test.each([
  ['date', 'dd.MM.yy', 'two-digit year'],
  ['date', 'YYYY-MM-DD', "cannot have 'YYYY'"],
  ['date', 'yyyy-mm-dd', "cannot have 'mm'"],
  ['date', 'MM/yyyy', "has no 'd'"],
  ['date', 'yyyyMd', 'varying width'],
  ['date', '', "has no 'y'"],
  ['time', 'hh:mm', "has 'h' but no 'a'"],
  ['time', "HH 'Uhr", 'not closed'],
  ['dateTime', 'yyyy-MM-dd HH:MM', "has 'M' twice"],
])('to.%s refuses the pattern %j', (kind, pattern, problem) => {
  expect(() => converters[kind].with({ pattern })).toThrow(SetupError);
  expect(() => converters[kind].with({ pattern })).toThrow(problem);
});
