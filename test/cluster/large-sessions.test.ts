import { expect, onTestFinished, test } from 'vitest';
import { FORM, postRaw } from '../http/raw-request.js';
import { startWithSmallHeap } from '../limits/small-heap.js';
import { newFolder } from './services.js';

test('300 visitors who each leave a megabyte in a wizard do not fill a heap of 256 MB', async () => {
  const server = await startWithSmallHeap(newFolder());
  onTestFinished(() => server.stop());
  for (let visitor = 0; visitor < 300; visitor++) {
    expect((await postRaw(server.url, '/steps/first', FORM, `comment=${'a'.repeat(1_000_000)}`)).status).toBe(303);
  }
});
