import { setTimeout as sleep } from 'node:timers/promises';
import type { Exchange } from '../exchange/exchange.js';
import type { FeatureHooks } from '../forms/feature.js';
import { HttpError } from '../http/http-error.js';
import { closeWith } from '../results/bodies.js';
import type { Result } from '../results/result.js';
import { resultOf, status, view, written } from '../results/results.js';
import { isWithin } from '../validation/problem-list.js';
import { invoke } from './calls.js';
import { wantsJson } from './error-reply.js';
import { answerOf, runFeatures } from './hooks.js';

/** How long a handler that took `res` and returned nothing has to start its answer, as `res.sendFile` needs. */
const WRITING_STARTS_WITHIN = 2000;

/** Answers errors with the route's `onError` view, or refuses the request. Gives nothing if the handler wants them. */
export async function answerErrors(
  exchange: Exchange,
  features: readonly FeatureHooks[],
  mayHandle: boolean,
): Promise<Result | undefined> {
  const { route } = exchange;
  const result = await runFeatures(features, 'refused');
  if (result) return result;
  if (route.onError && !wantsJson(exchange)) return view(route.onError);
  if (route.takesErrors && mayHandle && !route.onError) return undefined;

  // A single value that is missing or cannot be read makes a bad request. Anything else was understood, and is wrong.
  const isUnreadable = exchange.bound.some(({ input, submission }) => {
    return (
      input.argument.kind === 'value' && [...submission.failures.keys()].some((name) => isWithin(name, input.name))
    );
  });
  throw new HttpError(isUnreadable ? 400 : 422);
}

/** Calls the handler inside the `around` hooks, and then `postHandle`. */
export async function handle(exchange: Exchange, features: readonly FeatureHooks[]): Promise<Result> {
  const { interceptors, context } = exchange;
  async function from(index: number): Promise<Result> {
    const interceptor = interceptors[index];
    if (!interceptor) return callHandler(exchange, features);
    if (!interceptor.around) return from(index + 1);
    let inner: Promise<Result> | undefined;
    const answer = await interceptor.around(context, () => {
      inner = from(index + 1);
      // A hook that does not wait for it must not bring the process down. It is awaited below.
      inner.catch(() => {});
      return inner;
    });
    return answerOf(exchange, answer) ?? (await inner) ?? status(204);
  }

  let result: Result;
  try {
    result = await from(0);
  } catch (error) {
    // An `around` hook may have rolled back what the handler did.
    exchange.isHandled = false;
    const answer = await runFeatures(features, 'failed', error);
    if (!answer) throw error;
    result = answer;
  }
  if (exchange.isHandled) await runFeatures(features, 'handled');
  for (const interceptor of interceptors.toReversed()) {
    if (interceptor.postHandle) result = answerOf(exchange, await interceptor.postHandle(context, result)) ?? result;
  }
  return result;
}

async function callHandler(exchange: Exchange, features: readonly FeatureHooks[]): Promise<Result> {
  const { route, res } = exchange;
  exchange.hasLentResponse = false;
  const returned = await invoke(exchange, route.handler, exchange.bound);
  // `return res.send(…)` gives the response itself.
  const own = returned === res ? undefined : resultOf(returned, route.conditions.produces.length > 0);
  if (own?.content.kind === 'stream') closeWith(res, own.content.source);
  const result = res.headersSent ? written() : (own ?? (await withoutResult(exchange, features)));
  const hasErrors = exchange.hasNewErrors || exchange.hasForwardedErrors;
  exchange.isHandled = !hasErrors && (result.statusCode ?? res.statusCode) < 400;
  return result;
}

async function withoutResult(exchange: Exchange, features: readonly FeatureHooks[]): Promise<Result> {
  const { res, route } = exchange;
  if (exchange.hasNewErrors && route.onError) return (await answerErrors(exchange, features, false)) as Result;

  const isWriting = () => res.headersSent || res.destroyed || res.listenerCount('unpipe') > 0;
  const giveUp = Date.now() + (exchange.hasLentResponse ? WRITING_STARTS_WITHIN : 0);
  while (!isWriting() && Date.now() < giveUp) await sleep(10);
  if (isWriting()) return written();
  return exchange.hasNewErrors
    ? ((await answerErrors(exchange, features, false)) as Result)
    : status(res.statusCode === 200 ? 204 : res.statusCode);
}
