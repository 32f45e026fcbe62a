import express from 'express';
import { describe, expect, test } from 'vitest';
import { serveEcho } from './echo-app.js';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, postRaw } from './raw-request.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const textIn = (charset) => ({ type: `text/plain; charset=${charset}` });
const onePart = (content, charset) => multipartBody([['text', content, charset && textIn(charset)]]);
/** A body whose headers are in a single-byte charset too. */
const legacyBody = (parts) => bytes(multipartBody(parts).toString());
const LATIN1_MULTIPART = `${MULTIPART}; charset=ISO-8859-1`;

describe.each([
  ['Alone', []],
  ['Behind express.raw', [express.raw({ type: '*/*' })]],
])('%s', async (_place, before) => {
  const app = await serveEcho({}, { before });
  const post = (type, body) => postRaw(app.url, '/echo', type, body);

  test.each([
    ['a part in Windows-1252', MULTIPART, onePart(bytes('5 \x80 \x93a\x94'), 'windows-1252'), '5 € “a”'],
    ['a part in ISO-8859-1', MULTIPART, onePart(bytes('\x80'), '"ISO-8859-1"'), '€'],
    ['a part in ISO-8859-15', MULTIPART, onePart(bytes('\xa4'), 'iso-8859-15'), '€'],
    ['a part in Windows-1251', MULTIPART, onePart(bytes('\xc4\xe0'), 'windows-1251'), 'Да'],
    ['a part in Shift_JIS', MULTIPART, onePart(bytes('\x95\x5c'), 'Shift_JIS'), '表'],
    ['a part in EUC-KR as browsers extend it', MULTIPART, onePart(bytes('\x8c\x63'), 'euc-kr'), '똠'],
    ['a part in ISO-2022-JP', MULTIPART, onePart(bytes('\x1b$BI=\x1b(B'), 'iso-2022-jp'), '表'],
    ["a part in Java's UTF-16", MULTIPART, onePart(bytes('\xfe\xff\x88\x68'), 'UTF-16'), '表'],
    ['a UTF-8 part in a Latin-1 request', LATIN1_MULTIPART, onePart('Zoë 表', 'utf-8'), 'Zoë 表'],
    ['a Latin-1 part in a UTF-8 request', `${MULTIPART}; charset=utf-8`, onePart(bytes('ë'), 'latin1'), 'ë'],
    ['a replacement character that was sent', MULTIPART, onePart('a\uFFFD'), 'a\uFFFD'],
    ['an escaped replacement character', FORM, 'text=a%EF%BF%BD%', 'a\uFFFD%'],
    ['_charset_ before the text', FORM, '_charset_=windows-1252&text=%80', '€'],
    ['_charset_ after the text', FORM, 'text=%95%5C&_charset_=Shift%5FJIS', '表'],
    ['a blank _charset_', FORM, '_charset_=&text=%C3%AB', 'ë'],
    ['a name that only ends in _charset_', FORM, 'a_charset_=koi8-r&text=%C3%AB', 'ë'],
    ['a stale _charset_ in what a script encoded', `${FORM}; charset=UTF-8`, '_charset_=latin1&text=%C3%AB', 'ë'],
  ])('%s is read', async (_what, type, body, text) => {
    expect((await post(type, body)).json).toEqual({ text });
  });

  test('_charset_ holds for the names, values and file names of parts before and after it', async () => {
    const parts = [
      ['größe', '\x80'],
      ['file', 'a', { filename: '\x80.txt' }],
      ['text', 'Ã«', textIn('utf-8')],
    ];
    for (let place = 0; place <= parts.length; place++) {
      const { json } = await post(MULTIPART, legacyBody(parts.toSpliced(place, 0, ['_charset_', 'windows-1252'])));
      expect(json).toMatchObject({ größe: '€', text: 'ë', file: { name: '€.txt' } });
    }
  });

  test("A name may be in its part's charset or in the form's", async () => {
    for (const [type, body] of [
      [LATIN1_MULTIPART, multipartBody([['größe', 'ë', textIn('utf-8')]])],
      [LATIN1_MULTIPART, legacyBody([['größe', 'Ã«', textIn('utf-8')]])],
      [MULTIPART, legacyBody([['größe', 'ë', textIn('latin1')]])],
      [MULTIPART, multipartBody([['größe', bytes('ë'), textIn('latin1')]])],
    ]) {
      expect((await post(type, body)).json).toEqual({ größe: 'ë' });
    }
  });

  test('A backslash that is half of a Shift_JIS character parts no folders', async () => {
    const body = legacyBody([['file', 'a', { filename: '\x95\x5c1\x95\x5c' }]]);
    expect((await post(`${MULTIPART}; charset=Shift_JIS`, body)).json.file.name).toBe('表1表');
  });

  test("A file's bytes are not decoded, whatever charset it claims", async () => {
    const body = multipartBody([['file', bytes('\xff\xfe\x00'), { filename: 'a', type: 'image/png; charset=binary' }]]);
    expect((await post(MULTIPART, body)).json.file).toMatchObject({ type: 'image/png', size: 3 });
  });

  test.each([
    ['an escaped value', 'UTF-8', FORM, 'text=M%FCller'],
    ['an escaped surrogate', 'UTF-8', FORM, 'text=%ED%A0%80'],
    ['a raw value', 'UTF-8', FORM, bytes('text=Müller')],
    ['a name', 'UTF-8', FORM, 'gr%F6%DFe=1'],
    ['half a character', 'SHIFT_JIS', `${FORM}; charset=Shift_JIS`, 'text=%95'],
    ['JSON', 'UTF-8', JSON_TYPE, bytes('{"text":"Müller"}')],
    ['a part', 'UTF-8', MULTIPART, onePart(bytes('Müller'))],
    ['a part with a charset', 'UTF-16LE', MULTIPART, onePart('odd', 'utf-16le')],
    ['a part with a byte that has no character', 'WINDOWS-1252', MULTIPART, onePart(bytes('\x81'), 'cp1252')],
    ['a file name', 'UTF-8', MULTIPART, legacyBody([['file', 'a', { filename: 'ü.txt' }]])],
  ])('Bad bytes in %s get 400, which names %s', async (_where, charset, type, body) => {
    const { status, json } = await post(type, body);
    expect([status, json.detail, app.leftFiles()]).toEqual([400, expect.stringContaining(charset), []]);
  });

  test.each(['klingon', 'UTF-16'])('A form whose _charset_ is %s gets 415', async (charset) => {
    for (const [type, body] of [
      [FORM, `_charset_=${charset}&text=a`],
      [MULTIPART, multipartBody([['_charset_', charset]])],
    ]) {
      const { status, json } = await post(type, body);
      expect([status, json.detail]).toEqual([415, expect.stringContaining(`“${charset}”`)]);
    }
  });

  test('A bad byte in the query closes no page', async () => {
    expect((await app.get('/echo?text=a%FF&campaign=%E9t%E9')).json).toEqual({ text: 'a\uFFFD' });
  });
});
