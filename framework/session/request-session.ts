import type { Request, Response } from 'express';
import { followSession } from './follow-session.js';
import type { GuardedStore } from './guarded-store.js';
import { asStored, SessionCopy, type SessionValues } from './session-copy.js';
import type { SessionSetup } from './session-setup.js';
import { appValueNames, hide, OWN } from './session-values.js';
import { isSameSession, mergeSession, type StoredSession, storedValue } from './stored-session.js';

/**
 * One request's session. express-session reads it and sets its cookie, and all writing is done here, so that only
 * what changed is written. A visitor without a session cookie costs nothing until something asks for the session.
 */
export class RequestSession {
  readonly #req: Request;
  readonly #res: Response;
  readonly #setup: SessionSetup;
  #copy: SessionCopy | undefined;
  /** What the app holds of the copy, and finds as `req.session`. */
  #handle: SessionValues | undefined;
  /** A copy that may no longer be written or have its cookie sent: its session is gone, or its store is down. */
  #abandoned: SessionCopy | undefined;
  /** The copy that `regenerate` has replaced, until its successor is saved. */
  #regenerated: SessionCopy | undefined;
  #lastWritten: SessionCopy | undefined;
  #fault: unknown;
  #lastTask: Promise<unknown> | undefined;

  constructor(req: Request, res: Response, setup: SessionSetup) {
    this.#req = req;
    this.#res = res;
    this.#setup = setup;
  }

  /** Fetches the session that the visitor has, if any. A fault is kept for whoever needs the session. */
  load(): Promise<void> | undefined {
    if (this.#copy || this.#fault) return undefined;
    if (this.#req.session) return this.#adopt(this.#req.session);
    if (!this.#req.headers.cookie?.includes(this.#setup.cookieName)) return undefined;
    return new Promise((resolve) => this.#open(resolve));
  }

  /** Makes `req.session` available. With no cookie, express-session asks no store and is done at once. */
  start(): void {
    if (!this.#copy && !this.#fault) this.#open(() => {});
  }

  /** The session as the app sees it. It stays the current one through a renewal, an end or a reload. */
  get values(): SessionValues {
    this.#current();
    return this.#handle as SessionValues;
  }

  /** Reads formbean's own state without starting a session. With the store down, there is none. */
  peek<T>(key: string): T | undefined {
    return this.#copy && this.#req.session && this.#current().values[OWN]?.[key];
  }

  read<T>(key: string): T | undefined {
    if (this.#fault) throw this.#fault;
    return this.peek(key);
  }

  write(key: string, value: unknown): void {
    this.#current().writeOwn(key, value);
  }

  /** Gives the session a new id. It keeps its lifetime and its values, with what other requests have changed. */
  renew(): Promise<void> {
    return this.#inOrder(async () => {
      const old = this.#current();
      const theirs = await this.#remove(old);
      const mine = old.stored();
      const next = this.#generate();
      // A session that another request has ended must not live on under a new id, so only new values are kept then.
      const isNew = (name: string) => storedValue(old.base, name) === undefined;
      const merged = old.isStored ? theirs && mergeSession(old.base, mine, theirs) : mine;
      if (merged) {
        Object.assign(next.values, merged, { cookie: old.values.cookie });
        next.values.cookie.originalMaxAge = merged.cookie.originalMaxAge || null;
        next.unpack();
      }
      // The handler may still hold these very objects, and change them.
      for (const name of appValueNames(old.values)) {
        if (merged ? storedValue(merged, name) === storedValue(mine, name) : isNew(name))
          next.values[name] = old.values[name];
      }
    });
  }

  /** Throws the session away, and starts an empty one. */
  end(): Promise<void> {
    return this.#inOrder(async () => {
      await this.#destroy();
      this.#generate();
    });
  }

  /** Writes what has changed. express-session alone would write after the headers, too late for a redirect. */
  save(): Promise<void> | undefined {
    if (!this.#copy) return undefined;
    return this.#inOrder(async () => {
      if (!this.#req.session || this.#fault) return;
      const copy = this.#current();
      try {
        const isWritten = await this.#write(copy, false);
        if (!isWritten && this.#setup.isRolling && copy.isStored) await this.#checkStillStored(copy);
      } catch (fault) {
        // express-session would try again as the error page ends, and wait for the store a second time.
        this.#abandon(copy);
        throw fault;
      }
      if (copy.refused) throw copy.refused;
    });
  }

  get #store(): GuardedStore {
    return this.#setup.guard(this.#req.sessionStore);
  }

  #current(): SessionCopy {
    this.start();
    if (this.#fault) throw this.#fault;
    const { session } = this.#req;
    // A session that the handler destroyed is followed by a new one, which can carry a notice.
    if (!session) return this.#abandoned ?? this.#generate();
    const copy = this.#copy && session === this.#handle ? this.#copy : this.#attach(session);
    copy.unpack();
    return copy;
  }

  #open(done: () => void): void {
    this.#setup.middleware(this.#req, this.#res, (error?: unknown) => {
      // express-session calls back once more if something fails as the response ends.
      if (this.#copy) return;
      if (this.#req.session) this.#attach(this.#req.session);
      else this.#fault = error ?? new Error("There is no session outside the session cookie's path.");
      done();
    });
  }

  /** Middleware in front may have changed its session already. That shows only against the store's own copy. */
  async #adopt(session: SessionValues): Promise<void> {
    try {
      const stored = this.#cameWithRequest(session) ? await this.#store.read(session.id) : { cookie: session.cookie };
      this.#attach(session, stored && asStored(stored));
    } catch (fault) {
      this.#fault = fault;
    }
  }

  #cameWithRequest({ id }: SessionValues): boolean {
    return [id, encodeURIComponent(id)].some((spelling) => this.#req.headers.cookie?.includes(spelling));
  }

  #generate(): SessionCopy {
    this.#req.sessionStore.generate(this.#req);
    return this.#attach(this.#req.session);
  }

  /** Takes over the methods by which an app, Passport and express-session itself reach the store. */
  #attach(session: SessionValues, base = asStored(session), isStored = this.#cameWithRequest(session)): SessionCopy {
    const copy = new SessionCopy(session, base, isStored, this.#setup.codec);
    const { reload } = session;
    const offer = (name: string, work: () => Promise<unknown>) =>
      hide(session, name, (done: (error?: unknown) => void = () => {}) => {
        work().then(() => done(), done);
        return this.#handle;
      });
    // An empty save keeps a session alive in a store without `touch`, but is needless after this request's own.
    offer('save', () => this.#inOrder(() => this.#write(copy, this.#lastWritten !== copy)));
    offer('regenerate', async () => {
      await this.end();
      this.#regenerated = copy;
    });
    offer('destroy', () => this.#inOrder(() => this.#destroy()));
    offer('reload', () =>
      this.#inOrder(async () => {
        await new Promise((resolve, reject) => reload.call(session, (error) => (error ? reject(error) : resolve(0))));
        this.#attach(this.#req.session, undefined, true);
      }),
    );
    this.#copy = copy;
    this.#regenerated = undefined;
    this.#handle = followSession(
      () => this.#current().values,
      () => (this.#regenerated === copy ? session : undefined),
    );
    this.#req.session = this.#handle;
    return copy;
  }

  /** Tells whether the store was written to. */
  async #write(copy: SessionCopy, evenIfSame: boolean): Promise<boolean> {
    const { values, base } = copy;
    if (copy !== this.#copy || !this.#req.session) return false;
    this.#regenerated = undefined;
    const mine = copy.stored();
    if (!evenIfSame && isSameSession(base, mine)) return false;
    this.#warnOfUntrustedProxy(values);
    if (copy.isStored) {
      const theirs = await this.#store.change(values.id, (stored) => mergeSession(base, mine, stored));
      if (!theirs) this.#abandon(copy);
    } else await this.#store.create(values.id, mine);
    copy.base = mine;
    copy.isStored = true;
    this.#lastWritten = copy;
    return true;
  }

  /** A rolling session sends its cookie with every answer, which must not replace that of a newer session. */
  async #checkStillStored(copy: SessionCopy): Promise<void> {
    if (!(await this.#store.read(copy.values.id).catch(() => undefined))) this.#abandon(copy);
  }

  /** Without `req.session`, express-session neither writes nor sets a cookie. */
  #abandon(copy: SessionCopy): void {
    this.#abandoned = copy;
    Reflect.deleteProperty(this.#req, 'session');
  }

  async #destroy(): Promise<void> {
    const old = this.#current();
    // Passport's `keepSessionInfo` copies the old object's visible properties, so its beans must be packed there.
    old.stored();
    await this.#remove(old);
    Reflect.deleteProperty(this.#req, 'session');
  }

  /** Gives what the store held last. */
  async #remove({ values }: SessionCopy): Promise<StoredSession | undefined> {
    try {
      this.#abandoned = undefined;
      return await this.#store.change(values.id, () => undefined);
    } catch (fault) {
      this.#fault = fault;
      Reflect.deleteProperty(this.#req, 'session');
      throw fault;
    }
  }

  /** A call that the app does not wait for still comes before the final save, and its failure ends no process. */
  #inOrder<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#lastTask ? this.#lastTask.then(task) : task();
    this.#lastTask = result.catch(() => {});
    return result;
  }

  #warnOfUntrustedProxy(session: SessionValues): void {
    const req = this.#req;
    if (req.secure || !(session.cookie.secure || req.get('x-forwarded-proto')?.startsWith('https'))) return;
    this.#setup.warn(
      "The session cookie cannot be Secure, because Express sees this request as plain HTTP. Behind a proxy, call app.set('trust proxy', 1).",
    );
  }
}
