import express from 'express';
import { Context, Param, Post } from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';
import { serveEcho } from './echo-app.js';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, postRaw } from './raw-request.js';

const ANY = { type: '*/*' };
const [raw, text, urlencoded] = [express.raw(ANY), express.text(ANY), express.urlencoded(ANY)];
const latin1 = (source) => Buffer.from(source, 'latin1');
const LATIN1_FORM = `${FORM}; charset=ISO-8859-1`;
const UPLOAD = multipartBody([
  ['text', 'Zoë'],
  ['file', 'abc', { filename: 'a.txt' }],
]);

/** Middleware that reads the body and leaves these properties on the request, as multer and its kind do. */
const leaving = (properties) => (req, _res, next) => {
  Object.assign(req, properties);
  req.on('end', next).resume();
};

test('Behind express.raw, a multipart form binds with its files, which are deleted afterwards', async () => {
  const app = await serveEcho({ limits: { body: 1 } }, { before: [raw] });
  const { json } = await postRaw(app.url, '/echo', MULTIPART, UPLOAD);
  expect([json, app.leftFiles()]).toMatchObject([{ text: 'Zoë', file: { name: 'a.txt', content: 'abc' } }, []]);
});

test.each([
  ['express.text', 'Zoë €', text, LATIN1_FORM, latin1('text=Zoë+%80')],
  ['express.text', '€', text, FORM, 'text=%80&_charset_=windows-1252'],
  ['express.text', 'a\uFFFD', text, JSON_TYPE, '{"text":"a\uFFFD"}'],
  ['express.urlencoded', 'Zoë €', urlencoded, LATIN1_FORM, 'text=Zo%EB+%80'],
  ['express.urlencoded', 'M%FCller \uFFFD', urlencoded, FORM, 'text=M%25FCller+%EF%BF%BD'],
  ['a multipart parser with no file', 'Zoë', leaving({ body: { text: 'Zoë' }, files: [] }), MULTIPART, UPLOAD],
])('Behind %s, the text %s is read', async (_name, expected, parser, type, body) => {
  const app = await serveEcho({}, { before: [parser] });
  expect([(await postRaw(app.url, '/echo', type, body)).json, app.logs]).toEqual([{ text: expected }, []]);
});

test.each([
  ['a multipart form', 'express.text', text, MULTIPART, UPLOAD],
  ['bad bytes', 'express.text', text, FORM, latin1('text=Müller')],
  ['a multipart form', 'express.urlencoded', urlencoded, MULTIPART, UPLOAD],
  ['JSON', 'express.urlencoded', urlencoded, JSON_TYPE, '{"text":"a"}'],
  ['bad escapes', 'express.urlencoded', urlencoded, FORM, 'text=M%FCller'],
  ['bad bytes', 'express.urlencoded', urlencoded, FORM, latin1('text=Müller')],
  ['one file', 'multer', leaving({ body: {}, file: { fieldname: 'file' } }), MULTIPART, UPLOAD],
  ['several files', 'multer', leaving({ body: {}, files: { file: [{}] } }), MULTIPART, UPLOAD],
  ['a euro sign', 'multer', leaving({ body: { text: '5 \x80' } }), MULTIPART, UPLOAD],
  ['the whole form', 'formidable', leaving({ fields: { text: 'Zoë' } }), MULTIPART, UPLOAD],
])('Where %s is lost to %s, the request is refused and the log names it', async (_what, name, parser, type, body) => {
  const app = await serveEcho({}, { before: [parser] });
  expect([(await postRaw(app.url, '/echo', type, body)).status, app.counts.calls]).toEqual([400, 0]);
  expect(app.logs).toEqual([{ level: 'warn', message: expect.stringContaining(name) }]);
});

test('Plain text that express.text has read gets 415 from a bean, as it does alone', async () => {
  const app = await serveEcho({}, { before: [text] });
  expect((await postRaw(app.url, '/echo', 'text/plain', 'text=a')).status).toBe(415);
});

test('A handler may take for itself what the middleware has left', async () => {
  const both = (title, req) => [title, req.file.size];
  const upload = await serve(
    { controllers: [controllerOf([[Post('/'), both, Param('title'), Context('req')]])] },
    { before: [leaving({ body: { title: 'a' }, file: { size: 3 } })] },
  );
  expect([(await postRaw(upload.url, '/', MULTIPART, UPLOAD)).json, upload.logs]).toEqual([['a', 3], []]);

  const controllers = [controllerOf([[Post('/'), (req) => req.body, Context('req')]])];
  const whole = await serve({ controllers }, { before: [text] });
  expect((await postRaw(whole.url, '/', MULTIPART, UPLOAD)).text).toBe(UPLOAD.toString());
});

test('A loss is noticed when the body was read to choose the route', async () => {
  const controllers = [controllerOf([[Post('/', { params: '!draft' }), () => 'saved', Param('text')]])];
  const app = await serve({ controllers }, { before: [text] });
  expect((await postRaw(app.url, '/', MULTIPART, UPLOAD)).status).toBe(400);
  expect(app.logs[0].message).toContain('express.text');
});

test('A list with holes keeps its indexes', async () => {
  const controllers = [controllerOf([[Post('/'), (values) => values, Param()]])];
  const app = await serve({ controllers }, { before: [leaving({ body: { hours: Object.assign([], { 2: '8' }) } })] });
  expect((await postRaw(app.url, '/', MULTIPART, UPLOAD)).json).toEqual({ 'hours[2]': '8' });
});
