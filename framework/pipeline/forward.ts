import type { Exchange } from '../exchange/exchange.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf, Result } from '../results/result.js';
import { resolveInApp } from '../routing/site-url.js';
import { SetupError } from '../setup-error.js';
import { enterRoute } from './route-stage.js';
import { originOf } from './view-reply.js';

const MOST_FORWARDS = 10;

/** Points the exchange at another route: one for the same method if there is one, and else one for GET. */
export function followForward(exchange: Exchange, { to, method }: ContentOf<'forward'>, forwards: number): void {
  const { route, app, interceptors } = exchange;
  const href = exchange.hrefOf(to);
  if (forwards >= MOST_FORWARDS)
    throw new SetupError(`${route.label}: the forward to '${href}' goes round in a circle.`);
  const url = resolveInApp(href, exchange.url, exchange.mount, () => originOf(exchange));
  if (url !== undefined) exchange.moveTo(url);
  const matches = url === undefined ? [] : app.table.match(exchange.path);

  const answers = (wanted: string) => matches.some((match) => match.route.method === wanted);
  exchange.method = method ?? (answers(exchange.method) ? exchange.method : 'GET');
  exchange.hasForwardedErrors ||= exchange.hasNewErrors || exchange.error !== undefined;
  exchange.carriedErrors = exchange.errors.size;
  if (!answers(exchange.method) || !enterRoute(exchange, matches))
    throw new SetupError(`${route.label}: no route answers the forward to '${href}'.`);
  const left = interceptors.filter((interceptor) => !exchange.interceptors.includes(interceptor));
  exchange.leftInterceptors = [...new Set([...exchange.leftInterceptors, ...left])];
}

/** Adds a forward's own headers and cookies. Its status stands unless the target refused or redirected. */
export function forwardedReply(reply: Reply, forward: Result): Reply {
  const isOpen = reply.status === 200 || reply.status === 422;
  const status = (isOpen && forward.statusCode) || reply.status;
  return { ...reply, status, results: [forward, ...(reply.results ?? [])] };
}
