import { afternoon, dateFormat, partOf } from './date-notation.js';
import { Doubt, firstReading, type Reading } from './doubt.js';
import { toClock } from './iso-dates.js';
import { Names, plainText, wordForm, wordKey } from './names.js';
import { perLocale } from './per-locale.js';
import type { Clock } from './wall-clock.js';

const clockForm = /^(\D*)(\d{1,2})(?:(\D+)(\d{1,2})(?:(\D+)(\d{1,2})(?:[.,](\d{1,9}))?)?)?(\D*)$/;
const timeStyles: Intl.DateTimeFormatOptions[] = [
  ...(['short', 'medium', 'long', 'full'] as const).map((timeStyle) => ({ timeStyle })),
  { hour: 'numeric' },
  { hour: 'numeric', minute: 'numeric' },
  { hour: 'numeric', minute: 'numeric', second: 'numeric' },
];
const everyHour = Array.from({ length: 24 }, (_, hour) => hour);
const wordsIn = (text: string): string[] => text.match(wordForm) ?? [];
const commonHourWords = wordsIn(plainText('h hr hrs uhr 時 时 点 點 시'));
const commonMinuteWords = wordsIn(plainText('min 分 분'));
const commonSecondWords = wordsIn(plainText('秒 초'));

/** The words that a locale writes in a time of day. */
const clockWords = perLocale((locale) => {
  const formatsWith = (hourCycle: 'h12' | 'h23') =>
    timeStyles.map((style) => dateFormat(locale, { ...style, hourCycle }));
  const twelveHour = formatsWith('h12');
  const allDay = formatsWith('h23');
  const samples = [...twelveHour, ...allDay].map((format) => format.formatToParts(afternoon));
  const wordsAfter = (part?: string) =>
    samples.flatMap((parts) =>
      parts.flatMap(({ type, value }, at) =>
        type === 'literal' && (!part || parts[at - 1]?.type === part) ? wordsIn(plainText(value)) : [],
      ),
    );

  // A period stands for the hours that Intl writes it with. Some locales have more than two, such as "in the evening".
  const periodsIn = (format: Intl.DateTimeFormat) =>
    everyHour.map((hour) => [partOf(format, Date.UTC(2001, 0, 1, hour), 'dayPeriod'), hour] as const);
  const own = twelveHour.flatMap(periodsIn);
  const taken = new Set(own.map(([name]) => wordKey(name)));
  const others = [
    ...periodsIn(dateFormat(locale, { hour: 'numeric', hourCycle: 'h12', dayPeriod: 'long' })),
    ...everyHour.map((hour) => [hour < 12 ? 'am' : 'pm', hour] as const),
  ];
  return {
    padsMinutes: !allDay.some((format) => /:4\b/.test(format.format(afternoon))),
    periods: new Names([...own, ...others.filter(([name]) => !taken.has(wordKey(name)))]),
    hourWords: new Set([...commonHourWords, ...wordsAfter('hour')]),
    minuteWords: new Set([...commonMinuteWords, ...wordsAfter('minute')]),
    fillers: new Set([...commonHourWords, ...commonMinuteWords, ...commonSecondWords, ...wordsAfter()]),
  };
});

/** Reads plain text as a time on the 24-hour clock, or on the 12-hour clock with a word for the period. */
export function readLocalClock(text: string, locale: string): Reading<Clock> {
  if (/^(?:\d{3,4}|\d{6})(?: ?(?:[ap]m|h|hrs|uhr))?$/.test(text)) return new Doubt('timeSeparators');
  if (!/^\D*(?:\d+(?:\D+|$)){1,4}$/.test(text)) return undefined;
  const { periods, padsMinutes, hourWords, minuteWords, fillers } = clockWords(locale);
  const consistsOf = (gap: string, words: ReadonlySet<string>) =>
    !/[^\p{L}\p{M} .,;#་]/u.test(gap.replace(/-(?=\p{L})/gu, '')) && wordsIn(gap).every((word) => words.has(word));
  const separates = (gap: string | undefined, words: ReadonlySet<string>) =>
    gap === undefined || gap === ':' || gap === '.' || (wordsIn(gap).length > 0 && consistsOf(gap, words));

  return firstReading([...periods.findIn(text), { meanings: [], rest: text }], ({ meanings: hours, rest }) => {
    const [, before = '', hour, firstGap, minute, secondGap, second, fraction, after = ''] = clockForm.exec(rest) ?? [];
    const isSecondsWordLast =
      secondGap === ' ' && /\p{L}/u.test(after) && !wordsIn(after).some((word) => hourWords.has(word));
    if (hour === undefined || !separates(firstGap, hourWords)) return undefined;
    if (!isSecondsWordLast && !separates(secondGap, minuteWords)) return undefined;
    if (/[.,]$/.test(before) && wordsIn(before).length + hours.length === 0) return undefined;
    if (!consistsOf(`${before} ${after}`, fillers)) return undefined;
    // A bare number may be an hour, or the start of something that was cut off.
    const isHour = hours.length > 0 || wordsIn(`${before} ${after}`).some((word) => hourWords.has(word));
    if (minute === undefined && !isHour) return undefined;
    // So may the 5 in 9:5, unless a word follows it, as in 9시 5분.
    const isCutOff = (digits: string | undefined, gap = '', next = after) =>
      digits?.length === 1 && (wordsIn(gap).length === 0 ? padsMinutes || gap !== ':' : wordsIn(next).length === 0);
    if (isCutOff(minute, firstGap, secondGap) || isCutOff(second, secondGap)) return undefined;

    if (hours.length === 0) return toClock(Number(hour), minute, second, fraction);
    const [meant, other] = hours.filter((each) => Number(hour) <= 12 && each % 12 === Number(hour) % 12);
    return meant === undefined || other !== undefined ? undefined : toClock(meant, minute, second, fraction);
  });
}
