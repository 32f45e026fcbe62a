import { domainToUnicode } from 'node:url';
import type { Notation, ScalarConverter } from './converter.js';
import type { DayConverter } from './converters/dates.js';
import { DATE_PARTS } from './drawn-values.js';
import type { Posted } from './posted.js';

/** What an `_as` marker says of a control. Any other value is an ISO date, with `{}` where the control's part goes. */
export const READ_AS = {
  /** The page wrote the text and the person only chose it, so their own habits of writing do not count. */
  option: 'option',
  /** Chromium sends an international domain in its ASCII form. */
  email: 'email',
} as const;

/** Anyone can send the marker, and it is repeated for each item of a list, so it may hold no more than a picker's text. */
const REST_OF_DATE = /^[\dT-]{0,16}\{\}[\dT:.+Z-]{0,32}$/;

/** The notation that a posted text is in. A single value in a query has none, unless a form says so. */
export function notationOf({ source, marks }: Posted, page: Notation, isQueryNeutral: boolean): Notation {
  const timeZone = source?.timeZone ?? page.timeZone;
  const isNeutral = marks?.neutral || (isQueryNeutral && source?.kind === 'query' && !source.isStated);
  if (isNeutral || source?.locale === undefined) return { locale: undefined, timeZone };
  const browserLocale = marks?.as?.[0] === READ_AS.option ? undefined : source.browserLocale;
  return browserLocale ? { locale: source.locale, timeZone, browserLocale } : { locale: source.locale, timeZone };
}

/** Undoes what a control did to its text. */
export function asTyped(text: string, { kind }: ScalarConverter, { marks }: Posted): string {
  const [as] = marks?.as ?? [];
  if (as === undefined) return text;
  if (kind === 'date' || kind === 'dateTime') return REST_OF_DATE.test(as) ? as.replace('{}', () => text) : text;
  if (kind !== 'email' || as !== READ_AS.email) return text;
  return text.replace(
    /(?<=@)[a-z\d.-]{1,253}$/i,
    (domain) => (/(?:^|\.)xn--/i.test(domain) && domainToUnicode(domain)) || domain,
  );
}

export const hasParts = (type: ScalarConverter): type is DayConverter => 'parts' in type;

export type SentParts = Record<(typeof DATE_PARTS)[number], string>;

/** The day, month and year that `<DateParts>` sent. */
export function sentParts(posted: Posted): SentParts | undefined {
  if (posted.values.length > 0 || !DATE_PARTS.some((part) => posted.children?.has(part))) return undefined;
  const [day = '', month = '', year = ''] = DATE_PARTS.map((part) => String(posted.at([part])?.values[0] ?? ''));
  return { day, month, year };
}
