import fc from 'fast-check';
import { to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { assertProperty } from '../../support/properties.js';
import { locales, reading } from './notations.js';

const notationOf = (locale) => ({ locale, timeZone: 'UTC' });
const days = fc
  .date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));

describe('to.month', () => {
  test.each([
    [undefined, '2024-06'],
    ['en', 'June 2024'],
    ['en', '6/2024'],
    ['en', '2024/6'],
    ['de', '06.2024'],
    ['de', 'jun. 2024'],
    ['es', 'junio de 2024'],
    ['ja', '２０２４年６月'],
    ['ar', '٦/٢٠٢٤'],
  ])('in %s, %j is June 2024', (locale, text) => {
    expect(reading(to.month, text, locale)).toBe('2024-06');
  });

  test.each([
    '2024-13',
    '0/2024',
    '2024',
    'June',
    '2024-06-15',
    '15 June 2024',
    'June July 2024',
    '0000-01',
    '6/20245',
  ])('%j is refused', (text) => expect(reading(to.month, text, 'en')).toEqual({ refused: 'month' }));

  test('it reads back what it or its picker draws', () => {
    assertProperty(
      fc.property(days, fc.constantFrom(...locales), (day, locale) => {
        for (const writer of [to.month, to.month.picker])
          expect(reading(to.month, writer.format(day.slice(0, 7), notationOf(locale)), locale)).toBe(day.slice(0, 7));
      }),
    );
  });

  test("it draws a stored day's month, and its picker shows only ISO", () => {
    expect(to.month.format(new Date('2024-06-01'), notationOf('de'))).toBe('06.2024');
    expect(['', '2024-06', '6/2024', '2024-13'].map(to.month.picker.canShow)).toEqual([true, true, false, false]);
  });
});

describe('a day in three parts', () => {
  const { parts } = to.date;
  const join = (locale, day, month, year) => {
    const result = parts.join({ day, month, year }, notationOf(locale));
    return result.rule ?? result;
  };

  test("the parts stand in the locale's order", () => {
    expect(['de', 'en', 'en-US', 'ja'].map((locale) => parts.order(notationOf(locale)).join(' '))).toEqual([
      'day month year',
      'day month year',
      'month day year',
      'year month day',
    ]);
  });

  test.each([
    ['en', ' 15th', 'jun', '1990\u200b'],
    ['de', '15.', 'Juni', '1990'],
    ['de', '15', '06.', '1990'],
    ['ar', '١٥', '٦', '١٩٩٠'],
    ['ja', '１５日', '6月', '1990年'],
    ['ko', '15일', '06월', '1990년'],
  ])('in %s, %j, %j and %j are 15 June 1990', (...texts) => {
    expect(join(...texts)).toBe('1990-06-15');
  });

  test.each([
    ['en', '', '6', '1990', 'missingDay'],
    ['en', '15', ' ', '1990', 'missingMonth'],
    ['en', '15', '6', undefined, 'missingYear'],
    ['en', '', '', '1990', 'missingParts'],
    ['en', '31', '6', '1990', 'noSuchDay'],
    ['en', '29', '2', '1900', 'noSuchDay'],
    ['en', '1.5', '6', '1990', 'noSuchDay'],
    ['en', '6', '15', '1990', 'noSuchMonth'],
    ['fr', '6', 'jui', '1990', 'noSuchMonth'],
    ['en', '15', '6', '90', 'shortYear'],
    ['th', '15', '6', '2533', 'calendar'],
  ])('in %s, %j, %j and %j are refused as %s', (locale, day, month, year, rule) => {
    expect(join(locale, day, month, year)).toBe(rule);
  });

  test('what is split joins again, and no value gives empty parts', () => {
    assertProperty(fc.property(days, (day) => parts.join(parts.split(day), notationOf('de')) === day));
    expect(parts.split(null)).toEqual({ day: '', month: '', year: '' });
  });
});
