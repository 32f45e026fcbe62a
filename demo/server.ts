import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createDemo } from './app.js';
import { shutDownOnSignal } from './shut-down.js';

const { PORT = '8080', HOST = '127.0.0.1', DATA_DIR, DATABASE_URL, REDIS_URL, TRUST_PROXY } = process.env;
if (TRUST_PROXY && !/^\d+$/.test(TRUST_PROXY)) {
  console.error(`TRUST_PROXY is '${TRUST_PROXY}'. Set it to the number of proxies in front, such as 1.`);
  process.exit(1);
}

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
shutDownOnSignal(server, demo.close);
