import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseProperties } from '../../framework/i18n/properties-file.js';
import { SetupError } from '../../framework/setup-error.js';
import { assertProperty } from '../support/properties.js';
import { localesWith } from './locale-files.js';

const entries = (content) => parseProperties(Buffer.from(content), 'm.properties', 'de');
const read = (content) => Object.fromEntries(entries(content).map(({ key, text }) => [key, text]));

describe('the syntax', () => {
  test.each([
    ['a=1\nb:2\nc 3\n  d \t= 4\ne', { a: '1', b: '2', c: '3', d: '4', e: '' }],
    ['# a=1\n  ! b=2\\\nc=3 # no comment', { c: '3 # no comment' }],
    ['a=one \\\n    two\\\n# three', { a: 'one two# three' }],
    ['lo\\\r\n  ng\\\r\n =1', { long: '1' }],
    ['a=\\\\\nb=\\\\user', { a: '\\', b: '\\user' }],
    ['a=\\u00e4\\uD83D\\uDE00\\t\\n\\q', { a: 'ä😀\t\nq' }],
    ['a\\=b\\ c\\:d==:e', { 'a=b c:d': '=:e' }],
    ['a=\\ b ', { a: ' b ' }],
    ['a=b\\', { a: 'b' }],
    ['\uFEFFa=1\n\uFEFFb=2', { a: '1', b: '2' }],
  ])('%j is read as Java reads it', (content, expected) => {
    expect(read(content)).toEqual(expected);
  });

  test('a key, a longer key that starts with it, and a key with a colon are all found', () => {
    const content = 'account.name=a\naccount.name.required=b\ntime\\:start=c';
    const { fallback } = localesWith({ 'messages.properties': content });
    expect(['account.name', 'account.name.required', 'time:start'].map((key) => fallback.text(key))).toEqual([
      ...'abc',
    ]);
  });

  test('the last of a repeated key is in force', () => {
    expect(localesWith({ 'messages.properties': 'a=1\na=2' }).fallback.text('a')).toBe('2');
  });

  test('a no-break space beside a key is refused, as the key would never be found', () => {
    expect(() => read('a=1\nname\u00a0= Name')).toThrow(/m.properties:2: .* special space in its key/);
  });

  test('a broken \\u escape is refused with its line', () => {
    expect(() => read('a=1\npath=C:\\users')).toThrow(/m.properties:2: the message 'path' has a \\u/);
  });
});

describe('encodings', () => {
  const lines = ['# Größe', 'size=Größe \\', '  à la carte', 'age=Âge'];
  const encodings = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
  };

  test.each(Object.keys(encodings).flatMap((name) => ['\n', '\r\n', '\r'].map((end) => [name, end])))(
    '%s with the line end %j gives the same messages and line numbers',
    (name, end) => {
      const bytes = encodings[name](lines.join(end));
      const { fallback } = localesWith({ 'messages.properties': bytes });
      expect([fallback.text('size'), fallback.text('age')]).toEqual(['Größe à la carte', 'Âge']);
      expect(entries(bytes).map(({ line }) => line)).toEqual([2, 4]);
    },
  );

  test('Windows-1252 keeps its euro sign, quotes and ellipsis', () => {
    const bytes = Buffer.from('a=\x80 \x84x\x93 \x9c\x9f\nb=Gru\xdf\x85', 'latin1');
    expect(read(bytes)).toEqual({ a: '€ „x“ œŸ', b: 'Gruß…' });
  });

  test.each([
    ['Russian in Windows-1251', 'messages_ru.properties', 'name=\xc8\xec\xff'],
    ['Japanese in Shift JIS', 'messages_ja.properties', 'name=\x96\xbc\x91O'],
    ['Polish in Windows-1250', 'messages_pl.properties', 'name=Imi\xea'],
    [
      'Chinese in GBK, in a file that should be English',
      'messages.properties',
      'name=\xd3\xc3\xbb\xa7\xc3\xfb\xb3\xc6\xb4\xed',
    ],
  ])('%s is refused instead of read as Windows-1252', (_name, file, content) => {
    expect(() => localesWith({ [file]: Buffer.from(content, 'latin1') })).toThrow(/:1: this is not UTF-8/);
  });

  test('Latin-1 with escapes, as Java tools write it, is read in any language', () => {
    const files = { 'messages_pl.properties': Buffer.from('a=g\xf3r\\u0119', 'latin1') };
    expect(localesWith(files).choose('pl').text('a')).toBe('górę');
  });

  test.each([
    ['UTF-8 with a Latin-1 line', Buffer.from('a=\xc3\xa4\nb=\xe4', 'latin1'), /:2: this line is not UTF-8/],
    ['UTF-16 with no BOM', Buffer.from('a=b', 'utf16le'), /Save it as UTF-8/],
    ['UTF-16 that is cut off', Buffer.from([0xff, 0xfe, 0x61]), /cut off/],
  ])('%s is refused instead of garbled', (_name, bytes, message) => {
    expect(() => read(bytes)).toThrow(message);
  });
});

test('any bytes give entries or a SetupError', () => {
  const syntax = fc.string({ unit: fc.constantFrom(...'\\\\\\u0aF=: \t\f\r\n#!ä\uFEFF\u2028'), maxLength: 40 });
  const marked = fc.uint8Array().map((bytes) => [0xff, 0xfe, ...bytes]);
  assertProperty(
    fc.property(fc.oneof(fc.uint8Array(), marked, syntax), (content) => {
      try {
        entries(content);
      } catch (error) {
        expect(error).toBeInstanceOf(SetupError);
      }
    }),
    3000,
  );
});
