import { finished } from 'node:stream/promises';
import { discardRest } from '../http/body-stream.js';
import { isInMemory, type Reply, sendReply } from '../results/reply.js';
import type { AnyAttempt } from './attempt.js';
import { faultReply } from './exceptions.js';
import { logFault } from './fault-log.js';

/** Saves the session, and only then sends, so that a redirect cannot overtake its flash. */
export async function send(attempt: AnyAttempt, reply: Reply | undefined): Promise<void> {
  const { visit } = attempt;
  const { req, res, app, files } = visit;
  try {
    await visit.session.save();
    // A sign-out that failed must not look done because the handler did not wait for it.
    if (visit.session.failedRemoval && visit.error === undefined) throw visit.session.failedRemoval;
    if (!reply || res.headersSent) return;
    if (files && isInMemory(reply) && !visit.running) await files.remove();
    if (reply.status === 408) res.setHeader('Connection', 'close');
    await sendReply(req, res, reply);
  } catch (error) {
    visit.error ??= error;
    const fault = faultReply(attempt, error);
    if (fault) await sendReply(req, res, fault);
  } finally {
    if (res.writableEnded) discardRest(req, app.limits);
  }
}

/** Runs the `completed` hooks and cleans up. The answer is out, so a fault here is only logged. */
export async function finish(attempt: AnyAttempt): Promise<void> {
  const { afterSend, context, error, files, res, running } = attempt.visit;
  // The routes that forwarded also want to hear that the request is complete.
  const interceptors = attempt.chain.flatMap((each) => each.interceptors);
  if (interceptors.length + afterSend.length === 0 && !files) return;
  const run = async (task: () => unknown) => {
    try {
      await task();
    } catch (fault) {
      logFault(attempt, fault, 'A task after the answer failed');
    }
  };
  // The features do not wait for the hooks, nor the hooks for them: either may be slow.
  const tasks = Promise.all(afterSend.map(run));
  for (const each of new Set(interceptors.reverse())) await run(() => each.completed?.(context, error));
  await tasks;
  // A handler that answers by itself, or that a hook did not wait for, may still be reading an upload.
  if (files) await Promise.allSettled([finished(res), running]);
  await run(() => files?.remove());
}
