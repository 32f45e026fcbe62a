import type { BeanConverter, Class, Converter, ListConverter, MapConverter } from './converter.js';
import { money, percent } from './converters/amounts.js';
import { boolean, oneOf } from './converters/choices.js';
import { custom } from './converters/custom.js';
import { date, dateTime, time } from './converters/dates.js';
import { email } from './converters/email.js';
import { file } from './converters/file.js';
import { month } from './converters/month.js';
import { bigint, decimal, int, number } from './converters/numbers.js';
import { secret, text, uuid } from './converters/text.js';
import { url } from './converters/url.js';

/**
 * The converters, which turn typed text into values and back.
 * @example \@Field(to.list(to.int)) ids?: number[]
 */
export const to = {
  /** Trimmed text. This is the default. */
  text,
  /** Text that is never trimmed, drawn again, logged or put in the session as typed. */
  secret,
  /** An email address. A pasted `mailto:` or `Name <…>` is dropped. */
  email,
  /** A web address, as a string. A bare host gets `https://`. */
  url,
  int,
  number,
  /** An exact number as a string, such as `'2500.75'`. */
  decimal,
  /** An amount in one currency, as an exact string: `to.money('EUR')`. */
  money,
  /** A percentage, as an exact fraction: `12.5` gives `'0.125'`. */
  percent,
  bigint,
  boolean,
  uuid,
  /** One of a list of values, or of an enum's. */
  oneOf,
  /** A day, as a `YYYY-MM-DD` string. */
  date,
  /** A month, as a `YYYY-MM` string. */
  month,
  /** A time of day, as an `HH:mm` or `HH:mm:ss` string. */
  time,
  /** An instant, as a Date. Text with no offset is read in the app's `timeZone`. */
  dateTime,
  file,
  custom,
  bean: <T extends object>(beanClass: Class<T>): BeanConverter<T> => ({ kind: 'bean', beanClass }),
  /** With a `separator`, each value is also split into items. */
  list: <Item extends Converter>(item: Item, options: { separator?: string } = {}): ListConverter<Item> => ({
    kind: 'list',
    item,
    separator: options.separator,
  }),
  /** A record whose keys come from the request, as in `prices[eur]`. */
  map: <Item extends Converter>(item: Item): MapConverter<Item> => ({ kind: 'map', item }),
};
