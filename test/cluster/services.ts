import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll } from 'vitest';
import { startChild, startNodeServer } from '../support/child-server.js';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

const cleanUps = [];
afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'formbean-cluster-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Waits for all, so that when one fails none is still starting during the clean-up. */
export async function together(...promises) {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function findProgram(name, debianPackage) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  const folders = [...process.env.PATH.split(delimiter), ...versions.map((each) => join(DEBIAN_POSTGRES, each, 'bin'))];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`The cluster tests need ${name} on PATH. On Debian, install ${debianPackage}.`);
  return found;
}

/** A server that can be stopped and started again on its port, or frozen with its connections left open. */
async function controlled(url, launch, stopSignal, helpersOf = async () => []) {
  let server = await launch();
  let frozen = [];
  const signal = (pids, name) => {
    for (const pid of pids) {
      try {
        process.kill(pid, name);
      } catch {
        // A helper may have ended since it was listed.
      }
    }
  };
  const service = {
    url,
    async stop() {
      signal(frozen.splice(0), 'SIGCONT');
      await server.stop(stopSignal);
    },
    async freeze() {
      frozen = [server.child.pid, ...(await helpersOf())];
      signal(frozen, 'SIGSTOP');
    },
    async resume() {
      signal(frozen.splice(0), 'SIGCONT');
      if (!server.isRunning()) server = await launch();
    },
  };
  cleanUps.push(service.stop);
  return service;
}

export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', port, '--dir', newFolder(), '--save', '', '--appendonly', 'yes'];
  const launch = () => startChild(findProgram('redis-server', 'redis-server'), args, /Ready to accept connections/);
  return controlled(`redis://127.0.0.1:${port}`, launch, 'SIGTERM');
}

export async function startPostgres() {
  const folder = newFolder();
  const options = { cwd: folder, env: { ...process.env, LC_ALL: 'C' } };
  // PostgreSQL refuses to run as root.
  if (process.getuid() === 0) {
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'postgres'])));
    chownSync(folder, uid, gid);
    Object.assign(options, { uid, gid });
  }
  const setUp = ['-D', 'data', '-U', 'demo', '-A', 'trust', '-E', 'UTF8', '--no-sync'];
  await promisify(execFile)(findProgram('initdb', 'postgresql'), setUp, options);

  const port = await freePort();
  const url = `postgres://demo@127.0.0.1:${port}/postgres`;
  const args = ['-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', ''];
  const launch = () => startChild(findProgram('postgres', 'postgresql'), args, /ready to accept connections/, options);

  async function query(sql) {
    const client = new pg.Client(url);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }
  // Each connection has a process of its own, which goes on answering when only the first is frozen.
  const backends = async () => (await query('SELECT pid FROM pg_stat_activity')).map(({ pid }) => pid);
  return { ...(await controlled(url, launch, 'SIGINT', backends)), query };
}

/** Starts a server of the tests' own, which lasts until the test file ends. */
export async function startTestServer(file, env) {
  const server = await startNodeServer(file, { TSX_TSCONFIG_PATH: 'test/tsconfig.json', ...env });
  cleanUps.push(() => server.stop());
  return server;
}

/** Starts the demo as `npm start` does, in production mode. */
export async function startDemo(env) {
  const production = { NODE_ENV: 'production', FORMBEAN_SECRET: 'for the cluster tests' };
  const unset = { DATABASE_URL: '', REDIS_URL: '', TRUST_PROXY: '' };
  const demo = await startNodeServer('demo/server.ts', {
    ...production,
    ...unset,
    HOST: '127.0.0.1',
    PORT: '0',
    ...env,
  });
  cleanUps.push(() => demo.stop());
  return demo;
}

/** Redis, PostgreSQL and two demo processes, which start at the same moment on an empty database. */
export async function startCluster() {
  const [redis, postgres] = await together(startRedis(), startPostgres());
  const env = { DATA_DIR: newFolder(), REDIS_URL: redis.url, DATABASE_URL: postgres.url, TRUST_PROXY: '1' };
  return { redis, postgres, env, demos: await together(startDemo(env), startDemo(env)) };
}
