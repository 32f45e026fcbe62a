import type { Exchange } from '../exchange/exchange.js';
import type { Route } from '../exchange/route.js';
import { checkToken } from '../forms/csrf-token.js';
import type { FeatureHooks } from '../forms/feature.js';
import { FEATURES } from '../forms/features.js';
import { HttpError } from '../http/http-error.js';
import type { Reply } from '../results/reply.js';
import type { Result } from '../results/result.js';
import { allowedMethods } from '../routing/choose-route.js';
import type { Match } from '../routing/route-table.js';
import { bindHandler } from './bind-stage.js';
import { fillModel } from './calls.js';
import { recover } from './exceptions.js';
import { followForward, forwardedReply } from './forward.js';
import { gatherPosted } from './gather-stage.js';
import { answerErrors, handle } from './handle-stage.js';
import { intercept, runFeatures } from './hooks.js';
import { replyTo } from './reply-stage.js';
import { enterRoute, needsBody, overrideMethod, refuseCrossSite } from './route-stage.js';
import { finish, send } from './send-stage.js';
import { validate } from './validate-stage.js';
import { meetVisitor, receiveFlash } from './visitor-stage.js';

/** The whole way of a request whose path has routes. `passOn` hands it to the next Express handler. */
export async function serve(exchange: Exchange, matches: readonly Match<Route>[], passOn: () => void): Promise<void> {
  let reply: Reply | undefined;
  try {
    if (
      exchange.method === 'OPTIONS' &&
      matches.length > 0 &&
      !matches.some(({ route }) => route.method === 'OPTIONS')
    ) {
      return await send(exchange, { status: 204, headers: { Allow: allowedMethods(matches) } });
    }
    if (matches.length > 0) refuseCrossSite(exchange);
    if (needsBody(exchange, matches)) await exchange.readBody();
    overrideMethod(exchange);
    if (matches.length === 0 || !enterRoute(exchange, matches)) {
      // A body that was read here is no longer there for the next handler.
      if (exchange.app.options.notFound || exchange.hasReadBody) throw new HttpError(404);
      return passOn();
    }
    await meetVisitor(exchange);
    receiveFlash(exchange);
    reply = await answer(exchange, 0);
  } catch (error) {
    reply = await recover(exchange, error, (result) => conclude(exchange, result, [], 0));
  }
  try {
    await send(exchange, reply);
  } finally {
    await finish(exchange);
  }
}

async function answer(exchange: Exchange, forwards: number): Promise<Reply | undefined> {
  const features = FEATURES.map((feature) => feature(exchange)).filter((hooks) => hooks !== undefined);
  return conclude(exchange, await runStages(exchange, features), features, forwards);
}

async function conclude(
  exchange: Exchange,
  result: Result,
  features: readonly FeatureHooks[],
  forwards: number,
): Promise<Reply | undefined> {
  if (result.content.kind !== 'forward') return replyTo(exchange, result, features);
  followForward(exchange, result.content, forwards);
  const reply = await answer(exchange, forwards + 1);
  return reply && forwardedReply(reply, result);
}

/** Each stage may answer, and the first result ends the request. */
async function runStages(exchange: Exchange, features: readonly FeatureHooks[]): Promise<Result> {
  const refusal = await intercept(exchange, 'preBinding');
  if (refusal) return refusal;

  await exchange.readBody();
  checkToken(exchange);
  gatherPosted(exchange);
  const early = await runFeatures(features, 'posted');
  if (early) return early;

  if (exchange.route.models.length > 0) await fillModel(exchange);
  await bindHandler(exchange);
  const unchecked =
    (await intercept(exchange, 'postBinding')) ??
    (await runFeatures(features, 'bound')) ??
    (await intercept(exchange, 'preValidation'));
  if (unchecked) return unchecked;

  const validatorsResult = await validate(exchange, exchange.route.handler, exchange.bound);
  return (
    (await intercept(exchange, 'postValidation')) ??
    (await runFeatures(features, 'validated')) ??
    validatorsResult ??
    (exchange.hasNewErrors ? await answerErrors(exchange, features, true) : undefined) ??
    (await intercept(exchange, 'preHandle')) ??
    handle(exchange, features)
  );
}
