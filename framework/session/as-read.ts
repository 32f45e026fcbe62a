import type { Request } from 'express';
import type { Store } from 'express-session';
import { asStored } from './session-copy.js';
import { isSameJson } from './session-values.js';
import type { StoredSession } from './stored-session.js';

const watched = new WeakSet<Store>();
const asRead = new WeakMap<object, StoredSession>();

/**
 * What the changes to a session from an express-session in front are measured from. Middleware may have changed it
 * already, and the store's copy cannot tell that from another request's change. So the store is made to note each session
 * as express-session opens it, and only the keys that differ from that note are looked up with `read`.
 */
export async function baseInFront(
  req: Request,
  read: () => Promise<object | undefined>,
): Promise<StoredSession | undefined> {
  const [first, now] = [asRead.get(req), asStored(req.session)];
  const changed = Object.keys({ ...first, ...now }).filter((key) => !isSameJson(first?.[key], now[key]));
  if (first && changed.length === 0) return first;

  // The middleware may have saved its change too.
  const found = await read();
  const stored = found && asStored(found);
  return first && stored
    ? asStored({ ...first, ...Object.fromEntries(changed.map((key) => [key, stored[key]])) })
    : stored;
}

/** Has the store note each session that express-session opens from now on. */
export function watchStore(store: Store): void {
  if (watched.has(store)) return;
  watched.add(store);
  const { createSession } = store;
  store.createSession = (req, data) => {
    const session = createSession.call(store, req, data);
    if (!asRead.has(req)) asRead.set(req, asStored(session));
    return session;
  };
}
