import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Together they stay under the 30 seconds after which Kubernetes kills a process. */
const TIME_FOR_REQUESTS = 25_000;
const TIME_FOR_STORES = 3000;

/** On SIGTERM or SIGINT: takes no new connections, lets running requests finish, closes the stores and exits. */
export function shutDownOnSignal(server: Server, closeStores: () => Promise<void>): void {
  const latestAnswers = new Map<Socket, ServerResponse | undefined>();
  let isEnding = false;
  // A proxy that is not told would send its next request into a connection that is about to close.
  const makeLast = (res: ServerResponse) => res.headersSent || res.setHeader('Connection', 'close');

  server.on('connection', (socket) => {
    latestAnswers.set(socket, undefined);
    socket.once('close', () => latestAnswers.delete(socket));
  });
  server.prependListener('request', (req, res) => {
    latestAnswers.set(req.socket, res);
    if (isEnding) makeLast(res);
  });

  async function shutDown(): Promise<void> {
    isEnding = true;
    const closed = once(server.close(), 'close');
    for (const [socket, res] of latestAnswers) {
      if (res) makeLast(res);
      // A browser opens connections ahead of need, and Node does not count those as idle.
      else if (socket.bytesRead === 0) socket.destroy();
    }
    setInterval(() => server.closeIdleConnections(), 100);
    setTimeout(() => server.closeAllConnections(), TIME_FOR_REQUESTS);
    await closed;
    // A store that is frozen never finishes closing.
    await Promise.race([closeStores().catch(console.error), sleep(TIME_FOR_STORES)]);
    process.exit(0);
  }
  process.once('SIGTERM', shutDown).once('SIGINT', shutDown);
}
