import { isDeepStrictEqual } from 'node:util';
import type { RequestSession } from './session.js';

interface StoredFlash {
  readonly path: string;
  readonly query: [string, string][];
  readonly expires: number;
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

const stillWaiting = (flashes: StoredFlash[] = []) => flashes.filter((flash) => flash.expires > Date.now());

/** Leaves content for the next request to `target`, a path on this site. */
export function putFlash(session: RequestSession, target: string, content: unknown): void {
  const flash = { ...addressOf(target), expires: Date.now() + LIFETIME, content };
  session.write('flash', [...stillWaiting(session.read('flash')), flash].slice(-MOST_WAITING));
}

/** Takes what waits for this address. A request for any other address leaves the session untouched. */
export function takeFlash(session: RequestSession, url: string): unknown {
  const stored = session.peek<StoredFlash[]>('flash');
  if (!stored) return undefined;
  const { path, query } = addressOf(url);
  const waiting = stillWaiting(stored);
  const taken = waiting.find((flash) => flash.path === path && isDeepStrictEqual(flash.query, query));
  if (!taken) return undefined;
  session.write('flash', waiting.length > 1 ? waiting.filter((flash) => flash !== taken) : undefined);
  return taken.content;
}
