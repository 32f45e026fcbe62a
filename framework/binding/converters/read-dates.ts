import { type Notation, Unreadable } from '../converter.js';
import { Doubt, firstReading, isRead, type Reading } from './doubt.js';
import { foldCharacters } from './fold-characters.js';
import { readIsoDateTime } from './iso-dates.js';
import { readLocalDateTime } from './local-date-times.js';
import { spellDay } from './local-days.js';
import { plainText } from './names.js';
import { isOwnYear, withoutEra } from './own-calendars.js';
import { offsetAt } from './time-zones.js';
import { asUtc, type Day, longestDate, type WallClock } from './wall-clock.js';
import { zonesIn } from './zone-names.js';

const oneHour = 3_600_000;

/** Reads typed text with `read`, and refuses a year of the visitor's own calendar. */
export function readGregorian<T extends Day>(
  text: string,
  notation: Notation,
  read: (folded: string) => Reading<T>,
): Reading<T> {
  if (text.length > longestDate) return undefined;
  const folded = foldCharacters(text);
  const bare = withoutEra(folded);
  const reading = read(bare);
  // Another calendar has other month names and lengths, so its dates often cannot be read at all.
  const year = isRead(reading) ? reading.year : Number(/(?<![\d+])[1-9]\d{3}(?!\d)/.exec(bare)?.[0]);
  return bare === folded && isOwnYear(year, notation) ? new Doubt('calendar') : reading;
}

/** Reads a day and a time, with perhaps an offset or a zone's name, as ISO or as a locale writes them. */
export function readZonedDateTime(text: string, locale: string, timeZone: string): Reading<WallClock> {
  const read = (plain: string) => readIsoDateTime(plain) ?? readLocalDateTime(plain, locale);
  const iso = readIsoDateTime(text);
  if (iso) return unlessRange(iso, text, timeZone);
  const plain = plainText(text);
  const unzoned = read(plain);
  if (isRead(unzoned)) return unlessRange(unzoned, plain, timeZone);
  if (!/\d\D+\d+\D+\d/.test(plain)) return undefined;

  const zoned = firstReading(zonesIn(plain, locale, timeZone), ({ offset, isSeasonal, rest }) => {
    const wall = read(rest);
    if (!isRead(wall)) return wall;
    if (wall.offset !== undefined || Number.isNaN(offset)) return undefined;
    // Someone who writes EST in July may mean the clock on the wall, which shows EDT.
    return !isSeasonal || isOwnOffset({ ...wall, offset }, timeZone) ? { ...wall, offset } : new Doubt('timeZone');
  });
  return zoned ?? unzoned ?? causeOfTail(plain, read);
}

/** Tells a second time or an unknown zone after a date and time that can be read. */
function causeOfTail(text: string, read: (text: string) => Reading<WallClock>): Doubt | undefined {
  const beforeDash = /^(.*\S) ?[-—~〜] ?\d{1,2}(?:[:.h]?\d\d){0,2}\D*$/.exec(text)?.[1];
  if (beforeDash && isRead(read(beforeDash))) return new Doubt('timeRange');
  const beforeWords = /^(.*\d(?: ?[ap]m)?),? [([]?\p{L}\D+$/u.exec(text)?.[1];
  return beforeWords && isRead(read(beforeWords)) ? new Doubt('timeZone') : undefined;
}

/** What follows the dash in `14:00-16:00` has the form of an offset, but a person means the end of a span by it. */
export function unlessRange(wall: WallClock, text: string, timeZone: string): Reading<WallClock> {
  const { offset = 0 } = wall;
  if (offset >= 0) return wall;
  // Only the local mean times of old have seconds in their offset, and then it is the zone's own.
  const isUsedAnywhere = offset >= -12 * oneHour && !/-\d\d:\d\d:\d\d$/.test(text);
  if (wall.second !== undefined || /\dt\d/i.test(text)) {
    return isUsedAnywhere || isOwnOffset(wall, timeZone) ? wall : new Doubt('timeRange');
  }
  if (/\S-\d\d(?::\d\d)?$/.test(text)) return new Doubt('timeRange');
  const isLater = -offset > (wall.hour + wall.minute / 60) * oneHour;
  return (isUsedAnywhere && !isLater) || isOwnOffset(wall, timeZone) ? wall : new Doubt('timeRange');
}

function isOwnOffset(wall: WallClock, timeZone: string): boolean {
  return offsetAt(asUtc(wall) - (wall.offset ?? 0), timeZone) === wall.offset;
}

/** The error for text that was not read, with its cause where there is one. */
export function refusal(
  rule: string,
  example: string,
  doubt: Doubt | undefined,
  { locale = 'en' }: Notation,
): Unreadable {
  const general = new Unreadable(rule, [example]);
  return doubt ? general.because(doubt.cause, ...doubt.days.map((day) => spellDay(day, locale))) : general;
}
