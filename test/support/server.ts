import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { formbean } from 'formbean';
import { afterAll } from 'vitest';
import { httpClient } from './http-client.js';

const servers = [];
afterAll(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** Serves any request listener on a loopback port until the test file ends. */
export async function listen(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/**
 * Serves an app on a loopback port until the test file ends. The result is a client with a cookie jar of its own.
 * `before` is middleware in front of formbean. What the app logs is collected in `logs`.
 */
export async function serve(options, { mount = '/', before = [], after = [], settings = {} } = {}) {
  const logs = [];
  const record = (level) => (details, message) => logs.push({ level, message, ...details });
  const app = express();
  for (const [name, value] of Object.entries(settings)) app.set(name, value);
  for (const middleware of before) app.use(middleware);
  app.use(mount, formbean({ logger: { error: record('error'), warn: record('warn') }, ...options }));
  for (const middleware of after) app.use(middleware);

  const { server, url } = await listen(app);
  return { ...httpClient(url), logs, server, newClient: () => httpClient(url) };
}
