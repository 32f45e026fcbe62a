import { readIsoClock, readIsoDay, writeIsoClock, writeIsoDay } from '../binding/converters/iso-dates.js';
import { storedDay, storedInstant } from '../binding/converters/stored-dates.js';
import { toWallClock } from '../binding/converters/time-zones.js';

/** The kind of converter that gives this ISO text, if any does. */
export function isoKind(text: unknown): 'date' | 'month' | 'time' | undefined {
  if (typeof text !== 'string') return undefined;
  if (readIsoDay(text)) return 'date';
  if (readIsoDay(`${text}-01`)) return 'month';
  return readIsoClock(text) ? 'time' : undefined;
}

/** A field's value in the form that it is compared in. A driver may hand over a day or a month as a Date. */
export function momentOf(value: unknown, kind: string | undefined, timeZone: string): unknown {
  const day = (kind === 'date' || kind === 'month') && storedDay(value, timeZone);
  return day ? writeIsoDay(day).slice(0, kind === 'month' ? 7 : undefined) : value;
}

/**
 * Negative when `a` is the earlier. Days, months, times and instants are compared as finely as the coarser of the two
 * allows, so an instant equals the day that it falls on in the zone. Gives NaN for two that have no order.
 */
export function compareMoments(a: unknown, b: unknown, timeZone: string): number {
  const kinds = [isoKind(a), isoKind(b)];
  const kind = (['time', 'month', 'date'] as const).find((each) => kinds.includes(each));
  const [first = Number.NaN, second = Number.NaN] = [a, b].map((value) => {
    const instant = storedInstant(value, timeZone);
    if (kind === undefined) return instant;
    const wall = instant === undefined ? undefined : toWallClock(instant, timeZone);
    const text = wall ? (kind === 'time' ? writeIsoClock(wall) : writeIsoDay(wall)) : isoKind(value) && String(value);
    return Date.parse(kind === 'time' ? `1970-01-01T${text}Z` : dayOrMonth(text, kind));
  });
  return first - second;
}

function dayOrMonth(text: string | undefined, kind: 'date' | 'month'): string {
  return text === undefined || text.includes(':') ? '' : text.slice(0, kind === 'month' ? 7 : undefined);
}
