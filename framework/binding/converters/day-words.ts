import { afternoon, dateFormat, dateNotation, partOf } from './date-notation.js';
import { Names, plainText, wordForm } from './names.js';
import { perLocale } from './per-locale.js';

const full = { year: 'numeric', day: 'numeric' } as const;
const dateStyles: Intl.DateTimeFormatOptions[] = [
  ...(['short', 'medium', 'long', 'full'] as const).map((dateStyle) => ({ dateStyle })),
  ...(['numeric', 'short', 'long'] as const).flatMap((month) => [
    { ...full, month },
    { ...full, month, weekday: month === 'long' ? month : ('short' as const) },
  ]),
];

/** What people write in a date, and Intl does not. */
const everydayFillers: Record<string, string> = {
  de: 'am den',
  es: 'el del',
  fr: 'le',
  pl: 'r roku',
  ru: 'года',
  zh: '号 號',
};

const monthAt = (index: number) => Date.UTC(2001, index, 15);
const weekdayAt = (index: number) => Date.UTC(2001, 0, index + 1);
/** A word, or a sign that does not separate numbers everywhere. */
export const tokenForm = new RegExp(`${wordForm.source}|[^\\d ,./-]`, 'gu');

/** The words that a locale writes in a date. English names are known everywhere, unless they mean something else. */
export const dayWords = perLocale((locale) => {
  // Many languages inflect a name when it stands in a date, so each format is asked for its own.
  const formats = dateStyles.map((style) => dateFormat(locale, style));
  const names = (part: 'month' | 'weekday', more: [string, number][] = []) => {
    const [short, long] = [dateFormat(locale, { [part]: 'short' }), dateFormat(locale, { [part]: 'long' })];
    const namesIn = (format: Intl.DateTimeFormat) => namesOf(format, part);
    const english = dateFormat('en', { [part]: 'long' });
    return new Names([...[...formats, short, long].flatMap(namesIn), ...more], [long, english].flatMap(namesIn));
  };

  // These are not taken apart by formatToParts, which ends the process on the kind of year that Sardinian has here.
  const monthsWithYear = (['numeric', 'short', 'long'] as const).map((month) => {
    const format = dateFormat(locale, { year: 'numeric', month });
    return Array.from({ length: 12 }, (_, at) => plainText(format.format(monthAt(at)).replace('2001', ' ')));
  });
  const loneWords = monthsWithYear
    .filter((texts) => new Set(texts).size === 12 && texts.every((text) => /^[\p{L}\p{M}]+$/u.test(text)))
    .flatMap((texts) => texts.map((text, at): [string, number] => [text, at + 1]));
  const { shortMonths, longMonths } = dateNotation(locale);
  const drawn = [...shortMonths, ...longMonths].map((name, at): [string, number] => [name, (at % 12) + 1]);
  const months = names('month', [...drawn, ...loneWords]);
  const besideMonths = monthsWithYear.map(
    ([january = '']) => months.findIn(january).find(({ meanings }) => meanings.includes(1))?.rest ?? january,
  );

  const literals = formats
    .flatMap((format) => format.formatToParts(afternoon))
    .flatMap(({ type, value }) => (type === 'literal' || type === 'era' ? value : []));
  // Where months are only numbered, people write the words for day and year too: `ngày 15 tháng 6 năm 1990`.
  const fieldNames = new Intl.DisplayNames([locale, 'en'], { type: 'dateTimeField' });
  const units = /\d/.test(longMonths.join()) ? [fieldNames.of('day'), fieldNames.of('year')] : [];
  const everyday = everydayFillers[new Intl.Locale(locale).language];
  return {
    months,
    weekdays: names('weekday'),
    /** Words and signs that stand between the parts and add nothing, such as `de` in Spanish or `年` in Japanese. */
    fillers: new Set(
      plainText(['the of', everyday, ...literals, ...units, ...besideMonths].join(' ')).match(tokenForm),
    ),
  };
});

function namesOf(format: Intl.DateTimeFormat, part: 'month' | 'weekday'): [string, number][] {
  if (!/\D/.test(partOf(format, afternoon, part))) return [];
  const [length, instantAt] = part === 'month' ? [12, monthAt] : [7, weekdayAt];
  return Array.from({ length }, (_, at) => [partOf(format, instantAt(at), part), at + 1]);
}
