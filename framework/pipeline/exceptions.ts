import { classChain } from '../class-chain.js';
import type { Exchange } from '../exchange/exchange.js';
import type { Call } from '../exchange/route.js';
import { HttpError, isStatus } from '../http/http-error.js';
import { type Reply, retractReply } from '../results/reply.js';
import type { Result } from '../results/result.js';
import { resultOf } from '../results/results.js';
import { invokeAside } from './calls.js';
import { errorReply } from './error-reply.js';
import { logFault } from './fault-log.js';
import { meetVisitor } from './visitor-stage.js';

/** Turns whatever was thrown into a reply: by an `@OnException` method, or else as an error page. */
export async function recover(
  exchange: Exchange,
  thrown: unknown,
  replyTo: (result: Result) => Promise<Reply | undefined>,
): Promise<Reply | undefined> {
  exchange.error = thrown;
  // Even a request that found no route is answered in the language that its visitor chose.
  await meetVisitor(exchange).catch(() => {});
  const known = asHttpError(exchange, thrown);
  const error = known?.status === 503 ? known : thrown;
  const catcher = exchange.res.headersSent ? undefined : findCatcher(exchange, error, known !== undefined);
  try {
    retractReply(exchange.res);
    const result = catcher && resultOf(await invokeAside(exchange, catcher, [error, exchange.context]), false);
    if (result) return await replyTo(result);
    if (catcher && exchange.res.headersSent) return undefined;
  } catch (second) {
    return faultReply(exchange, second);
  }
  return faultReply(exchange, thrown);
}

/** The error page for an exception. A fault on the server's side is logged. */
export function faultReply(exchange: Exchange, thrown: unknown): Reply | undefined {
  const error = asHttpError(exchange, thrown) ?? Object.assign(new HttpError(500), { cause: thrown ?? String(thrown) });
  if (error.status >= 500) logFault(exchange, error.cause ?? error);
  retractReply(exchange.res);
  if (!exchange.res.headersSent) return errorReply(exchange, error);
  // Half an answer is out. Cutting the connection is the only way left to say that it is not whole.
  if (!exchange.res.writableEnded) exchange.res.destroy();
  return undefined;
}

function asHttpError({ app }: Exchange, thrown: unknown): HttpError | undefined {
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
function findCatcher({ route }: Exchange, error: unknown, hasStatus: boolean): Call | undefined {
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
