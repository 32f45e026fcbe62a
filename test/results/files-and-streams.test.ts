import { createReadStream, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { file, Get, Param, status, stream } from 'formbean';
import { expect, test, vi } from 'vitest';
import { newFolder } from '../support/folders.js';
import { controllerOf, rawRequest } from '../support/routes.js';
import { serve } from '../support/server.js';

const folder = newFolder();
const root = join(folder, '.media');
mkdirSync(join(root, 'sub'), { recursive: true });
mkdirSync(`${root}-other`);
for (const name of ['a.txt', 'sub/100% é.css', 'blob', '.hidden', '../secret', '../.media-other/a.txt']) {
  writeFileSync(join(root, name), '0123456789');
}
symlinkSync(join(folder, 'secret'), join(root, 'out'));
symlinkSync(`${root}-other`, join(root, 'sibling'));
symlinkSync(join(root, 'a.txt'), join(root, 'in.txt'));

const serveHandler = (handler, options = {}) =>
  serve({ controllers: [controllerOf([[Get(), handler, Param('name')]])], ...options });
const files = await serveHandler((name) => file(root, name));
const closed = (source) =>
  new Promise((resolve) => (source.destroyed ? resolve(true) : source.on('close', () => resolve(true))));

test.each([
  ['a.txt', 'text/plain; charset=utf-8'],
  ['in.txt', 'text/plain; charset=utf-8'],
  ['sub/100% é.css', 'text/css; charset=utf-8'],
  ['blob', 'application/octet-stream'],
])('The file %s is sent as %s', async (name, type) => {
  const { text, headers } = await files.get(`/?${new URLSearchParams({ name })}`);
  expect([text, headers.get('content-type'), headers.get('cache-control')]).toEqual(['0123456789', type, 'no-cache']);
});

test.each([
  '../secret',
  'sub/../../secret',
  '..\\secret',
  join(folder, 'secret'),
  'out',
  'sibling/a.txt',
  '.hidden',
  'sub',
  'none',
  '',
  'a'.repeat(5000),
])('A name that is no file inside the folder gets 404 (%#)', async (name) => {
  expect((await files.get(`/?${new URLSearchParams({ name })}`)).status).toBe(404);
});

test('A name with a null character gets 404', async () => {
  expect((await (await serveHandler(() => file(root, 'a.txt\0'))).get('/')).status).toBe(404);
});

test('A file answers ranges and conditional requests', async () => {
  const ask = (headers) => rawRequest(files, '/?name=a.txt', { headers });
  const { etag, 'last-modified': modified } = (await ask({})).headers;
  expect(await ask({ range: 'bytes=2-4' })).toMatchObject({ status: 206, text: '234' });
  expect(await ask({ range: 'bytes=2-4', 'if-range': '"old"' })).toMatchObject({ status: 200 });
  expect(await ask({ range: 'bytes=50-' })).toMatchObject({ status: 416, headers: { 'content-range': 'bytes */10' } });
  expect((await ask({ 'if-none-match': etag })).status).toBe(304);
  expect((await ask({ 'if-modified-since': modified })).status).toBe(304);
  expect((await ask({ 'if-match': '"old"' })).status).toBe(412);
  expect(files.logs).toEqual([]);
});

test('A download has its name and type, whatever characters the name holds', async () => {
  const app = await serveHandler((name) =>
    file(pathToFileURL(root), 'a.txt', { download: name ?? true, type: 'text/csv' }),
  );
  expect((await app.get('/')).headers.get('content-disposition')).toMatch(/^attachment; filename="?a\.txt"?$/);
  const { headers } = await app.get(`/?${new URLSearchParams({ name: '表"\r\n.pdf' })}`);
  expect(headers.get('content-disposition')).toContain("filename*=UTF-8''%E8%A1%A8%22%0A.pdf");
  expect(headers.get('content-type')).toBe('text/csv; charset=utf-8');
});

test('A stream is sent as it comes, and closed when the client leaves', async () => {
  const source = new PassThrough();
  source.write('first');
  const app = await serveHandler(() => stream('text/event-stream', source));
  const reader = (await fetch(app.url)).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe('first');
  await reader.cancel();
  expect([await closed(source), app.logs]).toEqual([true, []]);
});

test('A stream that has not started is closed when the client leaves', async () => {
  const source = new PassThrough();
  const leave = new AbortController();
  const app = await serveHandler(() => {
    leave.abort();
    return stream('text/plain', source);
  });
  await fetch(app.url, { signal: leave.signal }).catch(() => {});
  expect(await closed(source)).toBe(true);
});

test('A stream that a hook replaces, or that HEAD has no use for, is closed', async () => {
  const [replaced, unused] = [new PassThrough(), new PassThrough()];
  await (await serveHandler(() => replaced, { interceptors: [{ postHandle: () => status(403) }] })).get('/');
  unused.write('a');
  await (await serveHandler(() => unused)).request('HEAD', '/');
  expect([await closed(replaced), await closed(unused)]).toEqual([true, true]);
});

test('A stream that fails before it is sent gets the error page, even while a hook waits', async () => {
  let source;
  const handler = () => {
    source = createReadStream(join(root, 'none'));
    return stream('text/csv', source, { download: 'a.csv' });
  };
  const app = await serveHandler(handler, {
    interceptors: [{ postHandle: () => new Promise((done) => source.on('close', done)) }],
  });
  const answer = await app.get('/');
  expect([answer.status, answer.headers.get('content-disposition')]).toEqual([500, null]);
});

test('An empty stream ends the answer, and one that is closed early cuts it', async () => {
  expect((await (await serveHandler(() => Readable.from([]))).get('/')).text).toBe('');
  await expect((await serveHandler(() => new PassThrough().destroy())).get('/')).rejects.toThrow();
});

test('A stream of objects gets a 500', async () => {
  expect((await (await serveHandler(() => Readable.from([{ a: 1 }]))).get('/')).status).toBe(500);
});

test('A stream that fails halfway cuts the connection and is logged', async () => {
  const source = new PassThrough();
  source.write('half');
  const app = await serveHandler(() => source);
  const response = await fetch(app.url);
  source.destroy(new Error('The disk is gone.'));
  await expect(response.text()).rejects.toThrow();
  await vi.waitFor(() => expect(app.logs[0].err.message).toBe('The disk is gone.'));
});
