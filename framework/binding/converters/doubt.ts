import type { Day } from './wall-clock.js';

/** Why text that has the look of a date or a time is not read. The message is `validation.error.<cause>`. */
export class Doubt {
  constructor(
    readonly cause: string,
    /** The days that the text could mean. */
    readonly days: readonly Day[] = [],
  ) {}
}

/** A value, a reason to refuse the text, or nothing for text that makes no sense. */
export type Reading<T> = T | Doubt | undefined;

export function isRead<T>(reading: Reading<T>): reading is T {
  return reading !== undefined && !(reading instanceof Doubt);
}

/** The first candidate that can be read, or else the first doubt. */
export function firstReading<Candidate, T>(
  candidates: Iterable<Candidate>,
  read: (candidate: Candidate) => Reading<T>,
): Reading<T> {
  let doubt: Reading<T>;
  for (const candidate of candidates) {
    const reading = read(candidate);
    if (isRead(reading)) return reading;
    doubt ??= reading;
  }
  return doubt;
}
