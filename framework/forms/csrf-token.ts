import type { Exchange } from '../exchange/exchange.js';
import { isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { randomId } from '../http/sealer.js';
import { FORM_FIELDS } from '../page/page-input.js';

const COOKIE = 'formbean.csrf';

/** A token for this browser. It is sealed anew for each page, and is tied to a cookie, so it needs no store. */
export function issueToken(exchange: Exchange): string {
  const { app, cookies } = exchange;
  exchange.browserId ??= cookies.get(COOKIE);
  if (!exchange.browserId) {
    exchange.browserId = randomId();
    cookies.set(COOKIE, exchange.browserId);
  }
  return app.sealer.seal('csrf', exchange.browserId);
}

export function checkToken(exchange: Exchange): void {
  const { app, req, cookies, body } = exchange;
  if (!app.options.csrf?.token || isSafeMethod(req.method) || app.trustedOrigins.has(req.headers.origin ?? '')) return;
  const token = req.get('x-csrf-token') ?? body.entries.find(([name]) => name === FORM_FIELDS.token)?.[1];
  const browserId = typeof token === 'string' ? app.sealer.open<string>('csrf', token) : undefined;
  if (browserId === undefined || browserId !== cookies.get(COOKIE)) throw new HttpError(403, 'http.token');
}
