import type { AnyAttempt } from '../../pipeline/attempt.js';
import { failed, type Outcome } from '../../pipeline/outcome.js';

/** A promise that knows whether the app has asked for its result. */
class Save extends Promise<undefined> {
  isHeard = false;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise
  override then<Done = void, Failed = never>(
    onDone?: ((value: undefined) => Done | PromiseLike<Done>) | null,
    onFailed?: ((error: unknown) => Failed | PromiseLike<Failed>) | null,
  ): Promise<Done | Failed> {
    this.isHeard = true;
    return super.then(onDone, onFailed);
  }
}

const saves = new WeakMap<AnyAttempt, { save: Save; failure: Promise<Outcome | undefined> }[]>();

/** Gives the app a save whose failure ends no process. */
export function watchSave(attempt: AnyAttempt, work: Promise<void>): Promise<void> {
  const save = new Save((resolve, reject) => work.then(() => resolve(undefined), reject));
  const failure = save.then(() => undefined, failed);
  save.isHeard = false;
  saves.set(attempt, [...(saves.get(attempt) ?? []), { save, failure }]);
  return save;
}

/** A save that failed must not look done because the handler did not wait for it. */
export async function unheardFailure(attempt: AnyAttempt): Promise<Outcome | undefined> {
  for (const { save, failure } of saves.get(attempt) ?? []) {
    const outcome = save.isHeard ? undefined : await failure;
    if (outcome && !save.isHeard) return outcome;
  }
  return undefined;
}
