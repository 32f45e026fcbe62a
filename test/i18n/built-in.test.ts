import { describe, expect, test } from 'vitest';
import { readLocaleDirectory } from '../../framework/i18n/locale-directory.js';
import { Locales } from '../../framework/i18n/locales.js';
import { argumentNumbers } from '../../framework/i18n/message-syntax.js';
import { packagePath } from '../../framework/package-path.js';

const builtIn = readLocaleDirectory(packagePath('locales'));
const argumentsByKey = (language) =>
  Object.fromEntries(builtIn.get(language).map((entry) => [entry.key, argumentNumbers(entry).join(' ')]));

test('eight languages are built in', () => {
  expect([...builtIn.keys()].sort()).toEqual(['ar', 'de', 'en', 'es', 'fr', 'ja', 'pt', 'zh-Hans']);
});

describe.each([...builtIn.keys()])('the built-in %s', (language) => {
  test('has the keys of the English file, each with the same arguments', () => {
    expect(argumentsByKey(language)).toEqual(argumentsByKey('en'));
  });

  test('has no key twice and no empty message', () => {
    const entries = builtIn.get(language);
    expect(entries.filter(({ key, text }, at) => !text || entries.findIndex((one) => one.key === key) < at)).toEqual(
      [],
    );
  });
});

test('every Arabic plural has all six forms', () => {
  for (const { text } of builtIn.get('ar').filter((entry) => entry.text.includes('plural'))) {
    expect(text).toMatch(/zero \{.+one \{.+two \{.+few \{.+many \{.+other \{/);
  }
});

test.each([
  ['en', 1, 'Name must be at least 1 character long.'],
  ['en', 8, 'Name must be at least 8 characters long.'],
  ['de', 8, 'Das Feld „Name“ muss mindestens 8 Zeichen enthalten.'],
  ['ar', 2, 'يجب ألا يقل طول حقل «Name» عن حرفين.'],
])('in %s a least length of %i reads naturally', (fallback, length, expected) => {
  expect(new Locales({ fallback }, 'UTC').fallback.text('validation.error.minLength', ['Name', '', length])).toBe(
    expected,
  );
});
