import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Locales } from '../../framework/i18n/locales.js';
import { assertProperty } from '../support/properties.js';
import { localesWith } from './locale-files.js';

const offering = (languages) => {
  const supported = languages.split(' ');
  return new Locales({ fallback: supported[0], supported }, 'UTC');
};

describe('Accept-Language', () => {
  test.each([
    ['de-AT', 'en de', 'de', 'de-AT'],
    ['DE', 'en de', 'de', 'de'],
    ['ja, de;q=0.5', 'en de', 'de', 'de'],
    ['en;q=0.2, de-ch;q=0.9', 'en de', 'de', 'de-CH'],
    ['de_CH', 'en de', 'de', 'de-CH'],
    ['de, de-CH;q=0.9', 'en de', 'de', 'de-CH'],
    ['de-CH-1996', 'en de', 'de', 'de-CH'],
    ['de-DE-u-nu-arab-ca-hebrew', 'en de', 'de', 'de-DE'],
    ['de;q=0', 'en de', 'en', 'en'],
    ['*', 'en de', 'en', 'en'],
    ['*, de;q=0.5', 'en de', 'en', 'en'],
    ['en;q=0, *', 'en de', 'de', 'de'],
    ['', 'en de', 'en', 'en'],
    [undefined, 'en de', 'en', 'en'],
    ['C', 'en de', 'en', 'en'],
    ['en-US@posix', 'en de', 'en', 'en'],
    ['x-y-z, ;;, de', 'en de', 'de', 'de'],
    ['fr-CH', 'en de', 'en', 'en'],
    ['fr-CH, en-GB;q=0.8', 'en de', 'en', 'en-GB'],
    ['en-GB', 'en', 'en', 'en-GB'],
    ['en-AU, de;q=0.9', 'de en', 'en', 'en-AU'],
    ['pt-BR,en;q=0.5', 'en pt', 'pt', 'pt-BR'],
    ['pt-AO', 'en pt-BR pt-PT', 'pt-PT', 'pt-AO'],
    ['pt', 'en pt-BR', 'pt-BR', 'pt-BR'],
    ['es-419', 'en es', 'es', 'es-419'],
    ['zh-CN', 'zh-Hant zh-Hans', 'zh-Hans', 'zh-Hans-CN'],
    ['zh-HK', 'zh-Hans zh-Hant', 'zh-Hant', 'zh-Hant-HK'],
    ['zh-Hant', 'en zh-CN zh-TW', 'zh-TW', 'zh-TW'],
    ['zh-TW, en;q=0.5', 'de en zh-Hans', 'en', 'en'],
    ['iw', 'en he', 'he', 'he'],
    ['nb-NO, en;q=0.5', 'en no', 'no', 'no-NO'],
    ['gsw', 'en de', 'de', 'de'],
    ['ca, en;q=0.5', 'de es en', 'en', 'en'],
  ])('%j with %s on hand gives messages in %s and numbers in %s', (header, onHand, language, tag) => {
    expect(offering(onHand).choose(header)).toMatchObject({ language, tag });
  });

  test('a huge header is judged by its start', () => {
    const locales = offering('en de');
    expect(locales.choose(`de-CH,${'fr;q=0.1,'.repeat(200_000)}`).tag).toBe('de-CH');
    expect(locales.choose('d'.repeat(2 ** 20))).toBe(locales.fallback);
  });

  test('any header and preference give a language on hand and a tag that Intl knows', () => {
    const locales = offering('en de zh-Hans zh-Hant sr-Latn');
    const pieces = 'de zh sr und root Hant Latn CH 419 001 u x nu - - - _ , ;q= 0 .5 * @ "'.split(' ');
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }),
    );
    assertProperty(
      fc.property(text, fc.option(text, { nil: undefined }), (header, preferred) => {
        const { language, tag } = locales.choose(header, preferred);
        expect(locales.languages).toContain(language);
        expect(tag).toMatch(/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/);
        expect(Intl.NumberFormat.supportedLocalesOf(tag)).toEqual([tag]);
      }),
      2000,
    );
  });
});

describe("the app's own choice", () => {
  test.each([
    ['de', 'en-US', 'de'],
    ['de', 'en-US, de-CH;q=0.5', 'de-CH'],
    ['de_AT', 'de-CH', 'de-AT'],
    ['fr', 'de-CH', 'de-CH'],
    ['../../etc', 'de', 'de'],
    ['__proto__', 'de', 'de'],
    ['', 'de', 'de'],
    [['en'], 'de', 'de'],
  ])('%j with the header %j gives %s', (preferred, header, tag) => {
    expect(offering('en de').choose(header, preferred).tag).toBe(tag);
  });

  test('it does not stick to the next visitor with the same header', () => {
    const locales = offering('en de');
    expect([locales.choose('en', 'de').language, locales.choose('en').language]).toEqual(['de', 'en']);
  });
});

describe('the languages on hand', () => {
  test('with no files there is only the fallback, though German is built in', () => {
    const locales = new Locales({}, 'UTC');
    expect(locales.languages).toEqual(['en']);
    expect(locales.choose('de')).toBe(locales.fallback);
  });

  test('they are those of the files, after the fallback', () => {
    const files = { 'messages_pt_BR.properties': '', 'messages_zh-hant.properties': '', 'notes.txt': '' };
    expect(localesWith(files, { fallback: 'fr' }).languages).toEqual(['fr', 'pt-BR', 'zh-Hant']);
  });

  test('supported takes the place of the files', () => {
    expect(localesWith({ 'messages_de.properties': '' }, { supported: ['fr'] }).languages).toEqual(['en', 'fr']);
  });

  test('a locale knows its direction and whether it is the fallback', () => {
    const locales = offering('de ar he fa ja');
    expect(locales.languages.map((name) => locales.choose(name).dir)).toEqual(['ltr', 'rtl', 'rtl', 'rtl', 'ltr']);
    expect([locales.choose('de-CH').isFallback, locales.choose('ja').isFallback]).toEqual([true, false]);
  });

  test('a language that Intl does not know has the numbers of the fallback', () => {
    expect(offering('de tlh').choose('tlh')).toMatchObject({ language: 'tlh', tag: 'de' });
    expect(offering('tlh').fallback.tag).toBe('en');
  });

  test('headers that mean the same share one locale', () => {
    const locales = offering('en de');
    expect(locales.choose('de-CH,de;q=0.9')).toBe(locales.choose('fr, DE-ch', 'de'));
  });
});
