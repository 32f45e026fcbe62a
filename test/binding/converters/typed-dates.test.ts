import { to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { reading } from './notations.js';

const berlin = { timeZone: 'Europe/Berlin' };

describe('what people type is read', () => {
  test.each([
    ['en-US', 'Sept 3, 2020', '2020-09-03'],
    ['en', 'Thurs, Sept. 3rd 2020', '2020-09-03'],
    ['en-GB', 'Thursday the 3rd of September 2020', '2020-09-03'],
    ['de', 'Mittwoch, 3. Februar 2010', '2010-02-03'],
    ['de', 'Mi, den 3.2.2010', '2010-02-03'],
    ['de', '3. Febr. 2010', '2010-02-03'],
    ['es', 'mar, 3 mar 2020', '2020-03-03'],
    ['es', 'mar 4/2/2020', '2020-02-04'],
    ['fr', '1er AOUT 1990', '1990-08-01'],
    ['ko', '1990년 6월 15일', '1990-06-15'],
    ['ko', '1990년06월15일', '1990-06-15'],
    ['ja', '1990年6月15日(金)', '1990-06-15'],
    ['zh', '1990年6月15号', '1990-06-15'],
    ['vi', 'ngày 5 tháng 6 năm 1990', '1990-06-05'],
    ['tr', '15 MAYIS 1990', '1990-05-15'],
    ['tr', '15 NİSAN 1990', '1990-04-15'],
    ['el', '15 ΜΑΪΟΥ 1990', '1990-05-15'],
    ['de', '15.\u200b06.1990', '1990-06-15'],
    ['th', '9999-12-31', '9999-12-31'],
    ['th', '2533-06-15 AD', '2533-06-15'],
    [undefined, '2533-06-15', '2533-06-15'],
  ])('in %s, the day %j is %s', (locale, text, expected) => {
    expect(reading(to.date, text, locale)).toBe(expected);
  });

  test.each([
    ['ko', '14시 30분', '14:30'],
    ['ko', '오후 2시 5분', '14:05'],
    ['zh', '晚上8点', '20:00'],
    ['de', '14 Uhr 30', '14:30'],
    ['de', '8 Uhr abends', '20:00'],
    ['es', '2:30 p. m.', '14:30'],
    ['en', '3 in the afternoon', '15:00'],
  ])('in %s, the time %j is %s', (locale, text, expected) => {
    expect(reading(to.time, text, locale)).toBe(expected);
  });

  test.each([
    ['de', '15.06.2024 14:00 UTC', '14:00'],
    ['de', '2024-06-15T14:00 utc', '14:00'],
    ['de', '15.06.2024 14:00 GMT+2', '12:00'],
    ['de', '15.06.2024 09:00 UTC-11:00', '20:00'],
    ['de', '15.06.2024 14:00 (GMT+5:30)', '08:30'],
    ['de', '15.06.2024 14:00 MESZ', '12:00'],
    ['de', '15.06.2024 14:00 CEST', '12:00'],
    ['de', '15.06.2024 14:00+03:00', '11:00'],
    ['de', '15.06.2024 14:00 -05:00', '19:00'],
    ['de', '2024-06-15T09:00-11:00', '20:00'],
    ['de', '2024-06-15 09:00:00-05', '14:00'],
    [undefined, '2024-06-15 09:00-11:00', '20:00'],
    ['cy', '15 Mehefin 2024 am 12:30', '10:30'],
  ])('in %s and Berlin, %j is %s in UTC', (locale, text, expected) => {
    expect(reading(to.dateTime, text, locale, berlin)).toEqual(new Date(`2024-06-15T${expected}Z`));
  });

  test('a pattern reads a month in capitals or cut short', () => {
    const converter = to.date.with({ pattern: 'd MMMM yyyy' });
    expect(reading(converter, '15 MAYIS 1990', 'tr')).toBe('1990-05-15');
    expect(reading(converter, '3 Sept 2020', 'en')).toBe('2020-09-03');
  });
});

describe('a refusal names its cause', () => {
  const slashed = to.dateTime.with({ pattern: 'dd/MM/yyyy HH:mm' });
  const converters = { ...to, slashed };

  test.each([
    ['date', 'de', '15.06.90', 'shortYear'],
    ['date', 'en', 'June 15, 90', 'shortYear'],
    ['dateTime', 'de', '15.06.90 14:00', 'shortYear'],
    ['slashed', 'de', '15/06/90 14:00', 'shortYear'],
    ['month', 'en', '6/24', 'shortYear'],
    ['date', 'de', '15061990', 'dateSeparators'],
    ['date', 'de', '150690', 'dateSeparators'],
    ['dateTime', 'de', '15061990 14:00', 'dateSeparators'],
    ['time', 'de', '0930', 'timeSeparators'],
    ['time', 'en', '930pm', 'timeSeparators'],
    ['dateTime', 'de', '15.06.1990 0930', 'timeSeparators'],
    ['date', 'en', '03/04/2024', 'ambiguousDate'],
    ['date', 'mt', '03/04/2024', 'ambiguousDate'],
    ['date', 'ug', '2024-3-4', 'ambiguousDate'],
    ['date', 'fr', '3 jui 2024', 'ambiguousDate'],
    ['date', 'de', 'Montag, 3. Februar 2010', 'weekday'],
    ['date', 'th', '2533-06-15', 'calendar'],
    ['date', 'th', '15 มิถุนายน พ.ศ. 2533', 'calendar'],
    ['date', 'fa', '1369-02-31', 'calendar'],
    ['date', 'ar-SA', '1445-06-15', 'calendar'],
    ['date', 'zh-Hant-TW', '0113-06-15', 'calendar'],
    ['month', 'th', '2567-06', 'calendar'],
    ['dateTime', 'th', '2567-06-15T14:00', 'calendar'],
    ['slashed', 'th', '15/06/2567 14:00', 'calendar'],
    ...[
      '14:00-16:00',
      '9:00-11:00',
      '22:00-06:00',
      '14:00 - 16:00',
      '14:00–16:00',
      '9:00 -11:00',
      '9:00-11',
      '09:00:00-11:00:00',
      '09:00-1100',
      '14:00-16:00 Uhr',
    ].map((range) => ['dateTime', 'de', `15.06.2024 ${range}`, 'timeRange']),
    ['dateTime', 'de', '2024-06-15 09:00-11:00', 'timeRange'],
    ['dateTime', 'de', '2024-06-15T14:00-16:00', 'timeRange'],
    ['slashed', 'de', '15/06/2024 14:00 -16:00', 'timeRange'],
    ['time', 'de', '14:00-16:00', 'timeRange'],
    ['dateTime', 'en-US', '6/15/2024 2:00 pm CST', 'timeZone'],
    ['dateTime', 'de', '15.06.2024 14:00 MEZ', 'timeZone'],
    ['time', 'de', '14:00 UTC', 'timeZone'],
    ['time', 'ja', '12分', 'time'],
    ['time', 'ja', '2時半', 'time'],
    ['time', 'de', '14 30', 'time'],
    ['date', 'de', '15.-17. Juni 1990', 'date'],
    ['date', 'de', '-15.6.1990', 'date'],
    ['date', 'en-US', '3rd 2 2024', 'date'],
  ])('to.%s in %s refuses %j as %s', (name, locale, text, refused) => {
    expect(reading(converters[name], text, locale, berlin)).toEqual({ refused });
  });

  test("the browser's calendar counts on a page in another language", () => {
    expect(reading(to.date, '2533-06-15', 'en', { browserLocale: 'th' })).toEqual({ refused: 'calendar' });
  });

  test('both days that are offered for an ambiguous one can be typed', () => {
    const [, ...offered] = to.date.parse('03/04/2024', { locale: 'en', timeZone: 'UTC' }).alias.args;
    expect(offered.map((text) => reading(to.date, text, 'en'))).toEqual(['2024-04-03', '2024-03-04']);
  });
});

describe('a date-time with a day-only pattern', () => {
  const converter = to.dateTime.with({ pattern: 'dd/MM/yyyy' });

  test.each([
    ['Europe/Rome', '28/05/1978', '1978-05-27T23:00Z'],
    ['America/Sao_Paulo', '04/11/2018', '2018-11-04T03:00Z'],
    ['America/Toronto', '31/03/1919', '1919-03-31T04:30Z'],
    ['America/Havana', '03/11/2024', '2024-11-03T04:00Z'],
  ])("in %s, %s is that day's first instant, and is drawn as the day", (timeZone, text, instant) => {
    expect(reading(converter, text, 'de', { timeZone })).toEqual(new Date(instant));
    expect(converter.format(new Date(instant), { locale: 'de', timeZone })).toBe(text);
  });

  test('a day that never began, and a skipped time that was written out, are refused', () => {
    expect(reading(converter, '30/12/2011', 'de', { timeZone: 'Pacific/Apia' })).toEqual({ refused: 'skippedTime' });
    expect(reading(converter, '1978-05-28T00:00', 'de', { timeZone: 'Europe/Rome' })).toEqual({
      refused: 'skippedTime',
    });
  });
});
