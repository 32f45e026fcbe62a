import { afternoon, dateFormat } from './date-notation.js';
import { Doubt, firstReading, isRead, type Reading } from './doubt.js';
import { combine, offsetForm, writeIsoClock, writeOffset } from './iso-dates.js';
import { readLocalClock } from './local-clocks.js';
import { readLocalDay, writeLocalDay } from './local-days.js';
import { escapeRegExp, plainText } from './names.js';
import { perLocale } from './per-locale.js';
import type { WallClock } from './wall-clock.js';

/** What stands round a day and a time that are written together, such as `at` between them. */
interface Joint {
  readonly before: string;
  readonly between: string;
  readonly after: string;
  readonly isTimeFirst: boolean;
}

const plainJoint: Joint = { before: '', between: '', after: '', isTimeFirst: false };
const trailingOffset = new RegExp(`^(.+?) ?(${offsetForm})$`);
const mostGaps = 40;

const jointsOf = perLocale((locale): Joint[] => {
  const write = (options: Intl.DateTimeFormatOptions) => plainText(dateFormat(locale, options).format(afternoon));
  const time = write({ timeStyle: 'medium' });
  const joints = (['full', 'long', 'medium', 'short'] as const).flatMap((dateStyle) => {
    const both = write({ dateStyle, timeStyle: 'medium' }).replace(write({ dateStyle }), '\n').replace(time, '\t');
    const [before = '', between = '', after] = both.split(/[\n\t]/).map((text) => text.replace(/^[ ,]+|[ ,]+$/g, ''));
    return after === undefined ? [] : { before, between, after, isTimeFirst: both.indexOf('\t') < both.indexOf('\n') };
  });
  return [...new Map([...joints, plainJoint].map((joint) => [JSON.stringify(joint), joint])).values()];
});

/** Reads plain text as a day and a time, and then perhaps an offset. */
export function readLocalDateTime(text: string, locale: string): Reading<WallClock> {
  const [, local, offset] = trailingOffset.exec(text) ?? [];
  const candidates = local === undefined ? [] : [[local, offset] as const];
  return firstReading([[text, undefined] as const, ...candidates], ([written, writtenOffset]) =>
    firstReading(splits(written, locale), ([dayText, clockText]) => {
      const clock = readLocalClock(clockText, locale);
      const day = clock && readLocalDay(dayText, locale);
      if (!isRead(day)) return isRead(clock) ? day : undefined;
      return clock instanceof Doubt ? clock : combine(day, clock, writtenOffset);
    }),
  );
}

/** Each way to cut the text into a day and a time. People leave out the words before and after the two. */
function* splits(text: string, locale: string): Generator<[day: string, clock: string]> {
  for (const { before, between, after, isTimeFirst } of jointsOf(locale)) {
    const start = text.startsWith(before) ? before.length : 0;
    const inner = text.slice(start, text.endsWith(after) ? text.length - after.length : undefined);
    const gaps = [...inner.matchAll(between ? new RegExp(escapeRegExp(between), 'g') : /[ ,]+|(?<=日)/g)];
    for (const { index, 0: gap } of gaps.length > mostGaps ? [] : gaps) {
      const [left, right] = [inner.slice(0, index).trim(), inner.slice(index + gap.length).trim()];
      yield isTimeFirst ? [right, left] : [left, right];
    }
  }
}

export function writeLocalDateTime(wall: WallClock, locale: string): string {
  const offset = wall.offset === undefined ? '' : ` ${writeOffset(wall.offset)}`;
  return `${writeLocalDay(wall, locale)} ${writeIsoClock(wall)}${offset}`;
}
