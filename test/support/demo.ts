import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { createDemo } from '../../demo/app.js';

const stops = [];
const folders = [];
afterAll(async () => {
  for (const stop of stops.splice(0)) await stop();
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

export function newFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'formbean-demo-')));
  return folders.at(-1);
}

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
