import { promisify } from 'node:util';
import type { Request, RequestHandler, Response } from 'express';
import expressSession, { type CookieOptions, type Session, type SessionData, type Store } from 'express-session';
import createMemoryStore from 'memorystore';
import { randomId } from './sealer.js';
import { GuardedStore } from './session-store.js';

export interface SessionOptions {
  /** Any express-session store. Default: this process's memory. */
  store?: Store;
  /** The cookie's name. Default: `formbean.sid`. */
  name?: string;
  /** Laid over HttpOnly, SameSite=Lax and Secure over HTTPS. */
  cookie?: CookieOptions;
}

/** express-session's session. Set, read and delete your values as properties. */
// biome-ignore lint/suspicious/noExplicitAny: lets a handler declare the shape of its own session
export type SessionValues = Session & Partial<SessionData> & Record<string, any>;

/** Turns values into JSON and back, with their classes and dates. */
export interface Codec {
  encode(value: unknown): unknown;
  decode(stored: unknown): unknown;
  /** Whether plain JSON would change the value. */
  isNeededFor(value: unknown): boolean;
}

export interface SessionSetup {
  readonly cookieName: string;
  readonly middleware: RequestHandler;
  readonly codec: Codec;
  readonly warn: (message: string) => void;
}

/** The one property of the session under which formbean keeps its own state. */
const OWN = '_formbean';
const HOUR = 3_600_000;

export function sessionMiddleware(options: SessionOptions, secrets: string[], storeTime: number) {
  const cookieName = options.name ?? 'formbean.sid';
  const store = options.store ?? new (createMemoryStore(expressSession))({ checkPeriod: HOUR, max: 100_000 });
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

/** One request's session. A visitor without a session cookie costs nothing until something asks for the session. */
export class RequestSession {
  readonly #req: Request;
  readonly #res: Response;
  readonly #setup: SessionSetup;
  #isOpen = false;
  #fault: unknown;
  #asLoaded = '';

  constructor(req: Request, res: Response, setup: SessionSetup) {
    this.#req = req;
    this.#res = res;
    this.#setup = setup;
  }

  /** Fetches the session that the visitor has, if any. A fault is kept for whoever needs the session. */
  load(): Promise<void> | undefined {
    if (this.#req.session) this.#opened();
    else if (this.#req.headers.cookie?.includes(`${this.#setup.cookieName}=`)) {
      return new Promise((resolve) => this.#open(resolve));
    }
    return undefined;
  }

  /** Makes `req.session` available. With no cookie, express-session asks no store and is done at once. */
  start(): void {
    if (!this.#isOpen && !this.#fault) this.#open(() => {});
  }

  get values(): SessionValues {
    this.start();
    if (this.#fault) throw this.#fault;
    const req = this.#req;
    // A session that the handler destroyed is followed by a new one, which can carry a notice.
    if (!req.session) req.sessionStore.generate(req);
    return req.session;
  }

  /** Reads formbean's own state without starting a session. With the store down, there is none. */
  peek<T>(key: string): T | undefined {
    return this.#isOpen ? (this.#req.session as SessionValues | undefined)?.[OWN]?.[key] : undefined;
  }

  read<T>(key: string): T | undefined {
    if (this.#fault) throw this.#fault;
    return this.peek(key);
  }

  write(key: string, value: unknown): void {
    const { values } = this;
    const own = { ...values[OWN], [key]: value };
    if (value === undefined) delete own[key];
    if (Object.keys(own).length > 0) values[OWN] = own;
    else delete values[OWN];
  }

  /** Names the visitor for as long as the session lasts, even when its id is renewed. */
  visitor(): string {
    const id = this.read<string>('visitor') ?? randomId();
    this.write('visitor', id);
    return id;
  }

  async renew(keepValues: boolean): Promise<void> {
    const old = this.values;
    await promisify(old.regenerate).call(old);
    if (!keepValues) return;
    for (const name of appValueNames(old).concat(OWN in old ? OWN : [])) this.values[name] = old[name];
  }

  /** Writes what has changed. express-session alone would write after the headers, too late for a redirect. */
  save(): Promise<unknown> | undefined {
    const session = this.#req.session as SessionValues | undefined;
    if (!this.#isOpen || !session) return undefined;
    this.#pack(session);
    if (snapshot(session) === this.#asLoaded) return undefined;
    this.#asLoaded = snapshot(session);
    this.#checkProxy(session);
    return promisify(session.save).call(session);
  }

  #open(done: () => void): void {
    this.#setup.middleware(this.#req, this.#res, (error?: unknown) => {
      if (this.#isOpen) return;
      if (this.#req.session) this.#opened();
      else this.#fault = error ?? new Error("There is no session outside the session cookie's path.");
      done();
    });
  }

  #opened(): void {
    this.#isOpen = true;
    const session: SessionValues = this.#req.session;
    this.#asLoaded = snapshot(session);
    // Hidden from JSON, so that only their encoded form reaches the store.
    for (const [name, stored] of Object.entries(this.peek<object>('values') ?? {})) {
      if (Object.hasOwn(session, name)) continue;
      const value = this.#setup.codec.decode(stored);
      Object.defineProperty(session, name, { value, writable: true, configurable: true, enumerable: false });
    }
  }

  #pack(session: SessionValues): void {
    const { codec } = this.#setup;
    const packed: Record<string, unknown> = {};
    for (const name of appValueNames(session)) {
      const isPacked = codec.isNeededFor(session[name]);
      Object.defineProperty(session, name, { enumerable: !isPacked });
      if (isPacked) packed[name] = codec.encode(session[name]);
    }
    this.write('values', Object.keys(packed).length > 0 ? packed : undefined);
  }

  #checkProxy(session: SessionValues): void {
    const req = this.#req;
    if (req.secure || !(session.cookie.secure || req.get('x-forwarded-proto')?.startsWith('https'))) return;
    this.#setup.warn(
      "The session cookie cannot be Secure, because Express sees this request as plain HTTP. Behind a proxy, call app.set('trust proxy', 1).",
    );
  }
}

const NOT_VALUES = new Set(['cookie', 'req', 'id', 'reload', 'save', OWN]);

/** The names of the app's own values in a session. */
export function appValueNames(session: SessionValues): string[] {
  return Object.getOwnPropertyNames(session).filter((name) => !NOT_VALUES.has(name));
}

function snapshot(session: SessionValues): string {
  return session.id + session.cookie.originalMaxAge + JSON.stringify({ ...session, cookie: undefined });
}
