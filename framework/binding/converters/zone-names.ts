import { BoundedCache } from '../../bounded-cache.js';
import { afternoon, dateFormat, partOf } from './date-notation.js';
import { readOffset } from './iso-dates.js';
import { escapeRegExp, Names, plainText } from './names.js';
import { perLocale } from './per-locale.js';
import { offsetAt } from './time-zones.js';

/** A zone that was found in a text, and the text without it. */
export interface FoundZone {
  readonly offset: number;
  /** Whether it is a name such as CEST, which holds for only a part of the year. */
  readonly isSeasonal: boolean;
  readonly rest: string;
}

const widths = ['short', 'long'] as const;
const zoneName = (locale: string, timeZone: string, timeZoneName: 'short' | 'long' | 'longOffset', instant: number) =>
  plainText(partOf(dateFormat(locale, { timeZone, timeZoneName }), instant, 'timeZoneName'));

/** Matches UTC under any of its names, with an offset before or after it or with none. */
const universalForm = perLocale((locale) => {
  const withOffset = zoneName(locale, 'Etc/GMT-1', 'longOffset', afternoon)
    .replace(/[+-]?[\d:.]{2,}[+-]?/, '')
    .trim();
  const names = ['utc', 'gmt', withOffset, ...widths.map((width) => zoneName(locale, 'UTC', width, afternoon))];
  const name = `(?:${[...new Set(names)]
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map(escapeRegExp)
    .join('|')})`;
  // In Singapore's Chinese the time follows the offset with no gap.
  const offset = String.raw`[+-]\d{1,2}(?::\d\d)?(?=\d\d:\d\d:\d\d$)|[+-]\d{1,2}(?:[:.]?\d\d){0,2}(?!\d)`;
  return new RegExp(`(?<=[ (])(${offset}) ?${name}|${name}(?: ?(${offset}))?`);
});

const zoneFormats = new BoundedCache<Intl.DateTimeFormat[]>(100);
const ownNames = new BoundedCache<Names<number>>(200);

/** What a zone is called in the winter and summer of a year. Names are not unique, so other zones' are not read. */
function namesIn(year: number, locale: string, timeZone: string): Names<number> {
  const key = `${locale} ${timeZone}`;
  const formatsOf = (language: string) =>
    widths.map((timeZoneName) => dateFormat(language, { timeZone, timeZoneName }));
  const formats = zoneFormats.get(key) ?? zoneFormats.set(key, [locale, 'en-US', 'en-GB'].flatMap(formatsOf));
  const describe = () =>
    [Date.UTC(year, 0, 1), Date.UTC(year, 6, 1), Date.UTC(year, 11, 31)]
      .flatMap((instant) =>
        formats.map((format) => [partOf(format, instant, 'timeZoneName'), offsetAt(instant, timeZone)] as const),
      )
      .filter(([name]) => !/\d/.test(name));
  return ownNames.get(`${key} ${year}`) ?? ownNames.set(`${key} ${year}`, new Names(describe()));
}

/** Each zone that plain text may name: UTC, an offset from it, or the zone that the field is in. */
export function* zonesIn(text: string, locale: string, timeZone: string): Generator<FoundZone> {
  const universal = universalForm(locale).exec(text);
  if (universal) {
    const written = (universal[1] ?? universal[2] ?? '').replace(/^([+-])(\d(?:\d\d)?)(?!\d)/, '$10$2');
    yield { offset: readOffset(written), isSeasonal: false, rest: tidy(text.replace(universal[0], ' ')) };
  }
  const year = Number(/(?<!\d)\d{4}(?!\d)/.exec(text)?.[0] ?? 2024);
  for (const { meanings, rest } of namesIn(year, locale, timeZone).findIn(text)) {
    for (const offset of meanings) yield { offset, isSeasonal: true, rest: tidy(rest) };
  }
}

const tidy = (rest: string) =>
  rest
    .replace(/[([] +[)\]]/, ' ')
    .replace(/[ ,;]+$/, '')
    .trim();
