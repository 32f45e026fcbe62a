import { isSameJson, OWN, type Packed } from './session-values.js';

type Values = Record<string, unknown>;

export interface StoredCookie {
  readonly originalMaxAge?: number | null | false;
  readonly expires?: unknown;
}

/** A session as JSON, the way that a store holds it. */
export interface StoredSession extends Values {
  cookie: StoredCookie;
  [OWN]?: Values & { values?: Packed };
}

type MergeKey = (key: string, base: unknown, mine: unknown, theirs: unknown) => unknown;

/**
 * Lays one request's changes, which lead from `base` to `mine`, over what the store holds by now. Each of the app's
 * keys is one change. So is each flash, wizard run and packed value, though they all lie under formbean's one key.
 */
export function mergeSession(base: StoredSession, mine: StoredSession, theirs: StoredSession): StoredSession {
  const merged = mergeKeys(base, mine, theirs, (key, before, own, other) =>
    key === OWN ? mergeKeys(before, own, other, mergeOwnKey) : own,
  );
  // A value in plain sight goes before a packed one of the same name, so the earlier write would otherwise win.
  for (const name of Object.keys(mine[OWN]?.values?.hidden ?? {})) {
    if (storedValue(base, name) !== storedValue(mine, name)) delete merged?.[name];
  }
  return { ...merged, cookie: isSameCookie(base.cookie, mine.cookie) ? theirs.cookie : mine.cookie };
}

const mergeOwnKey: MergeKey = (key, base, mine, theirs) => {
  if (key === 'values') return mergeKeys(base, mine, theirs, (_place, ...three) => mergeKeys(...three));
  return Array.isArray(mine ?? base) ? mergeEntries(base as Entry[], mine as Entry[], theirs as Entry[]) : mine;
};

function mergeKeys(base: unknown, mine: unknown, theirs: unknown, mergeKey?: MergeKey): Values | undefined {
  const [before, own, merged] = [base, mine, theirs].map((each) => ({ ...(each as Values) })) as [
    Values,
    Values,
    Values,
  ];
  for (const key of Object.keys({ ...before, ...own })) {
    if (isSameJson(before[key], own[key])) continue;
    merged[key] = mergeKey ? mergeKey(key, before[key], own[key], merged[key]) : own[key];
    if (merged[key] === undefined) delete merged[key];
  }
  return Object.keys(merged).length > 0 ? merged : undefined;
}

type Entry = { readonly id?: string };

/** An entry is known by its id, or else by its content. One that another request has removed stays removed. */
function mergeEntries(base: Entry[] = [], mine: Entry[] = [], theirs: Entry[] = []): Entry[] | undefined {
  const byId = (entries: Entry[]) => new Map(entries.map((entry) => [entry.id ?? JSON.stringify(entry), entry]));
  const [before, own, merged] = [byId(base), byId(mine), byId(theirs)];
  for (const id of before.keys()) if (!own.has(id)) merged.delete(id);
  for (const [id, entry] of own) {
    if (!isSameJson(before.get(id), entry) && (merged.delete(id) || !before.has(id))) merged.set(id, entry);
  }
  return merged.size > 0 ? [...merged.values()] : undefined;
}

/** The expiry moves with each request, and express-session's arithmetic can shift the lifetime by a millisecond. */
export function isSameCookie(a: StoredCookie, b: StoredCookie): boolean {
  // A database may give the keys back in another order, and with null for those that had no value.
  const settings = ({ expires: _expires, originalMaxAge: _life, ...rest }: StoredCookie) =>
    Object.entries(rest)
      .filter(([, value]) => value !== null && value !== undefined)
      .sort();
  return Math.abs((a.originalMaxAge || 0) - (b.originalMaxAge || 0)) < 100 && isSameJson(settings(a), settings(b));
}

export function isSameSession(a: StoredSession, b: StoredSession): boolean {
  return isSameJson({ ...a, cookie: undefined }, { ...b, cookie: undefined }) && isSameCookie(a.cookie, b.cookie);
}

/** One of the app's values in its stored form, wherever in the session that lies. */
export function storedValue(session: StoredSession, name: string): string | undefined {
  return JSON.stringify(Object.hasOwn(session, name) ? session[name] : session[OWN]?.values?.hidden?.[name]);
}
