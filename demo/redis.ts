import { RedisStore } from 'connect-redis';
import { type FormbeanOptions, redisOnceStore } from 'formbean';
import { createClient } from 'redis';

export async function connectRedis(url: string) {
  const client = createClient({
    url,
    // With no queue, a command fails at once while the server is away, and the visitor gets a 503 instead of a wait.
    disableOfflineQueue: true,
    // A server that is frozen keeps its connection, and the commands that it does not answer would pile up.
    commandsQueueMaxLength: 10_000,
    socket: { reconnectStrategy: () => 250 },
  });
  let isDown = false;
  client.on('ready', () => {
    isDown = false;
  });
  client.on('error', (error: Error) => {
    if (!isDown) console.error(`Redis cannot be reached (${error.message}). Trying again until it can.`);
    isDown = true;
  });
  await client.connect();

  const stores: Pick<FormbeanOptions, 'session' | 'once'> = {
    session: { store: new RedisStore({ client }) },
    once: { store: redisOnceStore(client) },
  };
  return { stores, close: () => (client.isReady ? client.close() : client.destroy()) };
}
