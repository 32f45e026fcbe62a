import type { Exchange } from '../exchange/exchange.js';
import { putFlash, takeFlash } from '../http/flash.js';
import type { SentForm } from '../page/page-input.js';
import type { Problem } from '../validation/problem.js';

/** What a redirect hands to its target. */
interface Flash {
  readonly values: Record<string, unknown>;
  readonly errors: Problem[];
  readonly notices: Problem[];
  readonly sent: SentForm | undefined;
}

/** Loads the session and chooses the locale, which may depend on it. */
export async function meetVisitor(exchange: Exchange): Promise<void> {
  if (exchange.hasEntered) return;
  exchange.hasEntered = true;
  await exchange.session.load();
  const choose = exchange.app.options.locales?.choose;
  if (choose) exchange.prefer((await choose(exchange.context.req, exchange.context)) ?? undefined);
}

export function receiveFlash(exchange: Exchange): void {
  const { req, session, app } = exchange;
  const stored = req.method === 'GET' ? takeFlash(session, req.originalUrl) : undefined;
  if (stored === undefined) return;
  const flash = app.session.codec.decode(stored) as Flash;
  Object.assign(exchange.model, flash.values);
  exchange.errors.list.push(...flash.errors);
  exchange.notices.list.push(...flash.notices);
  exchange.carriedErrors = exchange.errors.size;
  exchange.sent = flash.sent;
  // A browser's history must not bring back a page that says "Saved".
  exchange.res.setHeader('Cache-Control', 'no-store');
}

/** Leaves values, errors and notices for a redirect's target. With errors, what was typed goes along too. */
export function sendFlash(exchange: Exchange, target: string, values: Record<string, unknown>): void {
  const { errors, notices, sent, session, app } = exchange;
  if (errors.size + notices.size + Object.keys(values).length === 0) return;
  const typed = sent && errors.has() ? { typed: sent.submission.typed, rows: sent.submission.rows } : undefined;
  const flash: Flash = {
    values,
    errors: errors.list,
    notices: notices.list,
    sent: sent && typed && { method: sent.method, segments: sent.segments, key: sent.key, submission: typed },
  };
  putFlash(session, target, app.session.codec.encode(flash));
}
