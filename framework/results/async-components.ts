import { SetupError } from '../setup-error.js';

/** Preact would draw an async component as nothing, without a word. */
export function refuseAsync(component: unknown): void {
  if (typeof component !== 'function' || !(Symbol.toStringTag in component)) return;
  throw new SetupError(
    `The component ${component.name} is async, and pages are drawn at once. Load its data in the handler or a @Model method.`,
  );
}
