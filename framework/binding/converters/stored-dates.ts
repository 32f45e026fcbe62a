import { readIsoClock, readIsoDateTime, readIsoDay } from './iso-dates.js';
import { toInstant, toWallClock } from './time-zones.js';
import { type Clock, type Day, utcWallClock } from './wall-clock.js';

// Beyond this, a zone's offset could take an instant out of the range of a Date.
const furthestInstant = 8e15;

/** The instant in a Date, a count of milliseconds, or ISO text as JSON and SQLite keep it. */
export function storedInstant(value: unknown, timeZone: string): number | undefined {
  if (typeof value === 'string') {
    const wall = readIsoDateTime(value);
    return wall && toInstant(wall, timeZone);
  }
  const instant = value instanceof Date || typeof value === 'number' ? new Date(value).getTime() : Number.NaN;
  return Math.abs(instant) < furthestInstant ? instant : undefined;
}

export function storedDay(value: unknown, timeZone: string): Day | undefined {
  if (typeof value === 'string') return readIsoDay(value) ?? readIsoDateTime(value);
  const instant = storedInstant(value, timeZone);
  if (instant === undefined) return undefined;
  // Drivers hand over a DATE column as midnight, some in UTC and some in the server's zone.
  if (instant % 86_400_000 === 0) return utcWallClock(instant);
  const date = new Date(instant);
  if (new Date(instant).setHours(0, 0, 0, 0) === instant) {
    return { year: date.getFullYear(), month: date.getMonth() + 1, day: date.getDate() };
  }
  return toWallClock(instant, timeZone);
}

/** The time of day in text or a Date, to the second. */
export function storedClock(value: unknown, timeZone: string): Clock | undefined {
  const instant = storedInstant(value, timeZone);
  const written = typeof value === 'string' ? readIsoClock(value) : undefined;
  const clock = instant === undefined ? written : toWallClock(instant, timeZone);
  return clock && { hour: clock.hour, minute: clock.minute, second: clock.second };
}
