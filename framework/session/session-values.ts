import { isDeepStrictEqual } from 'node:util';

type Values = Record<string, unknown>;

/** Turns values into JSON and back, with their classes and dates. */
export interface Codec {
  encode(value: unknown): unknown;
  decode(stored: unknown): unknown;
  /** What plain JSON would do to a value: nothing, turn its dates into text, or lose or expose a part of it. */
  lossOf(value: unknown): 'none' | 'dates' | 'more';
}

/** The one property of the session under which formbean keeps its own state. */
export const OWN = '_formbean';

const RESERVED = new Set([
  ...['cookie', 'req', 'id', 'reload', 'save', 'destroy', 'regenerate', 'touch', 'resetMaxAge'],
  ...['toJSON', OWN],
]);

export const isReservedName = (name: string): boolean => RESERVED.has(name);

/** The names of the app's own values in a session. */
export function appValueNames(session: object): string[] {
  return Object.getOwnPropertyNames(session).filter((name) => !RESERVED.has(name));
}

/** The encoded form of the values that plain JSON would change, by name. */
export interface Packed {
  /** Those that JSON must not see. */
  hidden?: Values;
  /** Those that only have dates. They stay in sight as well, for middleware that shares the session. */
  shared?: Values;
}

/** Thrown for a value that cannot be turned into JSON, such as one whose `toJSON` throws. */
export class UnstorableValue extends Error {
  constructor(
    readonly key: string,
    cause: unknown,
  ) {
    super(`session.${key} cannot be stored, so it keeps the value that it had. Store plain data or a bean.`, { cause });
  }
}

export function packValues(session: Values, before: Packed | undefined, codec: Codec): Packed | undefined {
  let packed: Packed | undefined;
  for (const name of appValueNames(session).sort()) {
    try {
      const loss = codec.lossOf(session[name]);
      Object.defineProperty(session, name, { enumerable: loss !== 'more' });
      // What would throw in express-session's hands throws here first.
      if (loss !== 'more') JSON.stringify(session[name]);
      if (loss === 'none') continue;
      const place = loss === 'more' ? 'hidden' : 'shared';
      const now = codec.encode(session[name]);
      // A secret is sealed differently each time, and must not count as a change that overwrites another request's.
      const old = before?.[place]?.[name];
      const isSame = old !== undefined && isDeepStrictEqual(open(old, codec), open(now, codec));
      packed = { ...packed, [place]: { ...packed?.[place], [name]: isSame ? old : now } };
    } catch (cause) {
      throw new UnstorableValue(name, cause);
    }
  }
  return isDeepStrictEqual(packed, before) ? before : packed;
}

/** Puts the values back, except where code outside formbean has replaced or deleted one since. */
export function unpackValues(session: Values, packed: Packed | undefined, codec: Codec): void {
  for (const [name, stored] of Object.entries(packed?.hidden ?? {})) {
    if (!Object.hasOwn(session, name)) hide(session, name, open(stored, codec));
  }
  for (const [name, stored] of Object.entries(packed?.shared ?? {})) {
    const value = open(stored, codec);
    // One that has its dates already may be an object that the handler holds.
    if (isSameJson(session[name], value) && codec.lossOf(session[name]) === 'none') session[name] = value;
  }
}

/** A value that cannot be written as JSON is the same as no other. */
export function isSameJson(a: unknown, b: unknown): boolean {
  try {
    return JSON.stringify(a) === JSON.stringify(b);
  } catch {
    return false;
  }
}

/** Sets a property that JSON does not see. */
export function hide(session: Values, name: string, value: unknown): void {
  Object.defineProperty(session, name, { value, writable: true, configurable: true, enumerable: false });
}

/** A value that the app's classes no longer fit is dropped, or its visitor could not get another page. */
function open(stored: unknown, codec: Codec): unknown {
  try {
    return codec.decode(stored);
  } catch {
    return undefined;
  }
}
