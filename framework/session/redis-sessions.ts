import type { SessionData, Store } from 'express-session';

/** The parts of a connect-redis 9 store, by which it is recognised. */
interface RedisStore {
  readonly client: {
    get(key: string): Promise<string | null>;
    eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  };
  readonly prefix: string;
  readonly serializer: {
    parse(text: string): SessionData | Promise<SessionData>;
    stringify(data: SessionData): string;
  };
  readonly disableTTL: boolean;
  getTTL(data: SessionData): number;
}

/** Gives a session's next content from its present one, or `undefined` to remove it. */
export type Change = (stored: SessionData) => SessionData | undefined;

const REPLACE_IF_UNCHANGED = `
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
if ARGV[2] == '' then redis.call('DEL', KEYS[1])
elseif ARGV[3] == '' then redis.call('SET', KEYS[1], ARGV[2])
else redis.call('SET', KEYS[1], ARGV[2], 'EX', ARGV[3]) end
return 1`;

/** A subclass with its own `get` or `set` may store another form than the one written here, so it does not count. */
export function asRedisStore(store: Store): RedisStore | undefined {
  const redis = store as unknown as Partial<RedisStore>;
  const ownerOf = (method: string, from: object | null = store): object | null =>
    from === null || Object.hasOwn(from, method) ? from : ownerOf(method, Object.getPrototypeOf(from));
  const isRedis = typeof redis.client?.eval === 'function' && typeof redis.getTTL === 'function' && redis.serializer;
  return isRedis && ['get', 'set'].every((method) => ownerOf(method) === ownerOf('getTTL'))
    ? (redis as RedisStore)
    : undefined;
}

export const forbidsScripts = (error: unknown): boolean =>
  error instanceof Error && /^NOPERM|^ERR unknown command/.test(error.message);

/** Changes a session only if no other process has since it was read, and else tries again. Gives what it held before. */
export async function changeInRedis(
  store: RedisStore,
  id: string,
  change: Change,
  isOver: () => boolean,
): Promise<SessionData | undefined> {
  const { client, serializer, disableTTL } = store;
  const key = store.prefix + id;
  while (!isOver()) {
    const text = await client.get(key);
    if (!text) return undefined;
    const before = await serializer.parse(text);
    const after = change(before);
    const seconds = after ? store.getTTL(after) : 0;
    const next = after && seconds > 0 ? serializer.stringify(after) : '';
    const values = [text, next, disableTTL ? '' : String(seconds)];
    if (await client.eval(REPLACE_IF_UNCHANGED, { keys: [key], arguments: values })) return before;
  }
  return undefined;
}
