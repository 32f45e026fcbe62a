import { expect, test } from 'vitest';
import { BoundedCache } from '../../framework/bounded-cache.js';
import { memoryOnceStore } from '../../framework/features/once/once-stores.js';
import { times } from './too-much.js';

test('A full cache drops its oldest entries, and takes no long key', () => {
  const cache = new BoundedCache(3);
  const keys = [...times(1000, String), 'k'.repeat(257)];
  for (const key of keys) cache.set(key, true);
  expect(keys.filter((key) => cache.get(key))).toEqual(['997', '998', '999']);
});

test('The memory store of `once` routes forgets its oldest claim after 100,000 more', async () => {
  const store = memoryOnceStore();
  for (let index = 0; index <= 100_000; index++) await store.claim(String(index), 'held', 3_600_000);
  expect([await store.claim('1', 'new', 1), await store.claim('0', 'new', 1)]).toEqual(['held', undefined]);
});
