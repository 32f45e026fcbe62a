import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { startChild } from '../support/child-server.js';
import { newFolder } from '../support/folders.js';

const starting = [];
afterAll(async () => {
  for (const { value } of (await Promise.allSettled(starting.splice(0))).reverse()) await value?.stop();
});

/** Starts a process that lasts until the test file ends. */
function start(...args) {
  starting.push(startChild(...args));
  return starting.at(-1);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A new Redis and a new data folder, as the environment of the servers that share them. */
export async function startStores() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', port, '--dir', newFolder(), '--save', ''];
  await start('redis-server', args, /Ready to accept connections/).catch((cause) => {
    throw new Error('Redis did not start. These tests need redis-server on PATH.', { cause });
  });
  return { REDIS_URL: `redis://127.0.0.1:${port}`, DATA_DIR: newFolder() };
}

async function startServer(cwd, file, stores) {
  const production = { NODE_ENV: 'production', FORMBEAN_SECRET: 'the same in every release' };
  const unset = { DATABASE_URL: '', REDIS_URL: '', TRUST_PROXY: '' };
  const env = { ...process.env, ...production, ...unset, HOST: '127.0.0.1', PORT: '0', ...stores };
  const server = await start(process.execPath, ['--import', 'tsx', file], /http:\/\/[\d.]+:\d+(?=\s)/, { cwd, env });
  return { ...server, url: server.match };
}

export const startDemo = (project, stores) => startServer(project, 'demo/server.ts', stores);
export const startApp = (project, stores) => startServer(project, 'app/server.ts', stores);
export const startTemplate = (project) => startServer(join(project, 'template'), 'src/server.ts');

/** Starts one program on both formbeans at once, as during a rolling upgrade. Both get the same stores. */
export async function startBoth(startProgram, projects, stores) {
  const [old, next] = await Promise.all([projects.old, projects.next].map((each) => startProgram(each, stores)));
  return { old, next };
}
