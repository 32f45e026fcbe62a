import type { RequestHandler } from 'express';
import expressSession, { type CookieOptions, type Store } from 'express-session';
import createMemoryStore from 'memorystore';
import { GuardedStore } from './session-store.js';
import type { Codec } from './session-values.js';

export interface SessionOptions {
  /** Any express-session store. Default: this process's memory. */
  store?: Store;
  /** The cookie's name. Default: `formbean.sid`. */
  name?: string;
  /** Laid over HttpOnly, SameSite=Lax and Secure over HTTPS. */
  cookie?: CookieOptions;
}

export interface SessionSetup {
  readonly cookieName: string;
  readonly middleware: RequestHandler;
  readonly codec: Codec;
  readonly warn: (message: string) => void;
}

const HOUR = 3_600_000;

const MOST_IN_MEMORY = 64 * 2 ** 20;

/** Bounded by size and not by count, since a visitor can put a megabyte in a session with one step of a wizard. */
function memoryStore(): Store {
  const store = new (createMemoryStore(expressSession))({ checkPeriod: HOUR, max: MOST_IN_MEMORY });
  // memorystore has no option for this, so it is set on its cache. An entry's key and links take about 500 bytes.
  Object.assign(Reflect.get(store, 'store'), { lengthCalculator: (text: string) => text.length + 500 });
  return store;
}

export function sessionMiddleware(options: SessionOptions, secrets: string[], storeTime: number) {
  const cookieName = options.name ?? 'formbean.sid';
  const store = options.store ?? memoryStore();
  const middleware = expressSession({
    name: cookieName,
    secret: secrets,
    store: new GuardedStore(store, storeTime),
    resave: false,
    saveUninitialized: false,
    cookie: { httpOnly: true, sameSite: 'lax', secure: 'auto', ...options.cookie },
  });
  return { cookieName, middleware };
}
