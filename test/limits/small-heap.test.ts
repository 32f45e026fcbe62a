import { afterAll, expect, test } from 'vitest';
import { FORM, JSON_TYPE, postRaw } from '../http/raw-request.js';
import { newFolder, temporaryFilesIn } from '../support/folders.js';
import { startWithSmallHeap } from './small-heap.js';
import { TOO_MUCH, times } from './too-much.js';

const directory = newFolder();
const server = await startWithSmallHeap(directory);
afterAll(() => server.stop());

test.each(TOO_MUCH)(
  'Under a heap of 256 MB, %s is refused by limits.%s and the server goes on',
  async (_title, limit, type, makeBody, encoding = 'identity') => {
    const { status, json } = await postRaw(server.url, '/order', type, makeBody(), { 'content-encoding': encoding });
    expect([status, json.detail]).toEqual([limit === 'depth' ? 400 : 413, expect.stringContaining(`limits.${limit})`)]);
    expect(temporaryFilesIn(directory)).toEqual([]);
    expect((await postRaw(server.url, '/order', FORM, 'items[0].name=a')).json).toEqual({ items: 1 });
  },
);

const ones = times(5000, () => 1).join();

test.each([
  ['a long key over many rows', 422, '/order', FORM, `groups[${'k'.repeat(500_000)}]=${ones}`],
  ['many lists with a separator', 413, '/order', FORM, times(100, (index) => `groups[${index}]=${ones}`).join('&')],
  [
    'deep JSON under the name of a path variable',
    400,
    '/once/1?_once=a',
    JSON_TYPE,
    `{"id":${'['.repeat(99_999)}${']'.repeat(99_999)}}`,
  ],
])('Within the limit on the body, %s gets %i', async (_title, status, path, type, body) => {
  expect((await postRaw(server.url, path, type, body)).status).toBe(status);
});

test("A live check's long label is not repeated for each of many errors", async () => {
  const body = `_check=ids&_label=${'a'.repeat(500_000)}&ids=${times(5000, () => 'x')}`;
  expect((await postRaw(server.url, '/order', FORM, body, { 'formbean-check': '1' })).text.length).toBeLessThan(1000);
});
