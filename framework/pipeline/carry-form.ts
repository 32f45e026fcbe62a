import type { AnyAttempt } from './attempt.js';
import { stagesOf } from './stages.js';

/**
 * Lets the features of every route that the form has passed put into it what must go along, such as its files.
 * Tells whether any did.
 */
export async function carryForm(attempt: AnyAttempt): Promise<boolean> {
  let hasChanged = false;
  for (const carry of new Set(attempt.chain.flatMap(({ route }) => (route ? stagesOf(route).carry : [])))) {
    if (await carry(attempt)) hasChanged = true;
  }
  return hasChanged;
}
