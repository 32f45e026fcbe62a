type Write = (value: unknown) => string;

const dateAndTime: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' };

/** The number that a value is or spells. `to.decimal` and database drivers give numbers as strings. */
export function numericValue(value: unknown): number | bigint | `${number}` | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  return typeof value === 'string' && /^-?\d{1,400}(?:\.\d{1,400})?$/.test(value) ? (value as `${number}`) : undefined;
}

/** Turns a message's arguments into text for one locale. A value of the wrong type is written as it is. */
export class ArgumentWriter {
  readonly #tag: string;
  readonly #timeZone: string;
  #decimalMark: string | undefined;
  #writeDate: Write | undefined;

  constructor(tag: string, timeZone: string) {
    this.#tag = tag;
    this.#timeZone = timeZone;
  }

  /** A bare `{0}`. Numbers look as they do in a form's fields: ASCII digits and no grouping. */
  plain(value: unknown): string {
    if (typeof value === 'string') return value;
    if (value === undefined || value === null) return '';
    if (typeof value === 'number') return this.#plainNumber(value);
    try {
      if (Array.isArray(value)) return value.map((item) => this.plain(item)).join(', ');
      if (!(value instanceof Date)) return String(value);
      this.#writeDate ??= this.date(dateAndTime);
      return this.#writeDate(value);
    } catch {
      // An object with no prototype, or one whose toString came from a JSON body, has no text.
      return '';
    }
  }

  number(style: Intl.NumberFormatOptions): Write {
    const format = new Intl.NumberFormat(this.#tag, style);
    return (value) => {
      const number = numericValue(value);
      return number === undefined ? this.plain(value) : format.format(number);
    };
  }

  date(style: Intl.DateTimeFormatOptions): Write {
    // Fields take Gregorian dates, so a message that names a bound must not give it in another calendar.
    const formatIn = (timeZone: string) =>
      new Intl.DateTimeFormat(this.#tag, { ...style, calendar: 'gregory', timeZone });
    const zoned = formatIn(this.#timeZone);
    let unzoned: Intl.DateTimeFormat | undefined;
    return (value) => {
      if (value instanceof Date || typeof value === 'number') {
        return Number.isNaN(new Date(value).getTime()) ? '' : zoned.format(value);
      }
      // The strings of `to.date` and `to.time` belong to no zone, and must not be shifted into one.
      const time = typeof value === 'string' ? wallTime(value, style) : Number.NaN;
      if (Number.isNaN(time)) return this.plain(value);
      unzoned ??= formatIn('UTC');
      return unzoned.format(time);
    };
  }

  #plainNumber(value: number): string {
    if (Number.isSafeInteger(value)) return String(value);
    this.#decimalMark ??= new Intl.NumberFormat(this.#tag, { numberingSystem: 'latn' }).format(1.5).charAt(1);
    const text = String(value);
    const digits = text.includes('e')
      ? value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 })
      : text;
    return digits.replace('.', this.#decimalMark);
  }
}

function wallTime(text: string, style: Intl.DateTimeFormatOptions): number {
  if (style.dateStyle) return /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  return /^\d\d:\d\d(?::\d\d)?$/.test(text) ? Date.parse(`1970-01-01T${text}Z`) : Number.NaN;
}
