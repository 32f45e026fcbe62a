import { promisify } from 'node:util';
import session, { type SessionData } from 'express-session';
import { callStore } from './store-call.js';

type Done<T = void> = (error: unknown, value?: T) => void;

const contentOf = ({ cookie: _cookie, ...values }: SessionData) => JSON.stringify(values);

/** Stands before the app's store, so that a store that is down gives a quick 503 and never holds up a response. */
export class GuardedStore extends session.Store {
  readonly #store: session.Store;
  readonly #timeout: number;
  readonly #written = new WeakMap<SessionData, string>();

  constructor(store: session.Store, timeout: number) {
    super();
    this.#store = store;
    this.#timeout = timeout;
  }

  override get(id: string, done: Done<SessionData | null>): void {
    this.#call((callback) => {
      // By express-session's convention, this code means that there is no such session.
      this.#store.get(id, (error, data) => callback(error?.code === 'ENOENT' ? null : error, data));
    }, done);
  }

  override set(id: string, data: SessionData, done: Done = () => {}): void {
    // express-session writes a renewed session once more after the headers are out, which would undo what the
    // visitor's next request has changed in the meantime.
    const content = contentOf(data);
    if (this.#written.get(data) === content) return void done(null);
    this.#written.set(data, content);
    this.#call((callback) => this.#store.set(id, data, callback), done);
  }

  override destroy(id: string, done: Done = () => {}): void {
    this.#call((callback) => this.#store.destroy(id, callback), done);
  }

  /** A missed touch costs nothing but a little of the session's life, so nothing waits for it. */
  override touch(id: string, data: SessionData, done: () => void = () => {}): void {
    const store = this.#store;
    if (store.touch)
      this.#call(
        (callback) => store.touch?.(id, data, () => callback(null)),
        () => {},
      );
    done();
  }

  #call<T>(call: (callback: Done<T>) => void, done: Done<T>): void {
    callStore(this.#timeout, promisify(call)).then((value) => done(null, value as T), done);
  }
}
