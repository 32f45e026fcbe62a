import { SetupError } from '../../setup-error.js';
import { type Notation, type ScalarConverter, Unreadable } from '../converter.js';
import { DatePattern } from './date-pattern.js';
import { foldCharacters } from './fold-characters.js';
import {
  readIsoClock,
  readIsoDateTime,
  readIsoDay,
  writeIsoClock,
  writeIsoDateTime,
  writeIsoDay,
} from './iso-dates.js';
import { readLocalClock, readLocalDateTime, readLocalDay, writeLocalDateTime, writeLocalDay } from './local-dates.js';
import { storedClock, storedDay, storedInstant } from './stored-dates.js';
import { storedText } from './stored-text.js';
import { isTimeZone, offsetAt, toInstant, toWallClock } from './time-zones.js';
import { isRealDay, longestDate, type WallClock } from './wall-clock.js';

export interface PatternSettings {
  /** Java-style letters, such as `yyyy/MM/dd HH:mm:ss`. With a pattern, the field is drawn as a text input. */
  pattern?: string;
}

export interface DateTimeSettings extends PatternSettings {
  /** The IANA zone that times are read and drawn in. The default is the app's `timeZone`. */
  timeZone?: string;
}

export interface DateConverter<T, Settings> extends ScalarConverter<T> {
  /** A converter like this one, with these settings laid over its own. */
  with(settings: Settings): DateConverter<T, Settings>;
}

// The day is past the 12th and the hour past noon, so that an example shows the order and the clock.
const example: WallClock = { year: 2024, month: 3, day: 27, hour: 14, minute: 30 };
const pickerClock = /^\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/;

/** A day with no time or zone, as `YYYY-MM-DD`. */
export const date = dateConverter({});

/** A time of day, as `HH:mm` or `HH:mm:ss`. */
export const time = timeConverter({});

/** An instant. Text with no offset is read in the app's time zone. */
export const dateTime = dateTimeConverter({});

function dateConverter(settings: PatternSettings): DateConverter<string, PatternSettings> {
  const pattern = settings.pattern === undefined ? undefined : new DatePattern(settings.pattern, 'date');
  const format = (value: unknown, { locale, timeZone }: Notation) => {
    const day = storedDay(value, timeZone);
    if (!day) return storedText(value);
    if (pattern) return pattern.write({ ...day, hour: 0, minute: 0 }, locale);
    return locale === undefined ? writeIsoDay(day) : writeLocalDay(day, locale);
  };
  return {
    kind: 'date',
    parse(text, notation) {
      const day = read(text, notation, pattern, readIsoDay, readLocalDay);
      return day ? writeIsoDay(day) : new Unreadable('date', [format(writeIsoDay(example), notation)]);
    },
    format,
    picker: pattern
      ? undefined
      : {
          type: 'date',
          format: (value, { timeZone }) => format(value, { locale: undefined, timeZone }),
          canShow: (text) => text === '' || readIsoDay(text) !== undefined,
        },
    with: (more) => dateConverter({ ...settings, ...more }),
  };
}

function timeConverter(settings: PatternSettings): DateConverter<string, PatternSettings> {
  const pattern = settings.pattern === undefined ? undefined : new DatePattern(settings.pattern, 'time');
  const format = (value: unknown, { locale, timeZone }: Notation) => {
    const clock = storedClock(value, timeZone);
    if (!clock) return storedText(value);
    const text = pattern?.write({ ...example, ...clock }, locale);
    return text !== undefined && (pattern?.has('m') || (!clock.minute && !clock.second)) ? text : writeIsoClock(clock);
  };
  return {
    kind: 'time',
    parse(text, notation) {
      const clock = read(text, notation, pattern, readIsoClock, readLocalClock);
      if (clock && !clock.millisecond) return writeIsoClock(clock);
      return new Unreadable('time', [format(pattern?.has('m') === false ? '14:00' : '14:30', notation)]);
    },
    format,
    picker: pattern ? undefined : { type: 'time', format, canShow: (text) => text === '' || isPickerClock(text) },
    with: (more) => timeConverter({ ...settings, ...more }),
  };
}

function dateTimeConverter(settings: DateTimeSettings): DateConverter<Date, DateTimeSettings> {
  const pattern = settings.pattern === undefined ? undefined : new DatePattern(settings.pattern, 'dateTime');
  if (settings.timeZone !== undefined && !isTimeZone(settings.timeZone)) {
    throw new SetupError(
      `to.dateTime.with: '${settings.timeZone}' is not a time zone. Write an IANA name like 'Europe/Berlin' or 'UTC'.`,
    );
  }
  const zoneOf = (notation: Notation) => settings.timeZone ?? notation.timeZone;

  const formatWith = (write: WriteDateTime) => (value: unknown, notation: Notation) => {
    const timeZone = zoneOf(notation);
    const instant = storedInstant(value, timeZone);
    if (instant === undefined) return storedText(value);
    const wall = toWallClock(instant, timeZone);
    return isRealDay(wall) ? write(wall, instant, { ...notation, timeZone }) : new Date(instant).toISOString();
  };
  const format = formatWith(pattern ? patternWriter(pattern) : writeDateTime);
  const refuse = (rule: string, notation: Notation) => {
    const shown = pattern?.has('m') === false ? { ...example, hour: 0, minute: 0 } : example;
    return new Unreadable(rule, [format(toInstant(shown, zoneOf(notation)), notation)]);
  };

  return {
    kind: 'dateTime',
    parse(text, notation) {
      const wall = read(text, notation, pattern, readIsoDateTime, readLocalDateTime);
      if (!wall) return refuse('dateTime', notation);
      const instant = toInstant(wall, zoneOf(notation));
      return instant === undefined ? refuse('skippedTime', notation) : new Date(instant);
    },
    format,
    picker: pattern
      ? undefined
      : { type: 'datetime-local', format: formatWith(writeIsoDateTime), canShow: isPickerDateTime },
    with: (more) => dateTimeConverter({ ...settings, ...more }),
  };
}

type WriteDateTime = (wall: WallClock, instant: number, notation: Notation) => string;

function writeDateTime(wall: WallClock, instant: number, { locale }: Notation): string {
  if (locale !== undefined) return writeLocalDateTime(wall, locale);
  const utc = new Date(instant).toISOString();
  // In the first and last hours of the calendar, the day in UTC can lie outside it.
  return readIsoDateTime(utc) ? utc : writeIsoDateTime(wall);
}

function patternWriter(pattern: DatePattern): WriteDateTime {
  return (wall, instant, { locale, timeZone }) => {
    const text = pattern.write(pattern.has('X', 'Z') ? { ...wall, offset: offsetAt(instant, timeZone) } : wall, locale);
    const readBack = pattern.read(foldCharacters(text), locale);
    return readBack && toInstant(readBack, timeZone) === instant ? text : writeIsoDateTime(wall);
  };
}

/** A pattern takes the place of the locale's notation. ISO is read beside either, since JSON and pickers send it. */
function read<T>(
  text: string,
  { locale }: Notation,
  pattern: DatePattern | undefined,
  readIso: (text: string) => T | undefined,
  readLocal: (text: string, locale: string) => T | undefined,
): T | WallClock | undefined {
  if (text.length > longestDate) return undefined;
  const folded = foldCharacters(text);
  if (pattern) return pattern.fits(folded, locale) ? pattern.read(folded, locale) : readIso(folded);
  return readIso(folded) ?? (locale === undefined ? undefined : readLocal(folded, locale));
}

function isPickerClock(text: string): boolean {
  return pickerClock.test(text) && readIsoClock(text) !== undefined;
}

function isPickerDateTime(text: string): boolean {
  return (
    text === '' || (text[10] === 'T' && readIsoDay(text.slice(0, 10)) !== undefined && isPickerClock(text.slice(11)))
  );
}
