import { SetupError } from '../../setup-error.js';
import type { Notation, ScalarConverter } from '../converter.js';
import { type DateParts, dateParts } from './date-parts.js';
import { DatePattern } from './date-pattern.js';
import { Doubt, isRead, type Reading } from './doubt.js';
import { foldCharacters } from './fold-characters.js';
import {
  readIsoClock,
  readIsoDateTime,
  readIsoDay,
  writeIsoClock,
  writeIsoDateTime,
  writeIsoDay,
} from './iso-dates.js';
import { readLocalClock } from './local-clocks.js';
import { writeLocalDateTime } from './local-date-times.js';
import { readLocalDay, writeLocalDay } from './local-days.js';
import { plainText } from './names.js';
import { withEra, withoutEra } from './own-calendars.js';
import { readGregorian, readZonedDateTime, refusal, unlessRange } from './read-dates.js';
import { storedClock, storedDay, storedInstant } from './stored-dates.js';
import { storedText } from './stored-text.js';
import { isTimeZone, offsetAt, startOfDay, toInstant, toWallClock } from './time-zones.js';
import { type Clock, type Day, isRealDay, longestDate, type WallClock } from './wall-clock.js';
import { zonesIn } from './zone-names.js';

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

export interface DayConverter extends DateConverter<string, PatternSettings> {
  readonly parts: DateParts;
  with(settings: PatternSettings): DayConverter;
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

function dateConverter(settings: PatternSettings): DayConverter {
  const pattern = settings.pattern === undefined ? undefined : new DatePattern(settings.pattern, 'date');
  const formatWith = (write: (day: Day, locale?: string) => string) => (value: unknown, notation: Notation) => {
    const day = storedDay(value, notation.timeZone);
    return day ? withEra(write(day, notation.locale), day.year, notation) : storedText(value);
  };
  const format = formatWith((day, locale) => {
    if (pattern) return pattern.write({ ...day, hour: 0, minute: 0 }, locale);
    return locale === undefined ? writeIsoDay(day) : writeLocalDay(day, locale);
  });
  const readLocal = (text: string, locale: string) => readIsoDay(text) ?? readLocalDay(plainText(text), locale);
  return {
    kind: 'date',
    parse(text, notation) {
      const day = readGregorian<Day>(text, notation, (folded) =>
        read(folded, notation, pattern, readIsoDay, readLocal),
      );
      return isRead(day) ? writeIsoDay(day) : refusal('date', format(writeIsoDay(example), notation), day, notation);
    },
    format,
    picker: pattern
      ? undefined
      : {
          type: 'date',
          format: formatWith(writeIsoDay),
          canShow: (text) => text === '' || readIsoDay(text) !== undefined,
        },
    parts: dateParts,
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
      const readLocal = (folded: string, locale: string) => readClock(folded, locale, notation.timeZone);
      const clock =
        text.length > longestDate ? undefined : read(foldCharacters(text), notation, pattern, readIsoClock, readLocal);
      if (isRead(clock) && !clock.millisecond) return writeIsoClock(clock);
      const shown = format(pattern?.has('m') === false ? '14:00' : '14:30', notation);
      return refusal('time', shown, isRead(clock) ? undefined : clock, notation);
    },
    format,
    picker: pattern ? undefined : { type: 'time', format, canShow: (text) => text === '' || isPickerClock(text) },
    with: (more) => timeConverter({ ...settings, ...more }),
  };
}

function readClock(text: string, locale: string, timeZone: string): Reading<Clock> {
  const clock = readIsoClock(text) ?? readLocalClock(plainText(text), locale);
  if (clock) return clock;
  const plain = plainText(text);
  if (/^\D*\d{1,2}(?:[:.h]\d\d)?\D*[-—~〜] ?\d{1,2}(?:[:.h]\d\d)?\D*$/.test(plain)) return new Doubt('timeRange');
  const hasZone = [...zonesIn(plain, locale, timeZone)].some(({ rest }) => isRead(readLocalClock(rest, locale)));
  return hasZone ? new Doubt('timeZone') : undefined;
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
    if (!isRealDay(wall)) return new Date(instant).toISOString();
    return withEra(write(wall, instant, { ...notation, timeZone }), wall.year, notation);
  };
  const format = formatWith(pattern ? patternWriter(pattern) : writeDateTime);
  const refuse = (rule: string, notation: Notation, doubt?: Doubt) => {
    const shown = pattern?.has('m') === false ? { ...example, hour: 0, minute: 0 } : example;
    return refusal(rule, format(toInstant(shown, zoneOf(notation)), notation), doubt, notation);
  };

  return {
    kind: 'dateTime',
    parse(text, notation) {
      const timeZone = zoneOf(notation);
      const wall = readGregorian(text, notation, (folded) => readDateTime(folded, { ...notation, timeZone }, pattern));
      if (!isRead(wall)) return refuse('dateTime', notation, wall);
      const isDayOnly = pattern && !pattern.has('H', 'h') && !readIsoDateTime(withoutEra(foldCharacters(text)));
      const instant = isDayOnly ? startOfDay(wall, timeZone) : toInstant(wall, timeZone);
      return instant === undefined ? refuse('skippedTime', notation) : new Date(instant);
    },
    format,
    picker: pattern
      ? undefined
      : { type: 'datetime-local', format: formatWith(writeIsoDateTime), canShow: isPickerDateTime },
    with: (more) => dateTimeConverter({ ...settings, ...more }),
  };
}

function readDateTime(text: string, notation: Notation, pattern: DatePattern | undefined): Reading<WallClock> {
  const { locale, timeZone } = notation;
  const wall = read(text, notation, pattern, readIsoDateTime, (folded, tag) =>
    readZonedDateTime(folded, tag, timeZone),
  );
  // An offset is meant as one where a program wrote it, or where the pattern asks for it.
  const mayBeRange = locale !== undefined && pattern && !(pattern.has('X', 'Z') && pattern.fits(text, locale));
  return mayBeRange && isRead(wall) ? unlessRange(wall, text, timeZone) : wall;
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
    const toStored = pattern.has('H', 'h') ? toInstant : startOfDay;
    return isRead(readBack) && toStored(readBack, timeZone) === instant ? text : writeIsoDateTime(wall);
  };
}

/** A pattern takes the place of the locale's notation. ISO is read beside either, since JSON and pickers send it. */
function read<T>(
  text: string,
  { locale }: Notation,
  pattern: DatePattern | undefined,
  readIso: (text: string) => T | undefined,
  readLocal: (text: string, locale: string) => Reading<T>,
): Reading<T | WallClock> {
  if (pattern) return pattern.fits(text, locale) ? pattern.read(text, locale) : readIso(text);
  return locale === undefined ? readIso(text) : readLocal(text, locale);
}

function isPickerClock(text: string): boolean {
  return pickerClock.test(text) && readIsoClock(text) !== undefined;
}

function isPickerDateTime(text: string): boolean {
  return (
    text === '' || (text[10] === 'T' && readIsoDay(text.slice(0, 10)) !== undefined && isPickerClock(text.slice(11)))
  );
}
