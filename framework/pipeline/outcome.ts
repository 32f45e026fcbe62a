import type { Result } from '../results/result.js';

/** How an attempt has ended. A stage returns it, and each feature round that stage may look at it or replace it. */
export interface Outcome {
  /**
   * - `handled`: the handler ran to its end and found nothing wrong.
   * - `invalid`: the rules or the handler refused what was sent.
   * - `diverted`: something answered in the handler's place, such as a guard or a row button.
   * - `failed`: something threw before the handler was done.
   */
  readonly kind: 'handled' | 'invalid' | 'diverted' | 'failed';
  /** The answer. Without one, `error` is answered. */
  readonly result?: Result | undefined;
  readonly error?: unknown;
  /** How the handler ends, where an `around` hook has answered without waiting for it. */
  readonly pending?: Promise<Outcome> | undefined;
}

export const diverted = (result: Result): Outcome => ({ kind: 'diverted', result });

export const invalid = (result: Result): Outcome => ({ kind: 'invalid', result });

/** An exception. One that comes after the handler is done does not undo what the handler did. */
export function failed(error: unknown, earlier?: Outcome): Outcome {
  return { kind: earlier?.kind === 'handled' ? 'handled' : 'failed', error, pending: earlier?.pending };
}
