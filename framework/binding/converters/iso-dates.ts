import { type Clock, type Day, isRealClock, isRealDay, type WallClock } from './wall-clock.js';

/** The source of a regular expression for `Z`, `+02`, `+0200` or `+02:00`. Old local mean times have seconds too. */
export const offsetForm = String.raw`z|[+-]\d\d(?::?\d\d(?::\d\d)?)?`;

const dateTimeForm = new RegExp(String.raw`^(\d{4}-\d\d-\d\d)[t ]([\d:.,]+) ?(${offsetForm})?$`, 'i');

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, '0');
}

export function readIsoDay(text: string): Day | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  const day = match && { year: Number(match[1]), month: Number(match[2]), day: Number(match[3]) };
  return day && isRealDay(day) ? day : undefined;
}

export function readIsoClock(text: string): Clock | undefined {
  const match = /^(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?$/.exec(text);
  return match ? toClock(Number(match[1]), match[2], match[3], match[4]) : undefined;
}

/** A real time of day from its written parts. Digits past the millisecond are dropped, as a Date has no room for them. */
export function toClock(hour: number, minute = '0', second?: string, fraction = ''): Clock | undefined {
  const clock = {
    hour,
    minute: Number(minute),
    second: second === undefined ? undefined : Number(second),
    millisecond: Number(fraction.slice(0, 3).padEnd(3, '0')),
  };
  return isRealClock(clock) ? clock : undefined;
}

export function readIsoDateTime(text: string): WallClock | undefined {
  const [, day = '', clock = '', offset] = dateTimeForm.exec(text) ?? [];
  return combine(readIsoDay(day), readIsoClock(clock), offset);
}

/** Joins the parts of a date-time, if all of them are real. */
export function combine(day: Day | undefined, clock: Clock | undefined, offsetText?: string): WallClock | undefined {
  const offset = offsetText === undefined ? undefined : readOffset(offsetText);
  return day && clock && !Number.isNaN(offset) ? { ...day, ...clock, offset } : undefined;
}

/** The milliseconds in an offset that matches `offsetForm`, or NaN if no clock can have it. */
export function readOffset(text: string): number {
  const [hour = 0, minute = 0, second = 0] = text.match(/\d\d/g)?.map(Number) ?? [];
  if (!isRealClock({ hour, minute, second })) return Number.NaN;
  return (text.startsWith('-') ? -1000 : 1000) * ((hour * 60 + minute) * 60 + second);
}

export function writeIsoDay({ year, month, day }: Day): string {
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

export function writeIsoClock({ hour, minute, second, millisecond }: Clock): string {
  const seconds = second === undefined ? '' : `:${pad(second)}`;
  return `${pad(hour)}:${pad(minute)}${seconds}${millisecond ? `.${pad(millisecond, 3)}` : ''}`;
}

export function writeIsoDateTime(wall: WallClock): string {
  return `${writeIsoDay(wall)}T${writeIsoClock(wall)}${wall.offset === undefined ? '' : writeOffset(wall.offset)}`;
}

export function writeOffset(offset: number): string {
  const seconds = Math.abs(offset) / 1000;
  const clock = {
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60 || undefined,
  };
  return (offset < 0 ? '-' : '+') + writeIsoClock(clock);
}
