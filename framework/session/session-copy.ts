import type { Session, SessionData } from 'express-session';
import {
  appValueNames,
  type Codec,
  hide,
  OWN,
  type Packed,
  packValues,
  UnstorableValue,
  unpackValues,
} from './session-values.js';
import { isSameCookie, mergeSession, type StoredCookie, type StoredSession, storedValue } from './stored-session.js';

/** express-session's session. Set, read and delete your values as properties. */
// biome-ignore lint/suspicious/noExplicitAny: lets a handler declare the shape of its own session
export type SessionValues = Session & Partial<SessionData> & Record<string, any>;

export const asStored = (session: object): StoredSession => JSON.parse(JSON.stringify({ ...session }));

/** A request's copy of one session: the object that the app works on, and the stored form that it started from. */
export class SessionCopy {
  /** The first value that was put back because it could not be stored. */
  refused: UnstorableValue | undefined;
  readonly #codec: Codec;
  #packed: Packed | undefined;

  /**
   * `base` is what changes are measured from. `storedAs` is the id under which the store has the session, if it does.
   * During a renewal that is still the old id.
   */
  constructor(
    public values: SessionValues,
    public base: StoredSession,
    public storedAs: string | undefined,
    codec: Codec,
  ) {
    this.#codec = codec;
    this.unpack();
    this.#packBeforeJson();
  }

  /** Opens the packed values, also those that Passport's `keepSessionInfo` has copied in from the session before. */
  unpack(): void {
    const packed = this.values[OWN]?.values;
    if (packed !== this.#packed) unpackValues(this.values, packed, this.#codec);
    this.#packed = packed;
  }

  writeOwn(key: string, value: unknown): void {
    const own = { ...this.values[OWN], [key]: value };
    if (value === undefined) delete own[key];
    if (Object.keys(own).length > 0) this.values[OWN] = own;
    else delete this.values[OWN];
  }

  /** The session as it would be stored now. */
  stored(): StoredSession {
    this.#pack();
    return asStored(this.values);
  }

  /** Carries the values and the cookie over to a session with a new id. */
  moveTo(session: SessionValues): void {
    const properties = Object.getOwnPropertyDescriptors(this.values);
    for (const name of [...appValueNames(this.values), OWN, 'cookie']) {
      if (properties[name]) Object.defineProperty(session, name, properties[name]);
    }
    this.values = session;
    this.#packBeforeJson();
  }

  /**
   * Takes in what other requests have changed, from what the store held last. Without that, another request has ended
   * the session. It must not live on under a new id, so only the keys that this request added are kept.
   */
  catchUp(theirs: StoredSession | undefined): void {
    const { base, values } = this;
    const mine = this.stored();
    if (theirs) this.become(mergeSession(base, mine, theirs));
    else {
      for (const name of appValueNames(values)) if (storedValue(base, name) !== undefined) delete values[name];
      delete values[OWN];
    }
    this.#pack();
  }

  /** Takes on a stored form. A value that is the same in it stays the same object, since the handler may hold it. */
  become(next: StoredSession): void {
    const { values } = this;
    const mine = this.stored();
    for (const name of new Set([...appValueNames(values), ...appValueNames(next), OWN])) {
      if (storedValue(mine, name) === storedValue(next, name)) continue;
      delete values[name];
      if (Object.hasOwn(next, name)) values[name] = structuredClone(next[name]);
    }
    this.unpack();
    if (!isSameCookie(mine.cookie, next.cookie)) this.#setCookie(next.cookie);
  }

  /** Takes on a life that another request has given the cookie, unless this one has changed it too. */
  followCookie(cookie: StoredCookie): void {
    if (isSameCookie(this.base.cookie, cookie) || this.#hasChangedCookie()) return;
    this.#setCookie(cookie);
    this.base = { ...this.base, cookie };
  }

  #setCookie({ expires: _expires, originalMaxAge, ...settings }: StoredCookie): void {
    const life = typeof originalMaxAge === 'number' ? originalMaxAge : null;
    Object.assign(this.values.cookie, settings, { maxAge: life, originalMaxAge: life });
  }

  #hasChangedCookie(): boolean {
    return !isSameCookie(this.base.cookie, asStored({ cookie: this.values.cookie }).cookie);
  }

  /**
   * express-session turns the session into JSON as the response ends. It must meet neither a secret nor a value that
   * throws, since nothing would catch that.
   */
  #packBeforeJson(): void {
    const pack = () => this.#pack();
    hide(this.values, 'toJSON', function (this: unknown) {
      pack();
      return this;
    });
  }

  #pack(putBack: readonly string[] = []): void {
    const { values } = this;
    this.unpack();
    try {
      this.#packed = packValues(values, this.#packed, this.#codec);
    } catch (error) {
      if (!(error instanceof UnstorableValue)) throw error;
      this.refused ??= error;
      delete values[error.key];
      if (!putBack.includes(error.key)) this.#putBack(error.key);
      this.#pack([...putBack, error.key]);
      return;
    }
    this.writeOwn('values', this.#packed);
    // express-session sends the cookie again only when a value has changed, so a changed lifetime is made one.
    if (this.storedAs === values.id && this.#hasChangedCookie())
      this.writeOwn('lifetime', Math.round(Number(values.cookie.originalMaxAge) / 1000));
  }

  #putBack(name: string): void {
    const before = structuredClone(this.base);
    unpackValues(before, before[OWN]?.values, this.#codec);
    if (Object.hasOwn(before, name)) this.values[name] = before[name];
  }
}
