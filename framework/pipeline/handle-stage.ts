import { setTimeout as sleep } from 'node:timers/promises';
import { isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { closeWith } from '../results/bodies.js';
import type { Result } from '../results/result.js';
import { resultOf, status, view, written } from '../results/results.js';
import { SetupError } from '../setup-error.js';
import { isWithin } from '../validation/problem-list.js';
import type { Attempt } from './attempt.js';
import { invoke } from './calls.js';
import { logFault } from './fault-log.js';
import { answerOf, intercept } from './hooks.js';
import { diverted, failed, invalid, type Outcome } from './outcome.js';
import { runStage } from './stages.js';
import { wantsJson } from './wants-json.js';

/** How long a handler that took `res` and returned nothing has to start its answer, as `res.sendFile` needs. */
const WRITING_STARTS_WITHIN = 2000;

class SecondCall extends SetupError {}

/** Answers errors with the route's `onError` view, or refuses the request. */
export function answerErrors(attempt: Attempt): Outcome {
  const { onError } = attempt.route;
  if (onError && !wantsJson(attempt)) return invalid(view(onError));
  // A single value that is missing or cannot be read makes a bad request. Anything else was understood, and is wrong.
  const isUnreadable = attempt.bound.some(
    ({ input, submission }) =>
      input.argument.kind === 'value' && [...submission.failures.keys()].some((name) => isWithin(name, input.name)),
  );
  return { kind: 'invalid', error: new HttpError(isUnreadable ? 400 : 422) };
}

/** Calls the handler between the `preHandle` and `postHandle` hooks. */
export async function callHandler(attempt: Attempt): Promise<Outcome> {
  const refusal = await intercept(attempt, 'preHandle');
  if (refusal) return diverted(refusal);
  let outcome = await runStage('call', attempt, () => callAround(attempt, 0, () => true));
  try {
    for (const interceptor of attempt.interceptors.toReversed()) {
      if (!interceptor.postHandle || !outcome.result) continue;
      const answer = answerOf(attempt, await interceptor.postHandle(attempt.visit.context, outcome.result));
      if (answer) outcome = { ...outcome, result: answer };
    }
    return outcome;
  } catch (error) {
    return failed(error, outcome);
  }
}

/** Calls the `around` hooks from this index on, and the handler inside them. `isAwaited` fails once one has given up. */
async function callAround(attempt: Attempt, index: number, isAwaited: () => boolean): Promise<Outcome> {
  const interceptor = attempt.interceptors[index];
  if (!interceptor) return invokeHandler(attempt, isAwaited);
  if (!interceptor.around) return callAround(attempt, index + 1, isAwaited);

  let running: Promise<Outcome> | undefined;
  let ended: Outcome | undefined;
  let outcome: Outcome | undefined;
  const next = () => {
    if (outcome) return refuseLateCall(attempt);
    if (running) throw new SecondCall(`An around hook for ${attempt.route.label} called next() twice. Call it once.`);
    running = callAround(attempt, index + 1, () => !outcome && isAwaited()).catch(failed);
    const result = running.then((inside) => {
      ended = inside;
      return inside.result ?? Promise.reject(inside.error);
    });
    // A hook that does not wait for the result must not end the process when the handler throws.
    result.catch(() => {});
    return result;
  };

  try {
    const answer = answerOf(attempt, await interceptor.around(attempt.visit.context, next));
    if (!answer && running) return await running;
    outcome = { kind: ended?.kind ?? 'diverted', result: answer ?? status(204) };
  } catch (error) {
    if (error instanceof SecondCall) return failed(error, await running);
    // A hook that throws may have rolled back what the handler did, so the submit does not count as handled.
    outcome = ended && ended.error === error ? ended : failed(error);
  }
  return { ...outcome, pending: ended ? ended.pending : running?.then((inside) => inside.pending ?? inside) };
}

/** The request has counted as not handled, and may have been sent again. A throw here could end the process. */
async function refuseLateCall(attempt: Attempt): Promise<Result> {
  const problem = `An around hook for ${attempt.route.label} called next() after it had ended, so the handler was not run.`;
  logFault(attempt, new SetupError(problem));
  return status(500);
}

async function invokeHandler(attempt: Attempt, isAwaited: () => boolean): Promise<Outcome> {
  const { route, visit, form } = attempt;
  const { res, responseUses } = visit;
  const returned = await invoke(attempt, route.handler, attempt.bound);
  // `return res.send(…)` gives the response itself.
  const own = returned === res ? undefined : resultOf(returned, route.conditions.produces.length > 0);
  if (own?.content.kind === 'stream') closeWith(res, own.content.source);
  // The response and the errors are by now those of the hook that timed out, and say nothing of the handler.
  if (!isAwaited())
    return { kind: (own?.statusCode ?? 200) >= 400 ? 'invalid' : 'handled', result: own ?? status(204) };

  let result: Result | undefined = res.headersSent ? written() : own;
  if (!result && !(form.hasNewErrors && route.onError))
    result = await awaitWriting(res, visit.responseUses > responseUses);
  if (!result && form.hasNewErrors) return answerErrors(attempt);
  result ??= status(res.statusCode === 200 ? 204 : res.statusCode);

  const isRefused = form.hasNewErrors || showsFailure(attempt) || (result.statusCode ?? res.statusCode) >= 400;
  return { kind: isRefused ? 'invalid' : 'handled', result };
}

/** A route that only takes submits, and is given no errors, does work of its own, as a fallback after an exception does. */
function showsFailure({ followsFailure, destination, route, form }: Attempt): boolean {
  return followsFailure && (isSafeMethod(destination.method) || route.isAnyMethod || form.errors.has());
}

async function awaitWriting(res: Attempt['visit']['res'], handlerTookResponse: boolean): Promise<Result | undefined> {
  const isWriting = () => res.headersSent || res.destroyed || res.listenerCount('unpipe') > 0;
  const giveUp = Date.now() + (handlerTookResponse ? WRITING_STARTS_WITHIN : 0);
  while (!isWriting() && Date.now() < giveUp) await sleep(10);
  return isWriting() ? written() : undefined;
}
