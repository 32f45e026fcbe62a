import type { Request } from 'express';
import type { GuardedStore } from './guarded-store.js';
import { asStored, type SessionCopy } from './session-copy.js';
import type { SessionSetup } from './session-setup.js';
import { isSameCookie, isSameSession, mergeSession } from './stored-session.js';

/** One request's calls to the session store. They run in the order in which they were made, awaited or not. */
export class SessionWriter {
  /** Why an old session could not be removed. Its successor is then never stored. */
  failedRemoval: unknown;
  readonly #req: Request;
  readonly #setup: SessionSetup;
  #lastTask: Promise<unknown> | undefined;
  #lastWrittenId: string | undefined;

  constructor(req: Request, setup: SessionSetup) {
    this.#req = req;
    this.#setup = setup;
  }

  get store(): GuardedStore {
    return this.#setup.guard(this.#req.sessionStore);
  }

  /** Serves `session.save()`. With no change it still writes once, which keeps a session alive in any store. */
  save(copy: SessionCopy): Promise<unknown> {
    return this.#inOrder(() => this.#write(copy, this.#lastWrittenId !== copy.values.id));
  }

  /** The last write before the answer. `isRolling` tells whether the cookie may go out though nothing has changed. */
  finish(copy: SessionCopy | undefined, isRolling: boolean): Promise<void> {
    return this.#inOrder(async () => {
      if (!copy || this.failedRemoval) return;
      const sendsCookie = isRolling || (this.#lastWrittenId !== undefined && copy.values.cookie.expires);
      // A store without `touch` extends a session only when it is written.
      const mustExtend = this.#setup.isRolling && copy.storedAs !== undefined && !this.store.canTouch;
      if (!(await this.#write(copy, mustExtend)) && sendsCookie) await this.#checkCookie(copy);
    });
  }

  reload(copy: SessionCopy): Promise<void> {
    return this.#inOrder(async () => {
      const stored = copy.storedAs !== undefined && (await this.store.read(copy.storedAs));
      if (!stored) throw new Error('failed to load session');
      copy.base = asStored(stored);
      copy.become(copy.base);
    });
  }

  /** Removes the session that is stored under this id, and brings the copy up to date with it. */
  remove(copy: SessionCopy, id: string): Promise<void> {
    return this.#inOrder(async () => {
      if (copy.storedAs !== id) return;
      const theirs = await this.store
        .change(id, () => undefined)
        .catch((fault) => {
          this.failedRemoval = fault;
          this.withholdCookie();
          throw fault;
        });
      copy.catchUp(theirs && asStored(theirs));
      copy.storedAs = undefined;
      copy.base = { cookie: copy.base.cookie };
    });
  }

  /** For a request without a session id, express-session sends no cookie, and does not write, touch or destroy. */
  withholdCookie(): void {
    Reflect.deleteProperty(this.#req, 'sessionID');
  }

  /** Tells whether the store was asked. */
  async #write(copy: SessionCopy, evenIfSame: boolean): Promise<boolean> {
    if (this.failedRemoval) throw this.failedRemoval;
    const { base, storedAs: id = copy.values.id } = copy;
    const mine = copy.stored();
    if (!evenIfSame && isSameSession(base, mine)) return false;
    this.#warnOfUntrustedProxy(copy);
    if (copy.storedAs === undefined) await this.store.create(id, mine);
    const theirs =
      copy.storedAs === undefined ? mine : await this.store.change(id, (stored) => mergeSession(base, mine, stored));
    if (theirs) {
      copy.base = mine;
      copy.storedAs = id;
      if (isSameCookie(base.cookie, mine.cookie)) copy.followCookie(asStored(theirs).cookie);
      this.#lastWrittenId = id;
    } else if (this.#req.sessionID === id) this.withholdCookie();
    return true;
  }

  /** A cookie that is sent again must neither replace that of a newer session nor take back a longer life. */
  async #checkCookie(copy: SessionCopy): Promise<void> {
    if (copy.storedAs === undefined) return;
    const stored = await this.store.read(copy.storedAs).catch(() => undefined);
    if (stored) copy.followCookie(asStored({ cookie: stored.cookie }).cookie);
    else this.withholdCookie();
  }

  #inOrder<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#lastTask ? this.#lastTask.then(task) : task();
    this.#lastTask = result.catch(() => {});
    return result;
  }

  #warnOfUntrustedProxy({ values }: SessionCopy): void {
    const req = this.#req;
    if (req.secure || !(values.cookie.secure || req.get('x-forwarded-proto')?.startsWith('https'))) return;
    this.#setup.warn(
      "The session cookie cannot be Secure, because Express sees this request as plain HTTP. Behind a proxy, call app.set('trust proxy', 1).",
    );
  }
}
