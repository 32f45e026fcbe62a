import { classChain } from '../class-chain.js';
import { HttpError, isStatus } from '../http/http-error.js';
import { type Reply, retractReply } from '../results/reply.js';
import type { Result } from '../results/result.js';
import { resultOf } from '../results/results.js';
import type { AnyAttempt, Attempt } from './attempt.js';
import { invokeOutsideForm } from './calls.js';
import { errorReply } from './error-reply.js';
import { logFault } from './fault-log.js';
import type { Call } from './route.js';
import { BrokenPath } from './route-stage.js';
import type { Visit } from './visit.js';

/** Turns whatever was thrown into a reply: by an `@OnException` method, or else as an error page. */
export async function recover(
  attempt: AnyAttempt,
  thrown: unknown,
  conclude: (attempt: AnyAttempt, result: Result) => Promise<Reply | undefined>,
): Promise<Reply | undefined> {
  const { visit } = attempt;
  // An exception on the way from the first one's answer gets the error page, or the two could go round in a circle.
  if (visit.error !== undefined) return faultReply(attempt, thrown);
  visit.error = thrown ?? new Error(`${attempt.route?.label} threw ${thrown}.`);
  if (thrown instanceof BrokenPath)
    for (const name of thrown.variables) attempt.form.errors.addField(name, 'http.brokenPath', name);
  // Even a request that found no route is answered in the language that its visitor chose.
  await visit.session.load();
  await visit.askForChoices()?.catch(() => {});

  const known = asHttpError(visit, thrown);
  const error = known?.status === 503 ? known : thrown;
  const catcher = visit.res.headersSent ? undefined : findCatcher(attempt, error, known !== undefined);
  try {
    retractReply(visit.res);
    const returned = catcher && (await invokeOutsideForm(attempt as Attempt, catcher, [error, visit.context]));
    const result = resultOf(returned, false);
    if (result) return await conclude(attempt, result);
    if (catcher && visit.res.headersSent) return undefined;
  } catch (second) {
    return faultReply(attempt, second);
  }
  return faultReply(attempt, thrown);
}

/** The error page for an exception. A fault on the server's side is logged. */
export function faultReply(attempt: AnyAttempt, thrown: unknown): Reply | undefined {
  const error =
    asHttpError(attempt.visit, thrown) ?? Object.assign(new HttpError(500), { cause: thrown ?? String(thrown) });
  if (error.status >= 500) logFault(attempt, error.cause ?? error);
  const { res } = attempt.visit;
  retractReply(res);
  if (!res.headersSent) return errorReply(attempt, error);
  // Half an answer is out. Cutting the connection is the only way left to say that it is not whole.
  if (!res.writableEnded) res.destroy();
  return undefined;
}

function asHttpError({ app }: Visit, thrown: unknown): HttpError | undefined {
  if (thrown instanceof HttpError) return isStatus(thrown.status) ? thrown : undefined;
  if (app.options.data?.isUnavailable?.(thrown)) return Object.assign(new HttpError(503), { cause: thrown });
  // Express's own packages throw http-errors, which say by `expose` that they are meant for the client. The status
  // of any other error, such as that of a failed call to another service, is not ours to answer with.
  const { status, expose, headers } = (thrown ?? {}) as { status?: unknown; expose?: unknown; headers?: object };
  if (typeof status !== 'number' || !isStatus(status) || status < 400 || status > 499 || expose === undefined)
    return undefined;
  const error = new HttpError(status);
  Object.assign(error.headers, headers);
  return error;
}

/** The method for the closest class, the controller's before the app's. */
function findCatcher({ route }: AnyAttempt, error: unknown, hasStatus: boolean): Call | undefined {
  if (!route || typeof error !== 'object' || error === null) return undefined;
  const chain = classChain(error.constructor).reverse();
  // A method for every Error is meant for faults. It must not turn a visitor's bad input into one.
  const classes = hasStatus ? chain.filter((each) => each !== Error) : chain;
  for (const catchers of route.catchers) {
    for (const errorClass of classes) {
      const found = catchers.find((catcher) => catcher.errorClass === errorClass);
      if (found) return found.call;
    }
  }
  return undefined;
}
