import { closest, distance } from 'fastest-levenshtein';

/** A mistake in the app's code or files. The message names the place and the fix. */
export class SetupError extends Error {
  override name = 'SetupError';
}

/** Gives ` Did you mean 'x'?` for the nearest of the known names, or nothing when none is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const nearest = closest(name, known);
  const isNear = known.length === 1 || distance(name, nearest) <= Math.max(2, name.length / 2);
  return isNear ? ` Did you mean '${nearest}'?` : '';
}
