import fc from 'fast-check';
import { to } from 'formbean';
import { expect, test } from 'vitest';
import { assertProperty } from '../../support/properties.js';
import { reading } from './notations.js';

// Intl has no list of its locales, so it is asked about every code of two or three letters.
const letters = [...'abcdefghijklmnopqrstuvwxyz'];
const codes = letters.flatMap((a) => letters.flatMap((b) => ['', ...letters].map((c) => a + b + c)));
const regional = `en-US en-GB en-IN en-CA en-ZA en-AU de-AT de-CH fr-CA fr-CH es-MX es-419 pt-PT ar-EG ar-SA ar-MA
  zh-Hant zh-Hant-HK zh-Hans-SG sr-Latn uz-Cyrl az-Cyrl pa-Arab ff-Adlm hi-Latn ur-IN sv-FI nl-BE it-CH`.split(/\s+/);
const locales = [...new Set([...Intl.DateTimeFormat.supportedLocalesOf(codes), ...regional])];

const styles = ['short', 'medium', 'long', 'full'];
const anyStyle = fc.constantFrom(...styles);
const cases = fc.record({
  instant: fc
    .integer({ min: 0, max: 60 * 365 * 1440 })
    .map((minutes) => new Date(Date.UTC(1975, 0) + minutes * 60_000)),
  dateStyle: anyStyle,
  timeStyle: anyStyle,
  timeZone: fc.constantFrom('UTC', 'Europe/Berlin', 'America/New_York', 'Asia/Kolkata'),
});

test('Intl has hundreds of locales to try', () => {
  expect(locales.length).toBeGreaterThan(200);
});

test.each(locales)('in %s, what Intl writes reads back or is refused as ambiguous', (locale) => {
  assertProperty(
    fc.property(cases, ({ instant, dateStyle, timeStyle, timeZone }) => {
      const write = (options, value = instant) =>
        value.toLocaleString(locale, { calendar: 'gregory', timeZone: 'UTC', ...options });
      const check = (converter, options, isRight) => {
        const text = write(options);
        const read = reading(converter, text, locale, { timeZone });
        // Only a short date leaves out the century or the order. Jola has one short name for two months.
        const mayBeAmbiguous = options.dateStyle === 'short' || locale === 'dyo';
        if (mayBeAmbiguous && ['shortYear', 'ambiguousDate'].includes(read.refused)) return;
        expect(isRight(read), `${text} gave ${JSON.stringify(read)}`).toBe(true);
      };
      const iso = instant.toISOString();
      check(to.date, { dateStyle }, (read) => read === iso.slice(0, 10));
      for (const hourCycle of ['h12', 'h23'])
        check(to.time, { timeStyle: 'short', hourCycle }, (read) => read === iso.slice(11, 16));
      check(to.time, { timeStyle: 'medium' }, (read) => read === iso.slice(11, 19));

      const both = { dateStyle, timeStyle, timeZone };
      // Toki Pona's short form has no time in it, and an hour that the clocks repeat is written alike both times.
      if (locale === 'tok' && timeStyle === 'short') return;
      const isSame = (read) =>
        read instanceof Date && Math.abs(read - instant) <= 3_600_000 && write(both, read) === write(both);
      check(to.dateTime, both, isSame);
    }),
    4,
  );
});

test('a month that Intl writes with its name reads back in every locale', () => {
  for (const [at, locale] of locales.entries()) {
    const instant = new Date(Date.UTC(2024, at % 12, 15));
    const text = instant.toLocaleString(locale, {
      calendar: 'gregory',
      timeZone: 'UTC',
      year: 'numeric',
      month: 'long',
    });
    expect(reading(to.month, text, locale), `${locale} ${text}`).toBe(instant.toISOString().slice(0, 7));
  }
});
