import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createDemo } from './app.js';

const { PORT = '8080', HOST = '127.0.0.1', DATA_DIR, DATABASE_URL, REDIS_URL, TRUST_PROXY } = process.env;
const LONGEST_SHUTDOWN = 25_000;

const demo = await createDemo({
  dataDirectory: DATA_DIR || fileURLToPath(new URL('data', import.meta.url)),
  databaseUrl: DATABASE_URL || undefined,
  redisUrl: REDIS_URL || undefined,
  proxies: Number(TRUST_PROXY ?? 0),
});

const server = demo.app.listen(Number(PORT), HOST, (error) => {
  if (error) {
    console.error(`The demo cannot listen on ${HOST}:${PORT} (${error.message}). Set PORT to a free port.`);
    process.exit(1);
  }
  console.log(`The demo is at http://${HOST}:${(server.address() as AddressInfo).port}`);
});

/** Takes no new connections, lets running requests finish, and then closes the stores. */
function shutDown(): void {
  server.close(() => demo.close().finally(() => process.exit(0)));
  // A connection that is kept alive would otherwise stay open after its last answer.
  setInterval(() => server.closeIdleConnections(), 100);
  setTimeout(() => server.closeAllConnections(), LONGEST_SHUTDOWN);
}
process.once('SIGTERM', shutDown).once('SIGINT', shutDown);
