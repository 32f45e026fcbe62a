import { afterAll, expect, test } from 'vitest';
import { FORM, postRaw } from '../http/raw-request.js';
import { temporaryFilesIn, uploadFolder } from '../http/upload-folder.js';
import { startWithSmallHeap } from './small-heap.js';
import { TOO_MUCH } from './too-much.js';

const directory = uploadFolder();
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
