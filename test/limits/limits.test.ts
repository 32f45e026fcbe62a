import { gzipSync } from 'node:zlib';
import express from 'express';
import { formbean } from 'formbean';
import { describe, expect, test } from 'vitest';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, postRaw, sendRaw, startRequest } from '../http/raw-request.js';
import { newFolder, temporaryFilesIn } from '../support/folders.js';
import { serve } from '../support/server.js';
import { OrderController } from './order-app.js';
import { file, MIB, times } from './too-much.js';

const directory = newFolder();
const controller = new OrderController();
const serveOrders = (limits, settings) =>
  serve({ controllers: [controller], uploads: { directory }, limits }, settings);
const app = await serveOrders();

const encode = (pairs) => pairs.map((pair) => pair.join('=')).join('&');
const post = (type, body, headers) => postRaw(app.url, '/order', type, body, headers);
const postJson = (value) => post(JSON_TYPE, JSON.stringify(value));
const postParts = (parts) => post(MULTIPART, multipartBody(parts));

/** `send` makes a request of a given size. At the limit the handler runs, and one past it nothing does. */
async function expectLimit(name, value, send) {
  const { calls } = controller;
  expect((await send(value)).status).toBe(200);
  const { status, json } = await send(value + 1);
  expect([status, json.detail]).toEqual([name === 'depth' ? 400 : 413, expect.stringContaining(`(limits.${name})`)]);
  expect([controller.calls - calls, temporaryFilesIn(directory)]).toEqual([1, []]);
}

const PAIRS = [
  ['fields', 'fields', (count) => times(count, (index) => [`f${index}`, 'a'])],
  ['fields of one name', 'fields', (count) => times(count, () => ['f', ''])],
  ['depth by dots', 'depth', (depth) => [[`a${'.a'.repeat(depth - 1)}`, '1']]],
  ['depth by brackets', 'depth', (depth) => [[`_shown.a${'[0]'.repeat(depth - 1)}`, '1']]],
  ['rows', 'rows', (count) => times(count, (index) => [`items[${index}].name`, 'a'])],
  ['rows with no index', 'rows', (count) => times(count, () => ['items[].name', 'a'])],
  ['repeated values', 'rows', (count) => times(count, () => ['tags', 'a'])],
  ['separated values', 'rows', (count) => [['ids', times(count, () => 1).join()]]],
  ['keys of a map', 'rows', (count) => times(count, (index) => [`prices[k${index}]`, '1'])],
];
const DEFAULTS = { fields: 10_000, depth: 16, rows: 5000 };

describe.each([
  ['A urlencoded form', (pairs) => post(FORM, encode(pairs))],
  ['A multipart form', postParts],
])('%s', (_kind, send) => {
  test.each(PAIRS)('is held to the limit on %s', (_title, name, pairs) =>
    expectLimit(name, DEFAULTS[name], (size) => send(pairs(size))),
  );
});

describe('A query', async () => {
  // Node itself refuses a head of more than 16 KB, so the defaults are out of a query's reach.
  const limits = { fields: 200, depth: 4, rows: 100 };
  const { url } = await serveOrders(limits);
  const get = (pairs) => sendRaw(url, `/order?${encode(pairs)}`, { method: 'GET', headers: { accept: JSON_TYPE } });

  test.each(PAIRS)('is held to the limit on %s', (_title, name, pairs) =>
    expectLimit(name, limits[name], (size) => get(pairs(size))),
  );
});

const keyed = (count) => Object.fromEntries(times(count, (index) => [`k${index}`, 1]));
const nested = (depth, wrap) => ({ a: times(depth - 1, () => 0).reduce(wrap, 1) });

test.each([
  ['fields', 'fields', keyed],
  ['depth of objects', 'depth', (depth) => nested(depth, (a) => ({ a }))],
  ['depth of lists', 'depth', (depth) => nested(depth, (a) => [a])],
  ['rows', 'rows', (count) => ({ items: times(count, () => ({ name: 'a' })) })],
  ['keys of a map', 'rows', (count) => ({ prices: keyed(count) })],
])('JSON is held to the limit on %s', (_title, name, make) =>
  expectLimit(name, DEFAULTS[name], (size) => postJson(make(size))),
);

describe.each([
  [FORM, (size) => 'comment='.padEnd(size, 'a')],
  [JSON_TYPE, (size) => '{}'.padEnd(size)],
])('A body of %s may have 1 MiB', (type, make) => {
  test('by its Content-Length', () => expectLimit('body', MIB, (size) => post(type, make(size))));
  test('in chunks', () =>
    expectLimit('body', MIB, (size) => post(type, make(size), { 'transfer-encoding': 'chunked' })));
  test('when unpacked', () =>
    expectLimit('body', MIB, (size) => post(type, gzipSync(make(size)), { 'content-encoding': 'gzip' })));
});

test('A Content-Length past the limit is refused before the body comes', async () => {
  const headers = { 'content-type': FORM, 'content-length': MIB + 1 };
  const { sending, answer } = startRequest(app.url, '/order', { headers });
  sending.flushHeaders();
  const { status, text } = await answer;
  sending.destroy();
  expect([status, text]).toEqual([413, expect.stringContaining('1 MB (limits.body)')]);
});

describe('A multipart form may have', () => {
  test('1 MiB of names and values, beside its files', () =>
    expectLimit('body', MIB, (size) =>
      postParts([['a', 'a'.repeat(999)], file(Buffer.alloc(2 * MIB)), ['b', 'b'.repeat(size - 1011)]]),
    ));

  test('1 MiB in all when it is compressed', () =>
    expectLimit('body', MIB, (size) => {
      const body = multipartBody([file(Buffer.alloc(size - multipartBody([file('')]).length))]);
      return post(MULTIPART, gzipSync(body), { 'content-encoding': 'gzip' });
    }));

  test('20 files, and untouched inputs beside them', () =>
    expectLimit('files', 20, (count) =>
      postParts([...times(count, () => file('a')), ['files', '', { filename: '', type: 'application/octet-stream' }]]),
    ));

  test('a file of 10 MiB', () => expectLimit('fileSize', 10 * MIB, (size) => postParts([file(Buffer.alloc(size))])));
});

test('A size can be set as text', async () => {
  const { url } = await serveOrders({ body: '2kb', fileSize: '1.5 KiB' });
  await expectLimit('body', 2048, (size) => postRaw(url, '/order', FORM, 'a'.repeat(size)));
  await expectLimit('fileSize', 1536, (size) =>
    postRaw(url, '/order', MULTIPART, multipartBody([file('a'.repeat(size))])),
  );
});

test('A form that a parser in front has read is held to the limits too', async () => {
  const { url } = await serveOrders({ fields: 5, depth: 3 }, { before: [express.urlencoded({ extended: true })] });
  await expectLimit('fields', 5, (count) => postRaw(url, '/order', FORM, 'a=1&'.repeat(count)));
  await expectLimit('depth', 3, (depth) => postRaw(url, '/order', FORM, `a${'[a]'.repeat(depth - 1)}=1`));
});

test.each([
  [{ bodies: 1 }, 'There is no limits.bodies.'],
  [{ body: 'plenty' }, "limits.body is 'plenty'"],
  [{ fileSize: -1 }, "limits.fileSize is '-1'"],
  [{ rows: 1.5 }, "limits.rows is '1.5'"],
  [{ fields: '10' }, "limits.fields is '10'"],
  [{ idleTime: 0 }, "limits.idleTime is '0'"],
  [{ storeTime: 2 ** 31 }, "limits.storeTime is '2147483648'"],
])('The limits %j stop the start', (limits, message) => {
  expect(() => formbean({ controllers: [], limits })).toThrow(message);
});
