import { startNodeServer } from '../support/child-server.js';

/** Runs the order app in a process of its own, with a heap of 256 MB. */
export async function startWithSmallHeap(uploads) {
  const env = { UPLOADS: uploads, TSX_TSCONFIG_PATH: 'test/tsconfig.json' };
  const server = await startNodeServer('test/limits/order-server.ts', env, ['--max-old-space-size=256', '--expose-gc']);
  return { ...server, memory: async () => (await fetch(`${server.url}/memory`)).json() };
}
