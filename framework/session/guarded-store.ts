import type { Request } from 'express';
import session, { type SessionData } from 'express-session';
import { callStore } from '../http/store-call.js';
import { asRedisStore, type Change, changeInRedis, forbidsScripts } from './redis-sessions.js';
import type { StoredSession } from './stored-session.js';

type Done<T = void> = (error: unknown, value?: T) => void;

/** The last task that waits for each session, by store, so that routers which share a store also take turns. */
const queues = new WeakMap<session.Store, Map<string, Promise<unknown>>>();

/** A store's method takes a callback, and may return a promise too, whose rejection must not go unheard. */
function ask<T>(call: (done: Done<T>) => unknown): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    Promise.resolve(call((error, value) => (error ? reject(error) : resolve(value)))).catch(reject);
  });
}

/**
 * Stands before the app's store. It makes the changes to one session take turns, and turns a store that is down into
 * a quick 503.
 */
export class GuardedStore extends session.Store {
  readonly #store: session.Store;
  readonly #timeout: number;
  readonly #warn: (message: string) => void;
  #redis: ReturnType<typeof asRedisStore>;

  constructor(store: session.Store, timeout: number, warn: (message: string) => void) {
    super();
    this.#store = store;
    this.#timeout = timeout;
    this.#warn = warn;
    this.#redis = asRedisStore(store);
  }

  get canTouch(): boolean {
    return this.#store.touch !== undefined;
  }

  read(id: string): Promise<StoredSession | undefined> {
    return callStore(this.#timeout, () => this.#get(id)) as Promise<StoredSession | undefined>;
  }

  create(id: string, data: StoredSession): Promise<unknown> {
    return this.#inTurn(id, () => ask((done) => this.#store.set(id, this.#refreshed(data), done)));
  }

  /** Replaces or removes a session that is still there, and gives what it held before. One that is gone stays gone. */
  change(id: string, next: (stored: StoredSession) => StoredSession | undefined): Promise<StoredSession | undefined> {
    const change: Change = (stored) => {
      const after = next(stored as unknown as StoredSession);
      return after && this.#refreshed(after);
    };
    return this.#inTurn(id, (isOver) => this.#change(id, change, isOver)) as Promise<StoredSession | undefined>;
  }

  override get(id: string, done: Done<SessionData | null>): void {
    this.read(id).then((data) => done(null, data as unknown as SessionData), done);
  }

  override set(id: string, data: SessionData, done: Done = () => {}): void {
    this.#inTurn(id, () => ask((stored) => this.#store.set(id, data, stored))).then(() => done(null), done);
  }

  override destroy(id: string, done: Done = () => {}): void {
    this.#inTurn(id, () => ask((destroyed) => this.#store.destroy(id, destroyed))).then(() => done(null), done);
  }

  /**
   * Extends the session as it is stored, since another request may have given it a longer life than this one's copy
   * has. A missed touch costs only a little of that life, so nothing waits for it.
   */
  override touch(id: string, _data: SessionData, done: () => void = () => {}): void {
    const store = this.#store;
    const touch = async () => {
      const stored = (await this.#get(id)) as StoredSession | undefined;
      if (stored) await ask((touched) => store.touch?.(id, this.#refreshed(stored), () => touched(null)));
    };
    if (store.touch) this.#inTurn(id, touch).catch(() => {});
    done();
  }

  async #get(id: string): Promise<SessionData | undefined> {
    // By express-session's convention, ENOENT means that there is no such session.
    const data = await ask<SessionData | null>((done) =>
      this.#store.get(id, (error, found) => done(error?.code === 'ENOENT' ? null : error, found)),
    );
    // A record without its cookie cannot be opened, and would fail each of that visitor's requests.
    return data?.cookie ? data : undefined;
  }

  async #change(id: string, change: Change, isOver: () => boolean): Promise<SessionData | undefined> {
    try {
      if (this.#redis) return await changeInRedis(this.#redis, id, change, isOver);
    } catch (error) {
      if (!forbidsScripts(error)) throw error;
      this.#redis = undefined;
      this.#warn("Redis does not allow EVAL, so two processes can undo each other's session changes. Allow it.");
    }
    const before = await this.#get(id);
    // Once the time is up the next task has its turn, and a late write would undo it.
    if (!before || isOver()) return undefined;
    const after = change(before);
    await ask((done) => (after ? this.#store.set(id, after, done) : this.#store.destroy(id, done)));
    return before;
  }

  /** Stores work out a session's expiry from express-session's own cookie class. */
  #refreshed(data: StoredSession): SessionData {
    const { cookie } = this.createSession({} as Request, { cookie: { ...data.cookie } } as SessionData);
    const { originalMaxAge } = cookie;
    if (typeof originalMaxAge === 'number') Object.assign(cookie, { maxAge: originalMaxAge, originalMaxAge });
    return { ...data, cookie };
  }

  /** The time limit covers the wait as well, and a task whose time is up before its turn is not started. */
  #inTurn<T>(id: string, task: (isOver: () => boolean) => Promise<T>): Promise<T> {
    const queue = queues.get(this.#store) ?? new Map<string, Promise<unknown>>();
    queues.set(this.#store, queue);
    const earlier = queue.get(id);
    let isOver = false;
    const result = callStore(this.#timeout, async () => {
      await earlier;
      return isOver ? (undefined as T) : task(() => isOver);
    });
    const leave = () => {
      isOver = true;
      if (queue.get(id) === turn) queue.delete(id);
    };
    const turn = result.then(leave, leave);
    queue.set(id, turn);
    return result;
  }
}
