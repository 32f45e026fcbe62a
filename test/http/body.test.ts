import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { serveEcho } from './echo-app.js';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, postRaw } from './raw-request.js';

const app = await serveEcho();
const post = (type, body, headers) => postRaw(app.url, '/echo', type, body, headers);
const latin1 = (text) => Buffer.from(text, 'latin1');

const BODIES = [
  [FORM, 'text=Zo%C3%AB'],
  [JSON_TYPE, '{"text":"Zoë"}'],
  [MULTIPART, multipartBody([['text', 'Zoë']])],
];

describe('Character sets', () => {
  test.each([
    [FORM, 'text=Zoë+表', 'Zoë 表'],
    [FORM, 'text=100%+%zz%4', '100% %zz%4'],
    [FORM, '&&=x&text=a=b&', 'a=b'],
    [`${FORM}; charset=ISO-8859-1`, 'text=Zo%EB+%80', 'Zoë €'],
    [`${FORM};CHARSET="latin1"`, latin1('text=Zoë'), 'Zoë'],
    [`${FORM}; charset=Shift_JIS`, 'text=%95%5C', '表'],
    [`${FORM}; charset=UTF-8;`, 'text=Zo%C3%AB', 'Zoë'],
    [`${JSON_TYPE};; charset=iso-8859-1`, latin1('{"text":"Zoë"}'), 'Zoë'],
    [`${JSON_TYPE}; charset=utf-16le`, Buffer.from('{"text":"表"}', 'utf16le'), '表'],
    ['Application/Merge-Patch+JSON', '\uFEFF{"text":"Zoë"}', 'Zoë'],
    [`${MULTIPART}; charset=ISO-8859-1`, multipartBody([['text', latin1('Zoë \x80')]]), 'Zoë €'],
    [MULTIPART, multipartBody([['text', latin1('Zoë'), { type: 'text/plain; charset=ISO-8859-1' }]]), 'Zoë'],
  ])('Body %# is read as %s says', async (type, body, text) => {
    expect((await post(type, body)).json).toEqual({ text });
  });

  test('A name is decoded as a value is', async () => {
    expect((await post(`${FORM}; charset=ISO-8859-1`, 'gr%F6%DFe=1')).json).toEqual({ größe: '1' });
    expect((await post(MULTIPART, multipartBody([['größe', '1']]))).json).toEqual({ größe: '1' });
  });

  test.each(BODIES)('An unknown one gets 415 for %s', async (type, body) => {
    const { status, json } = await post(`${type}; charset=klingon`, body);
    expect([status, json.detail]).toEqual([415, expect.stringContaining('“klingon”')]);
  });

  test('An unknown one on a single part gets 415, and the answer says what to send', async () => {
    const { status, json } = await post(MULTIPART, multipartBody([['text', 'a', { type: 'text/plain; charset=x' }]]));
    expect([status, json.detail]).toEqual([415, expect.stringContaining('charset=utf-8')]);
  });
});

describe.each(BODIES)('A compressed body of %s', (type, body) => {
  const CODINGS = [
    ['gzip', gzipSync],
    ['X-GZIP', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ];

  test.each([...CODINGS, ['identity', Buffer.from], ['', Buffer.from]])('is read as "%s"', async (coding, pack) => {
    expect((await post(type, pack(body), { 'content-encoding': coding })).json).toEqual({ text: 'Zoë' });
  });

  test.each(CODINGS)('gets 400 when it is cut short, or is not %s at all', async (coding, pack) => {
    for (const broken of [pack(body).subarray(0, -3), 'plain text that was never packed']) {
      expect((await post(type, broken, { 'content-encoding': coding })).status).toBe(400);
    }
  });

  test.each(['compress', 'gzip, gzip', 'constructor'])('gets 415 as "%s"', async (coding) => {
    expect((await post(type, body, { 'content-encoding': coding })).status).toBe(415);
  });
});

describe('Broken bodies', () => {
  test.each(['{"password":"hunter2"', "{'password':'hunter2'}", ' ', '{}{}'])(
    'The JSON %s gets 400, which does not quote it',
    async (body) => {
      const { status, text } = await post(JSON_TYPE, body);
      expect([status, text]).toEqual([400, expect.stringContaining('well-formed JSON')]);
      expect(text).not.toContain('hunter2');
    },
  );

  const whole = multipartBody([
    ['text', 'a'],
    ['file', 'content', { filename: 'a.txt' }],
  ]);

  test.each([
    ['no boundary', 'multipart/form-data', whole],
    ['another boundary', 'multipart/form-data; boundary=other', whole],
    ['a broken header', MULTIPART, '--cut\r\nno colon\r\n\r\na\r\n--cut--\r\n'],
    ['two broken headers', MULTIPART, '--cut\r\n a\r\n\r\n\r\n--cut\r\n b\r\n\r\n\r\n--cut--\r\n'],
    ['an endless header', MULTIPART, `--cut\r\nX: ${'x'.repeat(100_000)}\r\n\r\na\r\n--cut--\r\n`],
    ['a header with no end', MULTIPART, '--cut\r\nContent-Disposition: form-data; name="text"\r\n--cut'],
  ])('Multipart with %s gets 400', async (_name, type, body) => {
    expect((await post(type, body)).status).toBe(400);
  });

  test('Multipart that ends at any byte before its last boundary gets 400, and leaves no file', async () => {
    const { calls } = app.counts;
    for (let length = 1; length < whole.length - 2; length++) {
      expect([length, (await post(MULTIPART, whole.subarray(0, length))).status]).toEqual([length, 400]);
    }
    expect([app.counts.calls, app.leftFiles(), app.logs]).toEqual([calls, [], []]);
  });

  test('A part with no name is ignored', async () => {
    const parts = [
      ['', 'a'],
      ['', 'b', { filename: 'b.txt' }],
      ['text', 'c'],
    ];
    expect((await post(MULTIPART, multipartBody(parts))).json).toEqual({ text: 'c' });
  });

  test('A type that no bean is read from gets 415', async () => {
    expect((await post('text/plain', 'text=a')).status).toBe(415);
  });
});

describe('Files', () => {
  const upload = async (filename, content) =>
    (await post(MULTIPART, multipartBody([['file', content, { filename, type: 'application/octet-stream' }]]))).json;

  test.each([
    ['übersicht-表.txt', 'übersicht-表.txt'],
    ['../../etc/passwd', 'passwd'],
    ['C:\\Users\\ada\\cv.pdf', 'cv.pdf'],
    ['say %22hi%22 100%25.txt', 'say "hi" 100%25.txt'],
    ['<b>;a=b.txt', '<b>;a=b.txt'],
  ])('The name %s arrives as %s', async (sent, name) => {
    expect((await upload(sent, 'x')).file).toMatchObject({ name, size: 1, content: 'x' });
    expect(app.leftFiles()).toEqual([]);
  });

  test('An untouched input gives no file, and an empty file is a file', async () => {
    expect(await upload('', '')).toEqual({});
    expect((await upload('empty.txt', '')).file).toMatchObject({ name: 'empty.txt', size: 0 });
  });

  test('Bytes that nearly make a boundary arrive whole', async () => {
    const content = '\r\n--cu\r\n-cut--cut\r'.repeat(20_000);
    expect((await upload('a.txt', content)).file.content === content).toBe(true);
  });
});

test.each([
  ['urlencoded()', express.urlencoded(), FORM, 'text=Zo%C3%AB'],
  ['urlencoded(), extended', express.urlencoded({ extended: true }), FORM, 'text=Zo%C3%AB'],
  ['json()', express.json(), JSON_TYPE, '{"text":"Zoë"}'],
  ['raw()', express.raw({ type: '*/*' }), `${FORM}; charset=ISO-8859-1`, 'text=Zo%EB'],
  ['raw(), with JSON', express.raw({ type: '*/*' }), `${JSON_TYPE}; charset=ISO-8859-1`, latin1('{"text":"Zoë"}')],
  ['text()', express.text({ type: '*/*' }), FORM, 'text=Zoë'],
])('A body that express.%s has read is taken over', async (_name, parser, type, body) => {
  const { url } = await serveEcho({}, { before: [parser] });
  expect((await postRaw(url, '/echo', type, body)).json).toEqual({ text: 'Zoë' });
});
