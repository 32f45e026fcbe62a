/** Where `once` routes note their submissions. Times are in milliseconds. */
export interface OnceStore {
  /** Stores the value unless the key has one, in one atomic step. Gives the value that was there, if any. */
  claim(key: string, value: string, lifetime: number): Promise<string | undefined>;
  set(key: string, value: string, lifetime: number): Promise<void>;
  delete(key: string): Promise<void>;
}

const MOST_IN_MEMORY = 100_000;

/** For one process. When it is full, the oldest submissions are forgotten early. */
export function memoryOnceStore(): OnceStore {
  const entries = new Map<string, { value: string; expires: number }>();

  function set(key: string, value: string, lifetime: number): void {
    entries.delete(key);
    for (const [oldest, { expires }] of entries) {
      if (expires > Date.now() && entries.size < MOST_IN_MEMORY) break;
      entries.delete(oldest);
    }
    entries.set(key, { value, expires: Date.now() + lifetime });
  }

  return {
    async claim(key, value, lifetime) {
      const held = entries.get(key);
      if (held && held.expires > Date.now()) return held.value;
      set(key, value, lifetime);
      return undefined;
    },
    set: async (key, value, lifetime) => set(key, value, lifetime),
    delete: async (key) => void entries.delete(key),
  };
}

/**
 * Shares the claims of `once` routes between processes, through a connected client of the `redis` package.
 * It needs Redis 7 or later.
 */
export function redisOnceStore(
  client: { sendCommand(command: string[]): Promise<unknown> },
  { prefix = 'formbean:once:' }: { prefix?: string } = {},
): OnceStore {
  const set = (key: string, value: string, lifetime: number, ...flags: string[]) =>
    client.sendCommand(['SET', prefix + key, value, 'PX', String(lifetime), ...flags]);
  return {
    claim: async (key, value, lifetime) => (await set(key, value, lifetime, 'NX', 'GET'))?.toString(),
    set: async (key, value, lifetime) => void (await set(key, value, lifetime)),
    delete: async (key) => void (await client.sendCommand(['DEL', prefix + key])),
  };
}
