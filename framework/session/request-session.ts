import type { Request, Response } from 'express';
import { baseInFront, watchStore } from './as-read.js';
import { followSession } from './follow-session.js';
import { asStored, SessionCopy, type SessionValues } from './session-copy.js';
import type { SessionSetup } from './session-setup.js';
import { hide, OWN } from './session-values.js';
import { SessionWriter } from './session-writer.js';

/** Runs a call that the app may not wait for, so that its failure ends no process. */
function mayGoUnheard(work: () => Promise<void>): Promise<void> {
  const result = work();
  result.catch(() => {});
  return result;
}

/**
 * One request's session. express-session reads it and sets its cookie, and a `SessionWriter` does all the writing.
 * A renewal or an end takes effect on the request at once, and the store follows. A visitor without a session cookie
 * costs nothing until something asks for the session.
 */
export class RequestSession {
  readonly #req: Request;
  readonly #res: Response;
  readonly #setup: SessionSetup;
  readonly #writer: SessionWriter;
  #copy: SessionCopy | undefined;
  /** What the app holds of the copy, and finds as `req.session`. */
  #handle: SessionValues | undefined;
  /** The copy that `regenerate` has replaced, until its successor is saved. */
  #regenerated: SessionCopy | undefined;
  #isFromFront = false;
  #loadFault: unknown;

  constructor(req: Request, res: Response, setup: SessionSetup) {
    this.#req = req;
    this.#res = res;
    this.#setup = setup;
    this.#writer = new SessionWriter(req, setup);
  }

  /** Fetches the session that the visitor has, if any. A fault is kept for whoever needs the session. */
  load(): Promise<void> | undefined {
    if (this.#copy || this.#loadFault) return undefined;
    if (this.#req.session) return this.#adopt(this.#req.session);
    if (!this.#req.headers.cookie?.includes(this.#setup.cookieName)) return undefined;
    return new Promise((resolve) => this.#open(resolve));
  }

  /** Makes `req.session` available. With no cookie, express-session asks no store and is done at once. */
  start(): void {
    if (!this.#copy && !this.#loadFault) this.#open(() => {});
  }

  /** The session as the app sees it. It stays the current one through a renewal, an end or a reload. */
  get values(): SessionValues {
    this.#usable();
    return this.#handle as SessionValues;
  }

  /** Why a renewal or an end did not happen. */
  get failedRemoval(): unknown {
    return this.#writer.failedRemoval;
  }

  /** Reads formbean's own state without starting a session. With the store down, there is none. */
  peek<T>(key: string): T | undefined {
    return this.#copy && this.#req.session ? this.#current().values[OWN]?.[key] : undefined;
  }

  read<T>(key: string): T | undefined {
    this.#throwFault();
    return this.peek(key);
  }

  write(key: string, value: unknown): void {
    this.#usable().writeOwn(key, value);
  }

  /** Gives the session a new id. It keeps its lifetime and its values, with what other requests have changed. */
  renew(): Promise<void> {
    return mayGoUnheard(async () => {
      const copy = this.#usable();
      const { id } = copy.values;
      copy.moveTo(this.#generate());
      this.#offer(copy);
      await this.#writer.remove(copy, id);
    });
  }

  /** Throws the session away, and starts an empty one. */
  end(): Promise<void> {
    return mayGoUnheard(async () => this.#replace(this.#usable()));
  }

  /** Writes what has changed. express-session alone would write after the headers, too late for a redirect. */
  save(): Promise<void> | undefined {
    return this.#copy && this.#finish();
  }

  async #finish(): Promise<void> {
    try {
      this.#regenerated = undefined;
      const copy = this.#req.session ? this.#current() : undefined;
      // Whether an express-session in front is rolling cannot be seen from here.
      await this.#writer.finish(copy, this.#setup.isRolling || this.#isFromFront);
    } catch (fault) {
      // express-session would try again as the error page ends, and wait for the store a second time.
      this.#writer.withholdCookie();
      throw fault;
    }
    if (this.#copy?.refused) throw this.#copy.refused;
  }

  #throwFault(): void {
    const fault = this.#loadFault ?? this.failedRemoval;
    if (fault) throw fault;
  }

  #usable(): SessionCopy {
    this.start();
    this.#throwFault();
    return this.#current();
  }

  #current(): SessionCopy {
    const { session } = this.#req;
    if (session !== this.#handle) {
      if (typeof session?.touch === 'function') this.#attach(session);
      // A session that the handler destroyed or unset is followed by a new one, which can carry a notice.
      else this.#replace(this.#copy as SessionCopy);
    }
    const copy = this.#copy as SessionCopy;
    copy.unpack();
    return copy;
  }

  #open(done: () => void): void {
    this.#setup.middleware(this.#req, this.#res, (error?: unknown) => {
      // express-session calls back once more if something fails as the response ends.
      if (this.#copy) return;
      if (this.#req.session) this.#attach(this.#req.session);
      else this.#loadFault = error ?? new Error("There is no session outside the session cookie's path.");
      done();
    });
  }

  async #adopt(session: SessionValues): Promise<void> {
    this.#isFromFront = true;
    try {
      watchStore(this.#req.sessionStore);
      const { id, cookie } = session;
      const read = () => this.#writer.store.read(id);
      this.#attach(session, this.#cameWithRequest(id) ? await baseInFront(this.#req, read) : asStored({ cookie }));
    } catch (fault) {
      this.#loadFault = fault;
      this.#writer.withholdCookie();
      Reflect.deleteProperty(this.#req, 'session');
    }
  }

  #cameWithRequest(id: string): boolean {
    const signed = `s:${id}.`;
    return [signed, encodeURIComponent(signed)].some((spelling) => this.#req.headers.cookie?.includes(spelling));
  }

  #generate(): SessionValues {
    this.#req.sessionStore.generate(this.#req);
    return this.#req.session;
  }

  #replace(old: SessionCopy): Promise<void> {
    const session = this.#generate();
    this.#attach(session, asStored(session), false);
    return this.#writer.remove(old, old.values.id);
  }

  #attach(session: SessionValues, base = asStored(session), isStored = this.#cameWithRequest(session.id)): void {
    const copy = new SessionCopy(session, base, isStored ? session.id : undefined, this.#setup.codec);
    this.#copy = copy;
    this.#regenerated = undefined;
    this.#handle = followSession(
      () => this.#current().values,
      () => (this.#regenerated === copy ? copy.values : undefined),
    );
    this.#offer(copy);
  }

  /** Puts the copy on the request, and takes over the methods by which an app, Passport and express-session store it. */
  #offer({ values }: SessionCopy): void {
    const methods: Record<string, (copy: SessionCopy) => Promise<unknown>> = {
      save: (copy) => {
        this.#regenerated = undefined;
        return this.#writer.save(copy);
      },
      reload: (copy) => this.#writer.reload(copy),
      regenerate: async (copy) => {
        await this.#replace(copy);
        // Passport's `keepSessionInfo` copies the old object's visible properties, so its beans must be packed there.
        copy.stored();
        this.#regenerated = copy;
      },
      destroy: (copy) => {
        Reflect.deleteProperty(this.#req, 'session');
        return this.#writer.remove(copy, copy.values.id);
      },
    };
    for (const [name, method] of Object.entries(methods)) {
      hide(values, name, (done: (error?: unknown) => void = () => {}) => {
        (async () => method(this.#usable()))().then(() => done(), done);
        return this.#handle;
      });
    }
    this.#req.session = this.#handle as SessionValues;
  }
}
