import type { Exchange } from '../exchange/exchange.js';
import type { FeatureHooks } from '../forms/feature.js';
import type { Result } from '../results/result.js';
import { explicitResult, status, written } from '../results/results.js';
import { SetupError } from '../setup-error.js';

type PlainHook = 'preBinding' | 'postBinding' | 'preValidation' | 'postValidation' | 'preHandle' | 'preView';
type Outcome = Promise<Result | undefined> | undefined;

/** What a hook's return value means. One that has answered through `res` ends the request too. */
export function answerOf({ res, route }: Exchange, value: unknown): Result | undefined {
  if (res.headersSent) return written();
  const result = value === false ? status(403) : explicitResult(value);
  // A guard may have meant it as its answer, and the request must not slip past.
  if (!result && value?.constructor === Object) {
    throw new SetupError(
      `A hook for ${route.label} returned a plain object. Return json(value) to answer with it, or nothing to go on.`,
    );
  }
  return result;
}

/** Calls one hook of each interceptor, until one answers. */
export function intercept(exchange: Exchange, hook: PlainHook): Outcome {
  const { interceptors, context } = exchange;
  if (interceptors.length === 0) return undefined;
  const ordered = hook.startsWith('pre') ? interceptors : interceptors.toReversed();
  return firstAnswer(ordered, async (each) => each[hook] && answerOf(exchange, await each[hook](context)));
}

export function runFeatures(
  features: readonly FeatureHooks[],
  hook: Exclude<keyof FeatureHooks, 'drawing'>,
  error?: unknown,
): Outcome {
  return features.length === 0
    ? undefined
    : firstAnswer(features, async (each) => (await each[hook]?.(error)) ?? undefined);
}

async function firstAnswer<T>(list: readonly T[], ask: (each: T) => Outcome): Promise<Result | undefined> {
  for (const each of list) {
    const result = await ask(each);
    if (result) return result;
  }
  return undefined;
}
