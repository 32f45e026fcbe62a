import express from 'express';
import { expect, test } from 'vitest';
import { serveEcho } from '../http/echo-app.js';
import { MULTIPART, multipartBody, partHead, postRaw, startRequest } from '../http/raw-request.js';

const limits = { fileSize: 1000, discardSize: '1mb', fields: 4 };
const file = (size) => ['file', Buffer.alloc(size), { filename: 'a.bin' }];
/** Only a reader that gets as far as these parts names `limits.fields`. */
const LAST = Array(4).fill(['text', 'a']);
const HALF = 1000 + 2 ** 19;

test.each([
  ['fileSize', [file(1001), ['text', 'a']]],
  ['fields', [file(1001), ...LAST]],
  ['fields', [file(1000 + 2 ** 20), ...LAST]],
  ['fileSize', [file(1001 + 2 ** 20), ...LAST]],
  ['fields', [file(HALF), file(1000), file(HALF), ...LAST]],
  ['fileSize', [file(HALF), file(HALF + 1), ...LAST]],
])(
  'Reading goes on past large files up to discardSize in all, and here ends at limits.%s (%#)',
  async (name, parts) => {
    for (const before of [[], [express.raw({ type: '*/*', limit: '2mb' })]]) {
      const app = await serveEcho({ limits }, { before });
      const { status, json } = await postRaw(app.url, '/echo', MULTIPART, multipartBody(parts));
      expect([status, json.detail]).toEqual([413, expect.stringContaining(`(limits.${name})`)]);
      expect([app.counts.calls, app.leftFiles()]).toEqual([0, []]);
    }
  },
);

test('What was written of a large file is deleted while the rest of the form is still coming', async () => {
  const app = await serveEcho({ limits });
  const { sending, answer } = startRequest(app.url, '/echo', { headers: { 'content-type': MULTIPART } });
  sending.write(`${partHead('file', { filename: 'a.bin' })}${'x'.repeat(5000)}`);
  await expect.poll(app.leftFiles, { timeout: 30_000 }).toHaveLength(1);
  sending.write(`\r\n${partHead('text')}${'a'.repeat(50)}`);
  await expect.poll(app.leftFiles, { timeout: 30_000 }).toEqual([]);
  sending.end('\r\n--cut--\r\n');
  expect((await answer).status).toBe(413);
  sending.destroy();
});
