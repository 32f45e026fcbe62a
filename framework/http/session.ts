import { promisify } from 'node:util';
import type { Request, Response } from 'express';
import type { Session, SessionData } from 'express-session';
import { randomId } from './sealer.js';
import type { SessionSetup } from './session-setup.js';
import { appValueNames, hide, OWN, packValues, unpackValues } from './session-values.js';

/** express-session's session. Set, read and delete your values as properties. */
// biome-ignore lint/suspicious/noExplicitAny: lets a handler declare the shape of its own session
export type SessionValues = Session & Partial<SessionData> & Record<string, any>;

/** One request's session. A visitor without a session cookie costs nothing until something asks for the session. */
export class RequestSession {
  readonly #req: Request;
  readonly #res: Response;
  readonly #setup: SessionSetup;
  #isOpen = false;
  #fault: unknown;
  #asLoaded = '';
  #watched: SessionValues | undefined;

  constructor(req: Request, res: Response, setup: SessionSetup) {
    this.#req = req;
    this.#res = res;
    this.#setup = setup;
  }

  /** Fetches the session that the visitor has, if any. A fault is kept for whoever needs the session. */
  load(): Promise<void> | undefined {
    if (this.#req.session) this.#opened();
    else if (this.#req.headers.cookie?.includes(this.#setup.cookieName)) {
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
    this.#watch(req.session);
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
    try {
      await promisify(old.regenerate).call(old);
    } catch (fault) {
      // Saving the new session would wait for the same store a second time.
      this.#fault = fault;
      Reflect.deleteProperty(this.#req, 'session');
      throw fault;
    }
    if (!keepValues) return;
    for (const name of appValueNames(old).concat(OWN in old ? OWN : [])) this.values[name] = old[name];
  }

  /** Writes what has changed. express-session alone would write after the headers, too late for a redirect. */
  save(): Promise<unknown> | undefined {
    const session = this.#req.session as SessionValues | undefined;
    if (!this.#isOpen || !session) return undefined;
    this.#pack(session);
    this.#watched = undefined;
    const saved = snapshot(session);
    if (saved === this.#asLoaded) return undefined;
    this.#checkProxy(session);
    const { save } = session;
    // express-session writes a renewed session again after the headers, over what the next request has changed.
    hide(session, 'save', (done?: () => void) => (snapshot(session) === saved ? done?.() : save.call(session, done)));
    return promisify(save).call(session);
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
    this.#watch(session);
    this.#asLoaded = snapshot(session);
    unpackValues(session, this.peek('values'), this.#setup.codec);
  }

  /**
   * A handler may save the session itself, or have it saved by answering through `res`. express-session first hashes
   * it as JSON, and that is the moment to pack it, before a store can see a secret.
   */
  #watch(session: SessionValues): void {
    if (this.#watched === session) return;
    this.#watched = session;
    hide(session, 'toJSON', () => {
      if (this.#watched === session && this.#req.session === session) this.#pack(session);
      return session;
    });
  }

  #pack(session: SessionValues): void {
    this.write('values', packValues(session, this.peek('values'), this.#setup.codec));
  }

  #checkProxy(session: SessionValues): void {
    const req = this.#req;
    if (req.secure || !(session.cookie.secure || req.get('x-forwarded-proto')?.startsWith('https'))) return;
    this.#setup.warn(
      "The session cookie cannot be Secure, because Express sees this request as plain HTTP. Behind a proxy, call app.set('trust proxy', 1).",
    );
  }
}

function snapshot(session: SessionValues): string {
  return session.id + session.cookie.originalMaxAge + JSON.stringify({ ...session, cookie: undefined });
}
