import { isDeepStrictEqual } from 'node:util';
import type { RequestSession } from './request-session.js';

interface StoredFlash {
  readonly path: string;
  readonly query: [string, string][];
  readonly expires: number;
  /** When the request that left it came in. */
  readonly sentAt?: number;
  readonly content: unknown;
}

const LIFETIME = 3 * 60_000;
const MOST_WAITING = 20;

/** Spellings of one address come out the same: encoded or not, with a trailing slash or without, in any query order. */
function addressOf(url: string): Pick<StoredFlash, 'path' | 'query'> {
  const { pathname, searchParams } = new URL(`http://host${url.startsWith('/') ? '' : '/'}${url}`);
  const path = pathname.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  searchParams.sort();
  return { path: path.endsWith('/') ? path.slice(0, -1) : path, query: [...searchParams] };
}

/** What has not expired: that which waits for this address, and the rest. */
function waitingFor(stored: StoredFlash[], url: string): [own: StoredFlash[], others: StoredFlash[]] {
  const { path, query } = addressOf(url);
  const waiting = stored.filter(({ expires }) => expires > Date.now());
  const own = waiting.filter((flash) => flash.path === path && isDeepStrictEqual(flash.query, query));
  return [own, waiting.filter((flash) => !own.includes(flash))];
}

/**
 * Leaves content for the next request to `target`, a path on this site. It replaces what waits there already, which
 * is from a redirect that nobody followed, as after a double click.
 */
export function putFlash(session: RequestSession, target: string, content: unknown, sentAt: number): void {
  const [own, others] = waitingFor(session.read('flash') ?? [], target);
  if (own.some((flash) => (flash.sentAt ?? 0) > sentAt)) return;
  const flash = { ...addressOf(target), expires: Date.now() + LIFETIME, sentAt, content };
  session.write('flash', [...others, flash].slice(-MOST_WAITING));
}

/** Takes what waits for this address. A request for any other address leaves the session untouched. */
export function takeFlash(session: RequestSession, url: string): unknown {
  const stored = session.peek<StoredFlash[]>('flash');
  if (!stored) return undefined;
  const [own, others] = waitingFor(stored, url);
  if (own.length === 0) return undefined;
  session.write('flash', others.length > 0 ? others : undefined);
  // Posts that overlap each leave one, and the browser follows the redirect of the last that it sent.
  return own.toSorted((a, b) => (a.sentAt ?? 0) - (b.sentAt ?? 0)).at(-1)?.content;
}
