import { isSafeMethod } from '../http/cross-site.js';
import { type AnyAttempt, Attempt } from './attempt.js';
import { bindForDisplay } from './bind-stage.js';
import { gatherPosted } from './gather-stage.js';
import { runStage, stagesOf } from './stages.js';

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

/** A guard or an exception may end a submit before it is bound. This binds it for being drawn again. */
export async function bindIfUnbound({ visit, chain, form }: AnyAttempt): Promise<boolean> {
  const { route, variables, destination, form: sent } = chain[0] as AnyAttempt;
  if (!route || sent.values || isSafeMethod(destination.method)) return false;
  const attempt = new Attempt(visit, [], destination, { route, variables });
  try {
    await visit.readBody();
    gatherPosted(attempt);
    await runStage('bind', attempt, bindForDisplay);
  } catch {
    // The request has its answer already. A body that cannot be read only leaves the form empty.
    return false;
  }
  form.takeOver(attempt.form);
  form.posted = attempt.form.posted;
  return true;
}
