import { fork } from 'node:child_process';
import { once } from 'node:events';
import { HEADERS } from './form.js';

/** Starts one of the servers in a process of its own, in production mode. It ends when this process does. */
export async function startServer(name, args = []) {
  const env = { ...process.env, NODE_ENV: 'production', FORMBEAN_SECRET: 'for the benchmark only' };
  const child = fork(new URL(`servers/${name}.js`, import.meta.url), args, { env, execArgv: ['--expose-gc'] });
  const [{ port }] = await Promise.race([once(child, 'message'), once(child, 'exit')]);
  if (!port) throw new Error(`The server '${name}' did not start.`);

  return {
    port,
    fetch: ({ method, path, body = undefined }) =>
      fetch(`http://127.0.0.1:${port}${path}`, { method, body, headers: HEADERS, redirect: 'manual' }),
    /** In bytes, after a garbage collection. */
    async memory() {
      child.send('memory');
      return (await once(child, 'message'))[0];
    },
    stop: () => child.disconnect(),
  };
}
