import { afterEach, describe, expect, test, vi } from 'vitest';
import { date, dateTime, time } from '../../../framework/binding/converters/dates.js';
import { locales, outcome } from './notations.js';

const berlin = { locale: 'de', timeZone: 'Europe/Berlin' };

afterEach(() => vi.unstubAllEnvs());

describe('to.date', () => {
  test.each([
    ['de', '15.6.1990'],
    ['de', '15. 06. 1990'],
    ['de', '15. Juni 1990'],
    ['en-US', '6/15/1990'],
    ['en-US', 'June 15th, 1990'],
    ['en-GB', '15/06/1990'],
    ['en-GB', '15-jun-1990'],
    ['en', '6/15/1990'],
    ['en', '15/6/1990'],
    ['es', '15 de junio de 1990'],
    ['ru', '15 июня 1990 г.'],
    ['ja', '1990年6月15日'],
    ['ja', '１９９０／６／１５'],
    ['ko', '1990. 6. 15.'],
    ['ar-EG', '١٥\u200f/٦\u200f/١٩٩٠'],
    ['th', '15/6/1990'],
    ...locales.map((locale) => [locale, '1990-06-15']),
  ])('in %s, %j is 15 June 1990', (locale, text) => {
    expect(outcome(date, text, locale)).toBe('1990-06-15');
  });

  test('the region decides between day and month', () => {
    const read = (locale) => outcome(date, '03/04/2024', locale);
    expect(['en-US', 'en-GB', 'fr'].map(read)).toEqual(['2024-03-04', '2024-04-03', '2024-04-03']);
  });

  test.each([
    ['en', '03/04/2024'],
    ['en-BR', '03/04/2024'],
    ['en-CA', '03/04/2024'],
    ['ja', '03/04/2024'],
    ['en-US', '03.04.2024'],
    ['en-US', '15/06/1990'],
    ['de', '15.6.90'],
    ['de', '90-06-15'],
    ['de', '15.6.199'],
    ['de', '15.6.19900'],
    ['de', '15.6.'],
    ['de', '15061990'],
    ['de', '15. Juni Juli 1990'],
    ['de', '15.6.1990 abends'],
    ['de', '29.2.1900'],
    ['en', '2023-02-30'],
    ['en', '2023-13-01'],
    ['en', '0000-01-01'],
    ['en', '1990-06-15T00:00:00Z'],
    ['th', '15/6/2533'],
    ['fa', '۱۳۶۹/۳/۲۵'],
    [undefined, '15.6.1990'],
    [undefined, '1990/06/15'],
  ])('in %s, %j is refused', (locale, text) => {
    expect(outcome(date, text, locale)).toEqual({ refused: 'date' });
  });

  test.each([
    ['de', '15.06.1990'],
    ['en-US', '06/15/1990'],
    ['ja', '1990/06/15'],
    ['en', '1990-06-15'],
    ['th', '1990-06-15'],
    [undefined, '1990-06-15'],
  ])('in %s it is drawn as %s', (locale, text) => {
    expect(date.format('1990-06-15', { locale, timeZone: 'UTC' })).toBe(text);
  });

  test.each(['Pacific/Kiritimati', 'America/Los_Angeles', 'UTC'])('a day stays that day on a server in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    for (const stored of ['1990-06-15', '1990-06-15 00:00:00', new Date('1990-06-15'), new Date(1990, 5, 15)]) {
      expect(date.parse(date.format(stored, berlin), berlin)).toBe('1990-06-15');
    }
  });
});

describe('to.time', () => {
  test.each([
    [undefined, '14:30', '14:30'],
    [undefined, '14:30:05', '14:30:05'],
    [undefined, '14:30:00.000', '14:30:00'],
    ['de', '9:05', '09:05'],
    ['de', '14.30 Uhr', '14:30'],
    ['fr', '14 h 30', '14:30'],
    ['fr', '14h', '14:00'],
    ['en', '2:30\u202fPM', '14:30'],
    ['en', '12am', '00:00'],
    ['en', '12:15 p.m.', '12:15'],
    ['ja', '午後2時30分', '14:30'],
    ['ar', '٢:٣٠ م', '14:30'],
  ])('in %s, %j is %s', (locale, text, expected) => {
    expect(outcome(time, text, locale)).toBe(expected);
  });

  test.each(['24:00', '12:60', '12:30:60', '13:00 pm', '14', '1430', '9:5', '-9:05', '9:05 EST', '14:30:00.5'])(
    '%j is refused',
    (text) => expect(outcome(time, text, 'en')).toEqual({ refused: 'time' }),
  );

  test('a stored time loses its microseconds, and a Date is read in the zone', () => {
    expect(time.format('14:30:05.123456', berlin)).toBe('14:30:05');
    expect(time.format(new Date('2024-01-01T13:30Z'), berlin)).toBe('14:30');
  });
});

describe('to.dateTime', () => {
  test.each([
    [undefined, 'UTC', '2024-06-15T14:30', '2024-06-15T14:30Z'],
    [undefined, 'Europe/Berlin', '2024-06-15 14:30:05.25', '2024-06-15T12:30:05.250Z'],
    [undefined, 'Europe/Berlin', '2024-06-15T14:30:00.123456Z', '2024-06-15T14:30:00.123Z'],
    [undefined, 'Europe/Berlin', '2024-06-15T14:30-0330', '2024-06-15T18:00Z'],
    ['de', 'Europe/Berlin', '15.1.2024, 14:30', '2024-01-15T13:30Z'],
    ['de', 'Europe/Berlin', '27.10.2024 02:30', '2024-10-27T00:30Z'],
    ['de', 'Europe/Berlin', '27.10.2024 02:30 +01:00', '2024-10-27T01:30Z'],
    ['en-US', 'America/New_York', '11/3/2024 1:30 AM', '2024-11-03T05:30Z'],
    ['en-US', 'UTC', 'June 15, 2024 at 2:30 pm', '2024-06-15T14:30Z'],
    ['ja', 'Asia/Tokyo', '2024年6月15日9時05分', '2024-06-15T00:05Z'],
  ])('in %s and %s, %j is %s', (locale, zone, text, expected) => {
    expect(outcome(dateTime, text, locale, zone)).toEqual(new Date(expected));
  });

  test.each([
    ['Europe/Berlin', '2024-03-31T02:30', 'skippedTime'],
    ['Australia/Lord_Howe', '2024-10-06T02:15', 'skippedTime'],
    ['Pacific/Apia', '2011-12-30T12:00', 'skippedTime'],
    ['UTC', '2024-06-15', 'dateTime'],
    ['UTC', '2023-02-30T10:00', 'dateTime'],
    ['UTC', '2024-06-15T10:00+25:00', 'dateTime'],
    ['UTC', '03/04/2024 10:00', 'dateTime'],
    ['UTC', '1718461800000', 'dateTime'],
  ])('in %s, %j is refused as %s', (zone, text, refused) => {
    expect(outcome(dateTime, text, 'en', zone)).toEqual({ refused });
  });

  test.each([
    ['2024-06-15T12:30Z', '15.06.2024 14:30'],
    ['2024-06-15T12:30:00.007Z', '15.06.2024 14:30:00.007'],
    ['2024-10-27T00:30Z', '27.10.2024 02:30'],
    ['2024-10-27T01:30Z', '27.10.2024 02:30 +01:00'],
  ])('%s is drawn in Berlin as %s', (instant, text) => {
    expect(dateTime.format(new Date(instant), berlin)).toBe(text);
    expect(dateTime.format(instant, berlin)).toBe(text);
  });

  test("its own zone beats the app's, and is kept by later settings", () => {
    const tokyo = dateTime.with({ timeZone: 'Asia/Tokyo' }).with({ pattern: 'd.M.yyyy H:mm' });
    expect(tokyo.parse('1.1.2024 9:00', berlin)).toEqual(new Date('2024-01-01T00:00Z'));
    expect(() => dateTime.with({ timeZone: 'Tokyo' })).toThrow("'Tokyo' is not a time zone");
  });
});

describe("a browser's picker", () => {
  test('it gets ISO in every locale', () => {
    expect(date.picker.format('1990-06-15', berlin)).toBe('1990-06-15');
    expect(dateTime.picker.format(new Date('2024-06-15T12:30Z'), berlin)).toBe('2024-06-15T14:30');
  });

  test('it is not given text that it would show as empty', () => {
    expect(['', '1990-06-15', '2023-02-30', '15.6.1990'].map(date.picker.canShow)).toEqual([true, true, false, false]);
    expect(['09:05', '9:05', '24:00'].map(time.picker.canShow)).toEqual([true, false, false]);
    const repeated = dateTime.picker.format(new Date('2024-10-27T01:30Z'), berlin);
    expect(['2024-10-27T02:30', repeated].map(dateTime.picker.canShow)).toEqual([true, false]);
  });
});
