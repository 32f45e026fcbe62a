import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Unreadable } from '../../../framework/binding/converter.js';
import { bigint, decimal, int, number } from '../../../framework/binding/converters/numbers.js';
import { assertProperty } from '../../support/properties.js';
import { locales, outcome } from './notations.js';

const converters = { int, bigint, number, decimal };
const anyLocale = fc.constantFrom(...locales);
const format = (converter, value, locale) => converter.format(value, { locale, timeZone: 'UTC' });

describe('reading', () => {
  test.each([
    ['de', '2.500,75', '2500.75'],
    ['en', '2,500.75', '2500.75'],
    ...[...' \u00a0\u202f\u2009\u3000'].map((space) => ['fr', `2${space}500,75`, '2500.75']),
    ['fr', '2.500,75', '2500.75'],
    ['en', '2.500,75', '2500.75'],
    ['de', '2.500', '2500'],
    ['de-AT', '2.500', '2500'],
    ['en', '2,500', '2500'],
    ['en', '2.500', '2.500'],
    ['de', '2,500', '2.500'],
    ['de', '1.5', '1.5'],
    ['en', '1,5', '1.5'],
    ['en', '1234,56', '1234.56'],
    ['en', '0,500', '0.500'],
    ['de', '3.1415', '3.1415'],
    ['de', '1.234.567', '1234567'],
    ['de-CH', '1’234’567.50', '1234567.50'],
    ['de-CH', "1'234,5", '1234.5'],
    ['en-IN', '12,34,567.8', '1234567.8'],
    ['en-IN', '1,234,567', '1234567'],
    ['ja', '４２', '42'],
    ['ja', '－１，２３４．５', '-1234.5'],
    ['en', '٤٢', '42'],
    ['ar-EG', '\u061c-١٬٢٣٤٫٥', '-1234.5'],
    ['de', '١٫٢٣٤', '1.234'],
    ['fa', '\u200e−۴۲', '-42'],
    ['en', '𝟜𝟚', '42'],
    ['en', '+007', '7'],
    ['en', '-.5', '-0.5'],
    ['en', '-0.00', '0.00'],
    ['en', '9007199254740993', '9007199254740993'],
    [undefined, '1.500', '1.500'],
    [undefined, '1.5e-7', '0.00000015'],
    [undefined, '1e+21', '1000000000000000000000'],
  ])('in %s, %j is %s', (locale, text, expected) => {
    expect(outcome(decimal, text, locale)).toBe(expected);
  });

  test.each([
    ...'1,2,3 12abc 0x10 0b1 Infinity NaN 1_000 1e3 --1 1- - . 1, 1.5. 1..2 10² ½ $5 5% (5)'
      .split(' ')
      .map((text) => ['en', text]),
    ['en', '12,34,567'],
    ['en', '1234,567'],
    ['en', '1,23.4'],
    ['en', '1,234,56'],
    ['en', '1 5'],
    ['en', '1,234 567'],
    ['en', '1.234 567'],
    ['de', '15.6.1990'],
    ['fr', '1.500'],
    ['de-CH', '1,500'],
    [undefined, '1,5'],
    [undefined, '1,500'],
    [undefined, '1 500'],
    [undefined, 'e5'],
  ])('in %s, %j is no number', (locale, text) => {
    expect(Object.values(converters).map((converter) => outcome(converter, text, locale).refused)).toEqual([
      'int',
      'int',
      'number',
      'number',
    ]);
  });

  test.each([
    ['int', 'en', '1.5', { refused: 'int' }],
    ['int', 'en', '18.0', 18],
    ['int', 'en', '1.000', { refused: 'int' }],
    ['int', 'de', '1.000', 1000],
    ['int', 'en', '-0', 0],
    ['int', 'en', '9007199254740991', 9007199254740991],
    ['int', 'en', '9007199254740993', { refused: 'numberSize' }],
    ['int', undefined, '1e3', { refused: 'int' }],
    ['bigint', 'en', '9,007,199,254,740,993', 9007199254740993n],
    ['bigint', undefined, '1e+21', { refused: 'numberSize' }],
    ['number', 'de', '2.500,75', 2500.75],
    ['number', 'en', '0.1234567890123456789', 0.12345678901234568],
    ['number', 'en', '9007199254740993', { refused: 'numberSize' }],
    ['number', undefined, '1e-7', 1e-7],
    ['number', undefined, '1e400', { refused: 'numberSize' }],
    ['number', undefined, '1e-400', { refused: 'numberSize' }],
    ['decimal', undefined, '1e999999999999', { refused: 'numberSize' }],
    ['decimal', undefined, '1e-999999999999', { refused: 'numberSize' }],
  ])('to.%s in %s reads %j as %o', (name, locale, text, expected) => {
    expect(outcome(converters[name], text, locale)).toEqual(expected);
  });

  test("Intl's own numbers are read in every locale", () => {
    for (const locale of locales.filter(Boolean)) {
      for (const value of [-1234567.891, 12345, 1234, 0.5, 1.234]) {
        expect(outcome(number, value.toLocaleString([locale, 'en']), locale), locale).toBe(value);
      }
    }
  });
});

describe('drawing', () => {
  test.each([
    ['number', 'de', 1.234, '1,234'],
    ['number', 'en', 1234567.5, '1234567.5'],
    ['number', 'ar-EG', -1.5, '-1.5'],
    ['number', 'de', 1e-7, '0,0000001'],
    ['number', 'en', 1e21, '1000000000000000000000'],
    ['number', 'de', '2500.70', '2500,70'],
    ['decimal', 'fr', 2500.75, '2500,75'],
    ['int', 'de', '18.000', '18'],
    ['int', 'de', 12n, '12'],
    ['int', 'de', null, ''],
    ['number', 'de', 'n.a.', 'n.a.'],
  ])('to.%s in %s draws %o as %j', (name, locale, value, expected) => {
    expect(format(converters[name], value, locale)).toBe(expected);
  });

  test.each([
    ['int', fc.maxSafeInteger()],
    ['bigint', fc.bigInt()],
    ['number', fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
    ['number', fc.integer().map((value) => value / 1000)],
    ['decimal', fc.stringMatching(/^(?:0|-?[1-9]\d{0,30})(?:\.\d{1,6})?$/)],
  ])('what to.%s draws reads back the same', (name, values) => {
    const converter = converters[name];
    assertProperty(
      fc.property(values, anyLocale, (value, locale) => {
        expect(outcome(converter, format(converter, value, locale), locale)).toBe(value);
      }),
      2000,
    );
  });
});

describe.each(Object.entries(converters))('to.%s', (_name, converter) => {
  test('refuses a mebibyte of digits', () => {
    expect(outcome(converter, '9'.repeat(2 ** 20), 'de')).toEqual({ refused: 'numberSize' });
  });

  test('reads any text, or refuses it with an example that it can read', () => {
    const numberLike = fc.string({ unit: fc.constantFrom(..."00159.,,' -+e٤٫٬４\u200e") });
    assertProperty(
      fc.property(fc.oneof(numberLike, fc.string({ unit: 'binary' })), anyLocale, (text, locale) => {
        const result = converter.parse(text, { locale, timeZone: 'UTC' });
        if (result instanceof Unreadable) expect(outcome(converter, result.args[0], locale).refused).toBeUndefined();
        else expect(outcome(converter, format(converter, result, locale), locale)).toBe(result);
      }),
      2000,
    );
  });

  test('draws any value without throwing', () => {
    const anything = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true });
    assertProperty(
      fc.property(anything, anyLocale, (value, locale) => typeof format(converter, value, locale) === 'string'),
    );
  });
});
