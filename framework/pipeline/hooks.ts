import type { Result } from '../results/result.js';
import { explicitResult, status, written } from '../results/results.js';
import { SetupError } from '../setup-error.js';
import type { AnyAttempt } from './attempt.js';

type PlainHook = 'preBinding' | 'postBinding' | 'preValidation' | 'postValidation' | 'preHandle' | 'preView';

/** What a hook's return value means. One that has answered through `res` ends the request too. */
export function answerOf({ visit, route }: AnyAttempt, value: unknown): Result | undefined {
  if (visit.res.headersSent) return written();
  const result = value === false ? status(403) : explicitResult(value);
  // A guard may have meant it as its answer, and the request must not slip past.
  if (!result && value?.constructor === Object) {
    throw new SetupError(
      `A hook for ${route?.label} returned a plain object. Return json(value) to answer with it, or nothing to go on.`,
    );
  }
  return result;
}

/** Calls one hook of each interceptor, until one answers. */
export function intercept(attempt: AnyAttempt, hook: PlainHook): Promise<Result | undefined> | undefined {
  return attempt.interceptors.length === 0 ? undefined : firstAnswer(attempt, hook);
}

async function firstAnswer(attempt: AnyAttempt, hook: PlainHook): Promise<Result | undefined> {
  const { interceptors, visit } = attempt;
  for (const each of hook.startsWith('pre') ? interceptors : interceptors.toReversed()) {
    const result = each[hook] && answerOf(attempt, await each[hook](visit.context));
    if (result) return result;
  }
  return undefined;
}
