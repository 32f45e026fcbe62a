import fc from 'fast-check';
import { to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { assertProperty } from '../../support/properties.js';
import { locales, reading } from './notations.js';

const notationOf = (locale, browserLocale = undefined) => ({ locale, browserLocale, timeZone: 'UTC' });

test.each([
  ['int', 'en', '1.', 1],
  ['int', 'de', '1.', 1],
  ['decimal', 'de', '1.234,', '1234'],
  ['int', 'en', '1.234,00', 1234],
  ['int', 'de', '18.0', 18],
  ['int', 'fr', '18.00', 18],
  ['int', 'en', '10,00', { refused: 'int' }],
  ['int', 'de', '1.500.', { refused: 'int' }],
  ['int', 'de', '1,500.', { refused: 'int' }],
  ['int', 'en', '10,0000', { refused: 'ambiguousNumber' }],
  ['bigint', 'de', '10.00000', { refused: 'ambiguousNumber' }],
  ['decimal', 'en', '2,5000', { refused: 'ambiguousNumber' }],
  ['decimal', 'zh', '12,3456', { refused: 'ambiguousNumber' }],
  ['decimal', 'fr', '1.500', { refused: 'ambiguousNumber' }],
  ...['$1,234.50', '-$5', '5 €', 'US$5', 'eur 5', '12%', '%12'].map((text) => [
    'decimal',
    'en',
    text,
    { refused: 'numberUnit' },
  ]),
  ['int', 'ja', '１２％', { refused: 'numberUnit' }],
  ['int', 'en', '12k', { refused: 'int' }],
])('to.%s in %s reads %j as %o', (name, locale, text, expected) => {
  expect(reading(to[name], text, locale)).toEqual(expected);
});

describe("a browser whose language is not the page's", () => {
  test.each([
    ['en', 'de', '1.500', ['1500', '1.5']],
    ['en', 'it', '-2.125', ['-2125', '-2.1250']],
    ['en', 'fr', '1,500', ['1500', '1.5']],
    ['de', 'en-US', '1.500', ['1500', '1,5']],
  ])('on a page in %s, a browser in %s is asked about %j', (locale, browserLocale, text, ways) => {
    for (const converter of [to.int, to.number, to.decimal, to.bigint, to.percent, to.money('KWD')])
      expect(converter.parse(text, notationOf(locale, browserLocale)).alias.args.slice(1)).toEqual(ways);
    for (const converter of [to.number, to.money('KWD')]) {
      const read = ways.map((way) => Number(reading(converter, way, locale, { browserLocale })));
      expect(read).toEqual(ways.map((way) => Number(way.replace(',', '.'))));
    }
  });

  test('text that both read alike is read, and so is a locale-neutral number', () => {
    const read = (text) => reading(to.number, text, 'en', { browserLocale: 'de' });
    expect(['1.5', '1,5', '0.500', '1.500,25', '1234.567', '1,500,000'].map(read)).toEqual([
      1.5, 1.5, 0.5, 1500.25, 1234.567, 1500000,
    ]);
    expect(reading(to.number, '1.500', undefined, { browserLocale: 'de' })).toBe(1.5);
  });
});

describe('to.money', () => {
  test.each([
    ['EUR', 'de', '1.234,50 €', '1234.50'],
    ['EUR', 'en', '-€1,234.50', '-1234.50'],
    ['EUR', 'nl', '€ -5', '-5'],
    ['EUR', 'de', 'eur 12', '12'],
    ['EUR', 'de', '12 Euro', '12'],
    ['EUR', 'de', '12,-', '12'],
    ['EUR', 'de', '1.200,-- €', '1200'],
    ['CHF', 'de-CH', "Fr. 1'200.–", '1200'],
    ['CHF', 'de-CH', 'Fr.5', '5'],
    ['USD', 'en', '$.50', '0.50'],
    ['USD', 'fr', '5 $US', '5'],
    ['JPY', 'ja', '￥１，２００', '1200'],
    ['JPY', 'ja', '1200円', '1200'],
    ['KWD', 'en', '1.125', '1.125'],
    ['EUR', undefined, '12.5', '12.5'],
    ['EUR', 'en', '$5', { refused: 'currency' }],
    ['USD', 'en', 'CA$5', { refused: 'currency' }],
    ['EUR', 'en', '5 USD', { refused: 'currency' }],
    ['EUR', 'en', '1.234', { refused: 'decimals' }],
    ['EUR', 'en', '1.500', { refused: 'decimals' }],
    ['JPY', 'en', '1.5', { refused: 'decimals' }],
    ...['€', '12-', '--5', '-€-5', '5k', '€5 €', '1,50,-', '(5)'].map((text) => [
      'EUR',
      'de',
      text,
      { refused: 'number' },
    ]),
  ])('for %s in %s, %j is %o', (currency, locale, text, expected) => {
    expect(reading(to.money(currency), text, locale)).toEqual(expected);
  });

  test("Intl's own amounts are read in every locale", () => {
    for (const locale of locales.filter(Boolean)) {
      for (const currency of ['EUR', 'USD', 'SAR', 'SEK']) {
        const text = (-12345.5).toLocaleString([locale, 'en'], { style: 'currency', currency });
        expect(reading(to.money(currency), text, locale), `${locale} ${text}`).toBe('-12345.50');
      }
    }
  });

  test('it draws the bare number, and says on which side its sign stands', () => {
    const euros = to.money('EUR');
    expect(['12.5000', '12.5', 12].map((value) => euros.format(value, notationOf('de')))).toEqual([
      '12,50',
      '12,5',
      '12',
    ]);
    expect(to.money('JPY').format('1200.00', notationOf('ja'))).toBe('1200');
    expect(['en', 'de'].map((locale) => euros.affixes(notationOf(locale)))).toEqual([{ prefix: '€' }, { suffix: '€' }]);
  });

  test('a sign in place of a code stops the start', () => {
    expect(() => to.money('€')).toThrow("'€' is no currency code");
  });
});

describe('to.percent', () => {
  test.each([
    ['en', '12.5', '0.125'],
    ['de', '12,5 %', '0.125'],
    ['tr', '-%12,5', '-0.125'],
    ['ar', '١٢٫٥٪', '0.125'],
    ['en', '100', '1'],
    ['en', '1000', '10'],
    ['en', '0.0', '0'],
    ['en', '0.07', '0.0007'],
    ['en', '5‰', { refused: 'number' }],
    ['en', '5%%', { refused: 'number' }],
    ['en', '$5', { refused: 'numberUnit' }],
  ])('in %s, %j is %o', (locale, text, expected) => {
    expect(reading(to.percent, text, locale)).toEqual(expected);
  });

  test('what it draws reads back exactly', () => {
    const fractions = fc.stringMatching(/^(?:0|-?[1-9]\d{0,20})(?:\.\d{0,20}[1-9])?$/);
    assertProperty(
      fc.property(fractions, fc.constantFrom(...locales), (value, locale) => {
        expect(reading(to.percent, to.percent.format(value, notationOf(locale)), locale)).toBe(value);
      }),
    );
  });

  test('it says on which side its sign stands', () => {
    expect(['en', 'tr'].map((locale) => to.percent.affixes(notationOf(locale)))).toEqual([
      { suffix: '%' },
      { prefix: '%' },
    ]);
  });
});
