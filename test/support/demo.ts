import { once } from 'node:events';
import { afterAll } from 'vitest';
import { createDemo } from '../../demo/app.js';
import { newFolder } from './folders.js';

const stops = [];
afterAll(async () => {
  for (const stop of stops.splice(0)) await stop();
});

/** Serves the demo in this process, on a real SQLite file, until the test file ends. What it logs is in `logs`. */
export async function serveDemo(dataDirectory = newFolder()) {
  const logs = [];
  const record = (details, message) => logs.push({ message, ...details });
  const demo = await createDemo({ dataDirectory, logger: { error: record, warn: record } });
  const server = demo.app.listen(0, '127.0.0.1');
  await once(server, 'listening');

  let stopped;
  const stop = () => {
    server.close().closeAllConnections();
    stopped ??= demo.close();
    return stopped;
  };
  stops.push(stop);
  return { url: `http://127.0.0.1:${server.address().port}`, dataDirectory, logs, stop };
}

/** The fields of POST /accounts/add for a good account. */
export function accountFields(username, changes = {}) {
  const fields = { username, password: 'correct horse', email: 'someone@example.com', age: '30', ...changes };
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [`accountForm.${name}`, value]));
}

/** A PNG file of one pixel. */
export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGPItlMDAAHnANCUykGFAAAAAElFTkSuQmCC',
  'base64',
);
