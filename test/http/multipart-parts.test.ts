import fc from 'fast-check';
import { Param, Post, to } from 'formbean';
import { expect, test } from 'vitest';
import { assertProperty } from '../support/properties.js';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';
import { serveEcho } from './echo-app.js';
import { MULTIPART, multipartBody, postRaw, startRequest } from './raw-request.js';

const app = await serveEcho();
const post = (body, type = MULTIPART) => postRaw(app.url, '/echo', type, body);
const postPart = (head, content = 'abc') => post(`--cut\r\n${head}\r\n\r\n${content}\r\n--cut--\r\n`);
const DISPOSITION = 'Content-Disposition: form-data';
const BYTES = 'Content-Type: application/octet-stream';

test.each([
  ['filename="report\\"', 'report\\'],
  ['filename="C:\\docs\\report\\"', 'report\\'],
  ['filename="folder/"', 'folder'],
  ['filename=".."', 'blob'],
  ['filename="a/..\\"', 'blob'],
  ['filename="\\"', 'blob'],
  ['filename="say \\"hi\\"; now.txt"', 'say "hi"; now.txt'],
  ['FILENAME = a.txt;', 'a.txt'],
  ['filename="e.txt"; filename*=UTF-8\'\'%E2%82%AC.txt', '€.txt'],
  ["filename*=windows-1252'de'%80.txt", '€.txt'],
  ['\r\n\tfilename="folded.txt"', 'folded.txt'],
  ['filename="a.txt"\r\nContent-Type: text/plain; name=a b', 'a.txt'],
  ['filename="a.txt"\r\nContent-Transfer-Encoding: BINARY', 'a.txt'],
  [`filename=""\r\n${BYTES}`, 'blob'],
  [`\r\n${BYTES}`, 'blob'],
])('A part with %j is the file %s', async (rest, name) => {
  expect((await postPart(`${DISPOSITION}; name="file"; ${rest}`)).json.file).toMatchObject({ name, content: 'abc' });
  expect(app.leftFiles()).toEqual([]);
});

test('A name that ends in a backslash does not swallow the parameter after it', async () => {
  expect((await postPart(`${DISPOSITION}; filename="a\\"; name="file"`)).json.file.name).toBe('a\\');
});

test('Bytes with no file name that are sent to a text field are an error for that field', async () => {
  const { status, json } = await postPart(`${DISPOSITION}; name="text"\r\n${BYTES}`);
  expect([status, Object.keys(json.errors)]).toEqual([422, ['text']]);
});

test.each(['name=text', "name*=utf-8''text", 'name="text"; filename=""'])('A part with %s is text', async (rest) => {
  expect((await postPart(`${DISPOSITION}; ${rest}`)).json).toEqual({ text: 'abc' });
});

test.each([
  ['no Content-Disposition', 'Content-Type: text/plain'],
  ['another disposition', 'Content-Disposition: attachment; name="text"'],
  ['no name parameter', `${DISPOSITION}; filename="a.txt"`],
  ['an open quote', `${DISPOSITION}; name="text`],
  ['a bare quote in its file name', `${DISPOSITION}; name="file"; filename="a"b.txt"`],
  ['a charset that cannot be read', `${DISPOSITION}; name="text"\r\nContent-Type: text/plain; charset="latin1`],
  ['parts of its own', `${DISPOSITION}; name="file"\r\nContent-Type: multipart/mixed; boundary=inner`],
])('A part with %s gets 400', async (_what, head) => {
  const { status, json } = await postPart(head);
  expect([status, json.detail]).toEqual([400, expect.stringContaining('multipart/form-data')]);
});

test.each(['base64', 'quoted-printable'])('A part in %s gets 415, which names it', async (encoding) => {
  const { status, json } = await postPart(`${DISPOSITION}; name="text"\r\nContent-Transfer-Encoding: ${encoding}`);
  expect([status, json.detail]).toEqual([415, expect.stringContaining(encoding)]);
});

test('A file that holds the boundary gets 400 and is not cut short', async () => {
  const { status } = await post(multipartBody([['file', 'a\r\n--cutlery\r\n\r\nb', { filename: 'a.txt' }]]));
  expect([status, app.leftFiles()]).toEqual([400, []]);
});

test('A preamble, padding, a part with no blank line, a quoted boundary and an epilogue are all allowed', async () => {
  const parts = `--a=b \t\r\n${DISPOSITION}; name="größe"\r\n\r\n--a=b\r\n${DISPOSITION}; name="text"\r\n\r\nx\r\n--a=b--`;
  const { json } = await post(`before\r\n${parts}\r\nafter`, 'multipart/form-data; boundary="a=b"');
  expect(json).toEqual({ text: 'x' });
});

test('Any files arrive whole and in order, wherever the chunks end', async () => {
  const read = (files) => Promise.all(files.map(async (file) => [file.name, await file.text()]));
  const { url } = await serve({ controllers: [controllerOf([[Post('/'), read, Param('f', to.list(to.file))]])] });
  const madeOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((each) => each.join(''));
  const name = madeOf(...'a€; =').chain((text) => fc.constantFrom(`n${text}`, `n${text}\\`));
  const content = madeOf('\r', '\n', '\r\n', '\r\n\r\n', '-', '\r\n--cu', 'x--cut--', '€');
  await assertProperty(
    fc.asyncProperty(
      fc.array(fc.tuple(name, content), { maxLength: 4 }),
      fc.integer({ min: 1, max: 200 }),
      async (files, step) => {
        const body = multipartBody(files.map(([filename, text]) => ['f', text, { filename }]));
        const { sending, answer } = startRequest(url, '/', { headers: { 'content-type': MULTIPART } });
        for (let at = 0; at < body.length; at += step) sending.write(body.subarray(at, at + step));
        sending.end();
        expect((await answer).json).toEqual(files);
        sending.destroy();
      },
    ),
  );
});

test('No damage to a multipart body gets a 500 or leaves a file', async () => {
  const whole = multipartBody([
    ['_charset_', 'utf-8'],
    ['text', 'Zoë', { type: 'text/plain; charset=utf-8' }],
    ['file', 'abc', { filename: 'a.txt', type: 'text/plain' }],
  ]);
  const piece = fc.constantFrom(...'"\\;=*\'%: \0\xff', '', '\r\n', '\r\n--cut', '\r\n\r\n', "; name*=a''%");
  const edits = fc.array(fc.tuple(fc.nat(whole.length), fc.nat(12), piece), { minLength: 1, maxLength: 3 });
  const damage = (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length);
  await assertProperty(
    fc.asyncProperty(edits, async (each) => {
      const { status } = await post(Buffer.from(each.reduce(damage, whole.toString('latin1')), 'latin1'));
      expect([200, 400, 415, 422]).toContain(status);
      expect(app.leftFiles()).toEqual([]);
    }),
  );
});
