import type { Request, Response } from 'express';
import { holdBody, releaseBody } from '../http/body-stream.js';
import type { Reply } from '../results/reply.js';
import { allowedMethods } from '../routing/choose-route.js';
import type { App } from './app.js';
import { type AnyAttempt, Attempt } from './attempt.js';
import { bindHandler } from './bind-stage.js';
import { fillModel } from './calls.js';
import { Destination } from './destination.js';
import { recover } from './exceptions.js';
import { receiveFlash } from './flash-stage.js';
import { followForward, forwardedReply } from './forward.js';
import { gatherPosted } from './gather-stage.js';
import { answerErrors, callHandler } from './handle-stage.js';
import { intercept } from './hooks.js';
import type { PathMatches } from './match-path.js';
import { nextTurn } from './next-turn.js';
import { diverted, failed, invalid, type Outcome } from './outcome.js';
import { replyTo } from './reply-stage.js';
import { RequestContext } from './request-context.js';
import { findRoute } from './route-stage.js';
import { finish, send } from './send-stage.js';
import { runStage } from './stages.js';
import { validate } from './validate-stage.js';
import { Visit } from './visit.js';

/** The whole way of a request whose path has routes. Tells whether it was answered, or is for the next handler. */
export async function serve(app: App, req: Request, res: Response, asked: PathMatches): Promise<boolean> {
  const chain: AnyAttempt[] = [];
  const visit = new Visit(app, req, res, asked.suffixType ?? req.headers.accept, new RequestContext(chain));
  const destination = new Destination(req.method, asked.url, asked.path, app.limits);
  const { matches } = asked;
  const lastAttempt = () => chain.at(-1) ?? new Attempt(visit, chain, destination, { route: undefined, variables: {} });
  holdBody(req);
  await nextTurn();

  let reply: Reply | undefined;
  try {
    if (req.method === 'OPTIONS' && matches.length > 0 && !matches.some(({ route }) => route.method === 'OPTIONS')) {
      reply = { status: 204, headers: { Allow: allowedMethods(matches) } };
    } else {
      const found = await findRoute(visit, destination, matches);
      if (!found) {
        releaseBody(req);
        return false;
      }
      await visit.session.load();
      const attempt = new Attempt(visit, chain, found.destination, found.match, receiveFlash(visit));
      await visit.askForChoices();
      reply = await conclude(attempt, await runAttempt(attempt));
    }
  } catch (error) {
    reply = await conclude(lastAttempt(), failed(error));
  }
  try {
    await send(lastAttempt(), reply);
  } finally {
    await finish(lastAttempt());
  }
  return true;
}

/** The stages of one route. Each calls the next, unless a hook or a feature answers in its place. */
async function runAttempt(attempt: Attempt): Promise<Outcome> {
  try {
    const refusal = await intercept(attempt, 'preBinding');
    if (refusal) return diverted(refusal);
    await attempt.visit.readBody();
    gatherPosted(attempt);
    return await runStage('admit', attempt, () => runStage('bind', attempt, bind));
  } catch (error) {
    return failed(error);
  }
}

async function bind(attempt: Attempt): Promise<Outcome> {
  if (attempt.route.models.length > 0) await fillModel(attempt);
  await bindHandler(attempt);
  const answer = await intercept(attempt, 'postBinding');
  return answer ? diverted(answer) : runStage('validate', attempt, runRules);
}

async function runRules(attempt: Attempt): Promise<Outcome> {
  const before = await intercept(attempt, 'preValidation');
  if (before) return diverted(before);
  const ofValidator = await validate(attempt, attempt.route.handler, attempt.bound);
  const after = await intercept(attempt, 'postValidation');
  if (after) return diverted(after);

  return runStage('handle', attempt, async ({ form, route }) => {
    if (ofValidator) return form.hasNewErrors ? invalid(ofValidator) : diverted(ofValidator);
    const handlerWantsErrors = route.takesErrors && !route.onError;
    return form.hasNewErrors && !handlerWantsErrors ? answerErrors(attempt) : callHandler(attempt);
  });
}

/** Turns an outcome into what is sent. Gives nothing when the app has answered through `res`. */
async function conclude(attempt: AnyAttempt, outcome: Outcome): Promise<Reply | undefined> {
  const { result } = outcome;
  const { visit } = attempt;
  visit.running ??= outcome.pending;
  try {
    if (!result) throw outcome.error;
    if (result.content.kind !== 'forward') return await replyTo(attempt, outcome, result);
    const { error } = visit;
    const next = followForward(attempt, result.content);
    const reply = await conclude(next, await runAttempt(next));
    return reply && visit.error === error ? forwardedReply(reply, result) : reply;
  } catch (error) {
    return recover(attempt.chain.at(-1) ?? attempt, error, (last, answer) =>
      conclude(last, { kind: 'failed', result: answer }),
    );
  }
}
