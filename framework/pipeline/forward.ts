import type { Reply } from '../results/reply.js';
import type { ContentOf, Result } from '../results/result.js';
import { SetupError } from '../setup-error.js';
import { type AnyAttempt, Attempt } from './attempt.js';
import { pickRoute } from './route-stage.js';

const MOST_FORWARDS = 10;

/** The attempt of the route that a forward names: one for the same method if there is one, and else one for GET. */
export function followForward(attempt: AnyAttempt, { to, method }: ContentOf<'forward'>): Attempt {
  const { visit, chain, route, destination, model, form } = attempt;
  const href = visit.hrefOf(to);
  if (chain.length > MOST_FORWARDS)
    throw new SetupError(`${route?.label}: the forward to '${href}' goes round in a circle.`);
  const url = visit.resolve(href, destination.url);
  const moved = url === undefined ? destination : destination.movedTo(url);
  const matches = url === undefined ? [] : visit.app.table.match(moved.path);

  const answers = (wanted: string) => matches.some((match) => match.route.method === wanted);
  const target = moved.withMethod(method ?? (answers(destination.method) ? destination.method : 'GET'));
  const match = answers(target.method) && pickRoute(visit, target, matches);
  if (!match) throw new SetupError(`${route?.label}: no route answers the forward to '${href}'.`);
  const isFailure = attempt.followsFailure || form.hasNewErrors || visit.error !== undefined;
  return new Attempt(visit, chain, target, match, { model, form, isFailure });
}

/** Adds a forward's own headers and cookies. Its status stands unless the target refused or redirected. */
export function forwardedReply(reply: Reply, forward: Result): Reply {
  const isOpen = reply.status === 200 || reply.status === 422;
  const status = (isOpen && forward.statusCode) || reply.status;
  return { ...reply, status, results: [forward, ...(reply.results ?? [])] };
}
