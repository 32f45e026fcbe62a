import fc from 'fast-check';
import { to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { assertProperty } from '../../support/properties.js';
import { reading } from './notations.js';

describe('to.email', () => {
  test.each([
    'Ada@example.com',
    'MAILTO:Ada%40example.com?subject=Hi',
    'Lovelace, Ada <Ada@example.com>',
    '"Ada <3" <mailto:Ada@example.com>',
    'Ada@example.com <Ada@example.com>',
    '<Ada@example.com>',
    'Ａｄａ＠example.com',
    'Ada@\u200bexample.com',
  ])('%j is Ada@example.com', (text) => expect(reading(to.email, text, 'en')).toBe('Ada@example.com'));

  test.each(['ada@bücher.de', 'josé+tag@例え.jp', "o'neil@xn--bcher-kva.de", '100%25@example.com'])(
    '%j stays as typed',
    (text) => expect(reading(to.email, text, 'en')).toBe(text),
  );

  test.each([
    'ada',
    'ada@example',
    'ada@example..com',
    'ada @example.com',
    'a@example.com, b@example.com',
    'a@example.com, B <b@example.com>',
    'A <a@example.com>, B <b@example.com>',
    'mailto:a@example.com,b@example.com',
    'mailto:%@example.com',
    '"a\nb"@example.com',
    '\ud800@example.com',
  ])('%j is refused', (text) => expect(reading(to.email, text, 'en')).toEqual({ refused: 'email' }));
});

describe('to.url', () => {
  test.each([
    'example.com',
    'example.com:8080/a?b=c:d',
    'localhost:3000',
    '[::1]',
    '192.0.2.1',
    'bücher.de/ä',
    'example.com/@ada',
  ])('the bare %j gets https://', (text) => expect(reading(to.url, text, 'en')).toBe(`https://${text}`));

  test.each(['http://localhost', 'ftps://ada:pw@例え.jp/x', 'http://[2001:db8::1]:80/', 'https://a_b.example.com./#x'])(
    '%j stays as typed',
    (text) => expect(reading(to.url, text, 'en')).toBe(text),
  );

  test.each([
    ...'foo http://example http:// http:example.com http:///example.com /path ada@example.com 1.5 http://0x7f.1'.split(
      ' ',
    ),
    ...'example.com:99999 http://-a.com http://a..com example.com\\x javascript:1 http://http://example.com'.split(' '),
    'example.com/a b',
    'java\nscript:alert(1)',
  ])('%j is refused', (text) => expect(reading(to.url, text, 'en')).toEqual({ refused: 'url' }));

  test.each(['javascript:alert(1)', 'JavaScript://example.com/%0aalert(1)', 'data:text/html,x', 'htps://example.com'])(
    '%j is refused for its scheme',
    (text) => expect(reading(to.url, text, 'en')).toEqual({ refused: 'urlScheme' }),
  );

  test('other schemes can be listed, but none that runs a script', () => {
    const read = (text) => reading(to.url.with({ schemes: ['HTTP', 'mailto'] }), text, 'en');
    expect(['example.com', 'MAILTO:a@example.com', 'https://example.com'].map(read)).toEqual([
      'http://example.com',
      'mailto:a@example.com',
      { refused: 'urlScheme' },
    ]);
    for (const schemes of [[], ['https:'], ['javascript']])
      expect(() => to.url.with({ schemes })).toThrow('cannot be used');
  });
});

test.each(['email', 'url'])('whatever to.%s reads, it reads again unchanged', (name) => {
  const pieces = fc.constantFrom('a', 'example.com', 'a@example.com', 'http:', 'mailto:', '//', ...'@<>:/?%.1ü "');
  assertProperty(
    fc.property(fc.string({ unit: pieces, maxLength: 5 }), (text) => {
      const value = reading(to[name], text, 'en');
      if (!value.refused) expect(reading(to[name], value, 'en')).toBe(value);
    }),
    2000,
  );
});
