/** A day of the Gregorian calendar. January is month 1. */
export interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface Clock {
  readonly hour: number;
  readonly minute: number;
  /** Absent when none was written. */
  readonly second?: number | undefined;
  readonly millisecond?: number | undefined;
}

/** What a calendar and a clock show, with the milliseconds that they are ahead of UTC where that was written. */
export interface WallClock extends Day, Clock {
  readonly offset?: number | undefined;
}

/** No date or time in any notation is longer, so longer text is refused unread. */
export const longestDate = 200;

export function isRealDay({ year, month, day }: Day): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year >= 1 && year <= 9999 && day >= 1 && day <= length;
}

export function isRealClock({ hour, minute, second = 0 }: Clock): boolean {
  return hour <= 23 && minute <= 59 && second <= 59;
}

/** The hour of the day for an hour on a 12-hour clock, or NaN if such a clock has none. */
export function hourOfDay(hour: number, isAfternoon: boolean): number {
  return hour > 12 ? Number.NaN : (hour % 12) + (isAfternoon ? 12 : 0);
}

/** The instant at which a clock in UTC shows this. */
export function asUtc({ year, month, day, hour, minute, second = 0, millisecond = 0 }: WallClock): number {
  // Date.UTC would take the years up to 99 for 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
}

/** What a clock in UTC shows at an instant. */
export function utcWallClock(instant: number): WallClock {
  const date = new Date(instant);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds() || (date.getUTCMilliseconds() ? 0 : undefined),
    millisecond: date.getUTCMilliseconds(),
  };
}
