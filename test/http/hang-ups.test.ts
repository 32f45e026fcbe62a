import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { serveEcho } from './echo-app.js';
import { FORM, JSON_TYPE, MULTIPART, multipartBody, partHead, postRaw, startRequest } from './raw-request.js';

const PATIENT = { timeout: 30_000 };
const FILE_START = `${partHead('file', { filename: 'a.txt' })}${'x'.repeat(100_000)}`;

const HALF_BODIES = [
  ['a form', { 'content-type': FORM, 'content-length': 1000 }, 'text=a'],
  ['JSON in chunks', { 'content-type': JSON_TYPE }, '{"text":'],
  ['a file', { 'content-type': MULTIPART }, FILE_START],
  ['a second file', { 'content-type': MULTIPART }, `${FILE_START}\r\n${FILE_START}`],
  ['a gzipped file', { 'content-type': MULTIPART, 'content-encoding': 'gzip' }, gzipSync(FILE_START).subarray(0, -8)],
];

async function expectNothingLeft(app) {
  const connections = promisify(app.server.getConnections.bind(app.server));
  await expect
    .poll(async () => [app.counts, app.leftFiles(), await connections()], PATIENT)
    .toEqual([{ calls: 0, completed: 1 }, [], 0]);
  expect(app.logs).toEqual([]);
}

test.each(HALF_BODIES)('A client that hangs up in %s leaves nothing behind', async (_name, headers, start) => {
  const app = await serveEcho();
  const { sending } = startRequest(app.url, '/echo', { headers });
  sending.write(start);
  await once(app.server, 'request');
  if (headers['content-type'] === MULTIPART) await expect.poll(app.leftFiles, PATIENT).not.toEqual([]);
  sending.destroy();
  await expectNothingLeft(app);
});

test.each(HALF_BODIES)('A client that stalls in %s gets 408, and leaves nothing', async (_name, headers, start) => {
  const app = await serveEcho({ limits: { idleTime: 100 } });
  const { sending, answer } = startRequest(app.url, '/echo', { headers });
  sending.write(start);
  expect((await answer).status).toBe(408);
  await expectNothingLeft(app);
});

test('A client that hangs up while a guard runs leaves nothing behind', async () => {
  const preBinding = ({ res }) => once(res, 'close').then(() => {});
  const app = await serveEcho({ interceptors: [{ preBinding }] });
  const { sending } = startRequest(app.url, '/echo', { headers: { 'content-type': MULTIPART } });
  sending.write(FILE_START.slice(0, 1000));
  await once(app.server, 'request');
  sending.destroy();
  await expectNothingLeft(app);
});

test('A client that is refused and goes on sending sees the answer, and then loses its connection', async () => {
  const app = await serveEcho({ limits: { idleTime: 2000, fileSize: 10, discardSize: 0 } });
  const { sending, answer } = startRequest(app.url, '/echo', { headers: { 'content-type': MULTIPART } });
  sending.write(FILE_START);
  const drip = setInterval(() => sending.write('x'), 20);
  try {
    expect((await answer).status).toBe(413);
    await expectNothingLeft(app);
  } finally {
    clearInterval(drip);
  }
});

test("An upload that cannot be written is the server's fault, and is logged", async () => {
  const app = await serveEcho();
  rmSync(app.directory, { recursive: true });
  for (const size of [1, 500_000]) {
    const body = multipartBody([['file', 'x'.repeat(size), { filename: 'a.txt' }]]);
    expect((await postRaw(app.url, '/echo', MULTIPART, body)).status).toBe(500);
  }
  expect(app.logs.map(({ err }) => err.code)).toEqual(['ENOENT', 'ENOENT']);
});
