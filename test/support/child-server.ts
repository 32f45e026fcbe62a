import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const running = new Set();
process.once('exit', () => {
  for (const child of running) child.kill('SIGKILL');
});

/** Starts a server process, and waits until it prints `ready`. `stop` gives its exit code or the signal that ended it. */
export async function startChild(command, args, ready, options = {}) {
  const child = spawn(command, args, { cwd: root, ...options });
  running.add(child);
  let output = '';
  const exited = once(child, 'close')
    .then(([code, signal]) => code ?? signal, String)
    .finally(() => running.delete(child));
  const stop = (signal = 'SIGKILL') => {
    child.kill(signal);
    return exited;
  };

  const match = await new Promise((resolve, reject) => {
    const giveUp = setTimeout(stop, 100_000);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const found = ready.exec(output);
        if (!found) return;
        clearTimeout(giveUp);
        resolve(found[0]);
      });
    }
    exited.then((end) => {
      clearTimeout(giveUp);
      reject(new Error(`${command} ended (${end}) before it was ready:\n${output}`));
    });
  });
  return { child, match, stop, exited, output: () => output, isRunning: () => running.has(child) };
}

/** Runs a TypeScript server that prints its address. */
export async function startNodeServer(file, env, flags = []) {
  const args = [...flags, '--import', 'tsx', file];
  const options = { env: { ...process.env, ...env } };
  const server = await startChild(process.execPath, args, /http:\/\/[\d.]+:\d+(?=\s)/, options);
  return { ...server, url: server.match };
}
