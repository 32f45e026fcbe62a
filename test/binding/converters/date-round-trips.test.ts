import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Unreadable } from '../../../framework/binding/converter.js';
import { date, dateTime, time } from '../../../framework/binding/converters/dates.js';
import { assertProperty } from '../../support/properties.js';
import { locales, outcome, zones } from './notations.js';

const notations = fc.record({ locale: fc.constantFrom(...locales), timeZone: fc.constantFrom(...zones) });
const between = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const clockChanges = [
  '2024-10-27T01:00Z',
  '2024-03-31T01:00Z',
  '2024-11-03T06:00Z',
  '2024-04-06T15:00Z',
  '1893-03-31T23:00Z',
];
const nearClockChange = fc
  .tuple(fc.constantFrom(...clockChanges), fc.integer({ min: -18, max: 18 }))
  .map(([change, steps]) => new Date(Date.parse(change) + steps * 300_000));

const instants = fc.oneof(between('0001-01-02', '9999-12-30'), between('1880-01-01', '2040-01-01'), nearClockChange);
const days = instants.map((instant) => instant.toISOString().slice(0, 10));
const times = (length) => instants.map((instant) => instant.toISOString().slice(11, 11 + length));

describe.each([
  ['to.date', date, days],
  ['to.time', time, fc.oneof(times(5), times(8))],
  ['to.dateTime', dateTime, instants],
  ...['d MMM yyyy', 'MMMM d, yyyy', 'ddMMyyyy'].map((pattern) => [pattern, date.with({ pattern }), days]),
  ...['h:mm:ss a', 'HHmmss'].map((pattern) => [pattern, time.with({ pattern }), times(8)]),
  ...['yyyy/MM/dd HH:mm:ss', 'd.M.yyyy h:mm a', 'yyyyMMddHHmmssSSSXX', 'dd.MM.yyyy'].map((pattern) => [
    pattern,
    dateTime.with({ pattern }),
    instants,
  ]),
])('%s', (_name, converter, values) => {
  test('reads back what it or its picker draws', () => {
    assertProperty(
      fc.property(values, notations, (value, notation) => {
        for (const writer of [converter, converter.picker ?? converter]) {
          expect(converter.parse(writer.format(value, notation), notation)).toEqual(value);
        }
      }),
      1000,
    );
  });

  test('reads any text, or refuses it with an example that it can read', () => {
    const pieces = ['2024', '0000', '03', '31', '2', 'pm', 'Juni', '+01:00', ...'--..//::  TZh年日٤'];
    const texts = fc.oneof(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }),
      fc.string({ unit: 'binary' }),
    );
    assertProperty(
      fc.property(texts, notations, (text, notation) => {
        const result = converter.parse(text, notation);
        if (result instanceof Unreadable)
          expect(converter.parse(result.args[0], notation)).not.toBeInstanceOf(Unreadable);
      }),
      500,
    );
  });

  test('refuses a mebibyte of digits', () => {
    expect(outcome(converter, '1'.repeat(2 ** 20), 'de')).toEqual({ refused: converter.kind });
  });

  test('draws any value without throwing', () => {
    const anything = fc.oneof(fc.date(), fc.anything({ withBigInt: true, withNullPrototype: true }));
    assertProperty(
      fc.property(anything, notations, (value, notation) => typeof converter.format(value, notation) === 'string'),
    );
  });
});
