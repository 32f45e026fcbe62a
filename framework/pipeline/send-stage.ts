import { finished } from 'node:stream/promises';
import type { Exchange } from '../exchange/exchange.js';
import { discardRest } from '../http/body-stream.js';
import { isInMemory, type Reply, sendReply } from '../results/reply.js';
import { faultReply } from './exceptions.js';
import { logFault } from './fault-log.js';

/** Saves the session, and only then sends, so that a redirect cannot overtake its flash. */
export async function send(exchange: Exchange, reply: Reply | undefined): Promise<void> {
  const { req, res, app } = exchange;
  try {
    await exchange.session.save();
    if (!reply || res.headersSent) return;
    if (exchange.files && isInMemory(reply)) await exchange.files.remove();
    if (reply.status === 408) res.setHeader('Connection', 'close');
    await sendReply(req, res, reply);
  } catch (error) {
    exchange.error ??= error;
    const fault = faultReply(exchange, error);
    if (fault) await sendReply(req, res, fault);
  } finally {
    if (res.writableEnded) discardRest(req, app.limits);
  }
}

/** Runs the `completed` hooks and cleans up. The answer is out, so a fault here is only logged. */
export async function finish(exchange: Exchange): Promise<void> {
  const { interceptors, leftInterceptors, afterSend, context, error, files, res } = exchange;
  if (interceptors.length + leftInterceptors.length + afterSend.length === 0 && !files) return;
  const completed = [...new Set([...leftInterceptors, ...interceptors])]
    .reverse()
    .map((each) => () => each.completed?.(context, error));
  // A handler that answers by itself may still be reading an upload.
  const removeFiles = () =>
    files &&
    finished(res)
      .catch(() => {})
      .then(() => files.remove());

  for (const task of [...completed, ...afterSend, removeFiles]) {
    try {
      await task();
    } catch (fault) {
      logFault(exchange, fault, 'A task after the answer failed');
    }
  }
}
