import { inspect } from 'node:util';
import { isReservedName, OWN } from './session-values.js';

/** express-session uses the cookie and the methods as the response ends, where nothing would catch an error. */
function checkName(session: object, name: string | symbol, value: unknown): void {
  if (typeof name !== 'string' || name === OWN) return;
  const fits = value !== null && typeof value === typeof Reflect.get(session, name);
  if (name === '__proto__' || (isReservedName(name) && !fits))
    throw new TypeError(`A session has its own '${name}'. Give the value another name.`);
}

/**
 * Stands for whichever session object is the request's now. express-session makes a new object at each renewal or
 * reload, and what a handler wrote to the one that it took earlier would be lost.
 *
 * `replaced` gives the old object while its values must still be readable here: Passport's `keepSessionInfo`, and apps
 * that do the same by hand, copy them from the object that they took before `regenerate`.
 */
export function followSession<Session extends object>(
  current: () => Session,
  replaced: () => Session | undefined,
): Session {
  const holderOf = (name: string | symbol): Session => {
    const old = replaced();
    return old && Object.hasOwn(old, name) && (name === 'cookie' || !Object.hasOwn(current(), name)) ? old : current();
  };
  const target = { [inspect.custom]: () => current() };
  return new Proxy(target as unknown as Session, {
    get: (_target, name) => Reflect.get(holderOf(name), name),
    has: (_target, name) => Reflect.has(holderOf(name), name),
    set(_target, name, value) {
      checkName(current(), name, value);
      return Reflect.set(current(), name, value);
    },
    // A loop that deletes every key meets the cookie too.
    deleteProperty: (_target, name) =>
      name === 'cookie' || [current(), replaced() ?? {}].every((each) => Reflect.deleteProperty(each, name)),
    defineProperty(_target, name, property) {
      checkName(current(), name, property.value);
      return Reflect.defineProperty(current(), name, { ...property, configurable: true });
    },
    preventExtensions: () => false,
    getPrototypeOf: () => Reflect.getPrototypeOf(current()),
    ownKeys: () => [...new Set([...Reflect.ownKeys(current()), ...Reflect.ownKeys(replaced() ?? {})])],
    getOwnPropertyDescriptor(_target, name) {
      const property = Reflect.getOwnPropertyDescriptor(holderOf(name), name);
      // A proxy may not call a property fixed that its target lacks.
      return property && { ...property, configurable: true };
    },
  });
}
