import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readLocaleDirectory } from '../../framework/i18n/locale-directory.js';
import { Locales } from '../../framework/i18n/locales.js';
import { SetupError } from '../../framework/setup-error.js';
import { directoryWith, localesWith } from './locale-files.js';

const texts = (locale, ...keys) => keys.map((key) => locale.text(key));

describe('looking up a key', () => {
  test('a key missing from de-AT comes from de, then the built-in de, then the fallback', () => {
    const locales = localesWith({
      'messages.properties': 'a=base\nb=base\nc=base\nform.yes=Yep',
      'messages_de.properties': 'a=de\nb=de\nform.no=Nö',
      'messages_de_AT.properties': 'a=AT',
      'messages_de_CH.properties': 'c=CH',
    });
    const keys = ['a', 'b', 'form.no', 'form.yes', 'c'];
    expect(texts(locales.choose('de-AT'), ...keys)).toEqual(['AT', 'de', 'Nö', 'Ja', 'base']);
    expect(texts(locales.fallback, ...keys)).toEqual(['base', 'base', 'No', 'Yep', 'base']);
  });

  test('messages.properties is in the fallback language, under the file named for that', () => {
    const files = { 'messages.properties': 'a=Basis\nb=Basis\nform.yes=Jawohl', 'messages_de.properties': 'a=de' };
    const locales = localesWith(files, { fallback: 'de', supported: ['en', 'it'] });
    expect(texts(locales.fallback, 'a', 'b', 'form.yes', 'form.no')).toEqual(['de', 'Basis', 'Jawohl', 'Nein']);
    expect(texts(locales.choose('en'), 'b', 'form.yes')).toEqual(['Basis', 'Yes']);
    expect(texts(locales.choose('it'), 'form.no')).toEqual(['Nein']);
  });

  test("the app's wording in another region of the language beats the built-in wording", () => {
    const files = { 'messages.properties': 'form.yes=Yep', 'messages_en_GB.properties': '' };
    expect(localesWith(files, { fallback: 'en-US' }).choose('en-GB').text('form.yes')).toBe('Yep');
  });

  test('built-in messages serve the regions of their script only', () => {
    const locales = new Locales({ supported: ['zh-CN', 'zh-TW', 'pt-BR'] }, 'UTC');
    expect(['zh-CN', 'zh-TW', 'pt-BR'].map((tag) => locales.choose(tag).text('form.yes'))).toEqual([
      '是',
      'Yes',
      'Sim',
    ]);
  });

  test("one app's messages do not reach another", () => {
    localesWith({ 'messages.properties': 'form.yes=Yep' });
    expect(new Locales({}, 'UTC').fallback.text('form.yes')).toBe('Yes');
  });

  test('names that every object has are keys like any other', () => {
    const { fallback } = localesWith({ 'messages.properties': '__proto__=a\nconstructor=b\nempty=' });
    expect(texts(fallback, '__proto__', 'constructor', 'toString', 'empty')).toEqual(['a', 'b', 'toString', '']);
    expect(fallback.message('toString')).toBeUndefined();
  });

  test('a message is compiled once', () => {
    const { fallback } = new Locales({}, 'UTC');
    expect(fallback.message('form.yes')).toBe(fallback.message('form.yes'));
  });

  test('the directory may be a URL, and hold any number of languages', () => {
    const names = 'bg cs da de el es fi fr hu it ja ko nl pl pt'.split(' ');
    const directory = directoryWith(
      Object.fromEntries(names.map((name) => [`messages_${name}.properties`, `a=${name}`])),
    );
    const locales = new Locales({ directory: pathToFileURL(directory) }, 'UTC');
    expect(names.map((name) => locales.choose(name).text('a'))).toEqual(names);
  });
});

describe('mistakes stop the start', () => {
  test.each([
    [
      { 'messages_de.properties': '# Kopf\n\na=b\\\n c\nhello=Hallo {0' },
      {},
      /messages_de.properties:5: the message 'hello'/,
    ],
    [{ 'messages_german.properties': '' }, {}, /'german' is not a language tag/],
    [{ 'messages_de_backup.properties': '' }, {}, /'de_backup' is not a language tag/],
    [{ 'messages_pt_BR.properties': '', 'messages_pt-br.properties': '' }, {}, /both for 'pt-BR'/],
    [{ 'labels_de.properties': '' }, {}, /has labels_de.properties but no message files/],
    [{}, { fallback: 'English' }, /locales.fallback: 'English'/],
    [{}, { supported: ['de', 'fr FR'] }, /locales.supported: 'fr FR'/],
    [{}, { supported: 'de' }, /locales.supported must be a list/],
    [{}, { directory: 'no-such-folder' }, /no-such-folder is not a directory/],
  ])('the files %j with the options %j are refused', (files, options, message) => {
    expect(() => localesWith(files, options)).toThrow(SetupError);
    expect(() => localesWith(files, options)).toThrow(message);
  });

  test('an unknown time zone is named', () => {
    expect(() => new Locales({}, 'Berlin')).toThrow(/timeZone: 'Berlin' is not a time zone/);
  });

  test('a file that cannot be read is named', () => {
    const directory = directoryWith({});
    mkdirSync(join(directory, 'messages.properties'));
    expect(() => new Locales({ directory }, 'UTC')).toThrow(/messages.properties cannot be read/);
  });
});

test('a directory can be read into entries by language, broken ones too', () => {
  const directory = directoryWith({
    'messages.properties': '\na={0',
    'messages_fr.properties': 'a=x',
    'messages_de.properties': 'b=y',
  });
  const entry = (key, text, name, line) => ({ key, text, file: join(directory, name), line });
  expect(Object.fromEntries(readLocaleDirectory(directory, 'de'))).toEqual({
    de: [entry('a', '{0', 'messages.properties', 2), entry('b', 'y', 'messages_de.properties', 1)],
    fr: [entry('a', 'x', 'messages_fr.properties', 1)],
  });
});
