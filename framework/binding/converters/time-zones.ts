import { BoundedCache } from '../../bounded-cache.js';
import { readOffset } from './iso-dates.js';
import { asUtc, type Day, utcWallClock, type WallClock } from './wall-clock.js';

const oneDay = 86_400_000;
const formats = new BoundedCache<Intl.DateTimeFormat>(100);

export function isTimeZone(timeZone: string): boolean {
  try {
    offsetAt(0, timeZone);
    return true;
  } catch {
    return false;
  }
}

/** The milliseconds that a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const format =
    formats.get(timeZone) ??
    formats.set(timeZone, new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  return readOffset(format.format(instant).split('GMT')[1]?.replace('−', '-') ?? '');
}

/** The first instant at which a zone's clocks show this, or undefined if they skip it. A written offset beats the zone. */
export function toInstant(wall: WallClock, timeZone: string): number | undefined {
  const shown = asUtc(wall);
  if (wall.offset !== undefined) return shown - wall.offset;
  const before = offsetAt(shown - oneDay, timeZone);
  const after = offsetAt(shown + oneDay, timeZone);
  if (before === after) return shown - before;
  const offset = [Math.max(before, after), Math.min(before, after)].find(
    (candidate) => offsetAt(shown - candidate, timeZone) === candidate,
  );
  return offset === undefined ? undefined : shown - offset;
}

/** A day's first instant, which is after midnight where the clocks skip that. Undefined if they skip the whole day. */
export function startOfDay({ year, month, day }: Day, timeZone: string): number | undefined {
  const midnight = { year, month, day, hour: 0, minute: 0 };
  const instant = toInstant(midnight, timeZone);
  if (instant !== undefined) return instant;
  const shown = asUtc(midnight);
  let [before, after] = [shown - oneDay, shown + oneDay];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (middle + offsetAt(middle, timeZone) < shown) before = middle;
    else after = middle;
  }
  return after + offsetAt(after, timeZone) < shown + oneDay ? after : undefined;
}

/** What a zone's clocks show at an instant. It has an offset only if they showed the same once before. */
export function toWallClock(instant: number, timeZone: string): WallClock {
  const offset = offsetAt(instant, timeZone);
  const wall = utcWallClock(instant + offset);
  return toInstant(wall, timeZone) === instant ? wall : { ...wall, offset };
}
