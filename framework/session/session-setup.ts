import type { RequestHandler } from 'express';
import expressSession, { type CookieOptions, type Store } from 'express-session';
import createMemoryStore from 'memorystore';
import { GuardedStore } from './guarded-store.js';
import { Sealer } from './sealer.js';
import type { Codec } from './session-values.js';
import { valueCodec } from './value-codec.js';

export interface SessionOptions {
  /** Any express-session store. Default: this process's memory. */
  store?: Store;
  /** The cookie's name. Default: `formbean.sid`. */
  name?: string;
  /** Laid over HttpOnly, SameSite=Lax and Secure over HTTPS. */
  cookie?: CookieOptions;
  /** Counts `cookie.maxAge` from the visitor's last request, and not from the last change to the session. */
  rolling?: boolean;
}

const HOUR = 3_600_000;
const MOST_IN_MEMORY = 64 * 2 ** 20;

/** Routers that use one cookie must find the same sessions, or each would replace the other's. */
const memoryStores = new Map<string, Store>();

/** Bounded by size and not by count, since a visitor can put a megabyte in a session with one step of a wizard. */
function memoryStore(cookieName: string): Store {
  const known = memoryStores.get(cookieName);
  if (known) return known;
  const store = new (createMemoryStore(expressSession))({ checkPeriod: HOUR, max: MOST_IN_MEMORY });
  // memorystore has no option for this, so it is set on its cache. An entry's key and links take about 500 bytes.
  Object.assign(Reflect.get(store, 'store'), { lengthCalculator: (text: string) => text.length + 500 });
  memoryStores.set(cookieName, store);
  return store;
}

/** What the sessions of one router share. */
export class SessionSetup {
  readonly cookieName: string;
  readonly isRolling: boolean;
  readonly middleware: RequestHandler;
  readonly sealer: Sealer;
  readonly codec: Codec;
  readonly #guarded = new WeakMap<Store, GuardedStore>();

  constructor(
    options: SessionOptions,
    secrets: string[],
    readonly storeTime: number,
    readonly warn: (message: string) => void,
  ) {
    this.cookieName = options.name ?? 'formbean.sid';
    this.isRolling = options.rolling === true;
    this.sealer = new Sealer(secrets);
    this.codec = valueCodec(this.sealer);
    this.middleware = expressSession({
      name: this.cookieName,
      secret: secrets,
      store: this.guard(options.store ?? memoryStore(this.cookieName)),
      resave: false,
      saveUninitialized: false,
      rolling: this.isRolling,
      cookie: { httpOnly: true, sameSite: 'lax', secure: 'auto', ...options.cookie },
    });
  }

  /** The guarded form of a store: the router's own, or that of an express-session in front. */
  guard(store: Store): GuardedStore {
    if (store instanceof GuardedStore) return store;
    const guarded = this.#guarded.get(store) ?? new GuardedStore(store, this.storeTime, this.warn);
    this.#guarded.set(store, guarded);
    return guarded;
  }
}
