import type { Session, SessionData } from 'express-session';
import { type Codec, hide, OWN, type Packed, packValues, UnstorableValue, unpackValues } from './session-values.js';
import { isSameCookie, type StoredSession } from './stored-session.js';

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

  /** `base` is what changes are measured from, and `isStored` tells whether the store has had the session. */
  constructor(
    readonly values: SessionValues,
    public base: StoredSession,
    public isStored: boolean,
    codec: Codec,
  ) {
    this.#codec = codec;
    this.unpack();
    // express-session turns the session into JSON as the response ends. It must meet neither a secret nor a value
    // that throws, since nothing would catch that.
    const pack = () => this.#pack();
    hide(values, 'toJSON', function (this: unknown) {
      pack();
      return this;
    });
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

  #pack(putBack: readonly string[] = []): void {
    const { values, base } = this;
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
    if (this.isStored && !isSameCookie(base.cookie, asStored({ cookie: values.cookie }).cookie))
      this.writeOwn('lifetime', Math.round(Number(values.cookie.originalMaxAge) / 1000));
  }

  #putBack(name: string): void {
    const before = structuredClone(this.base);
    unpackValues(before, before[OWN]?.values, this.#codec);
    if (Object.hasOwn(before, name)) this.values[name] = before[name];
  }
}
