import { BoundedCache } from '../../bounded-cache.js';
import { dateNotation } from './date-notation.js';
import { dayWords } from './day-words.js';
import { Doubt, type Reading } from './doubt.js';
import { foldCharacters } from './fold-characters.js';
import { combine, offsetForm, pad, toClock, writeOffset } from './iso-dates.js';
import { escapeRegExp } from './names.js';
import { type PatternField, type PatternKind, type PatternPart, parsePattern } from './pattern-syntax.js';
import { hourOfDay, isRealDay, type WallClock } from './wall-clock.js';

/**
 * Reads and writes by a Java-style pattern. So that no value changes by being drawn, the seconds, milliseconds and
 * offset that the pattern has no place for are added where a value needs them.
 */
export class DatePattern {
  readonly #parts: readonly PatternPart[];
  readonly #letters: string;
  readonly #expressions = new BoundedCache<RegExp>(50);

  constructor(pattern: string, kind: PatternKind) {
    this.#parts = parsePattern(pattern, kind);
    this.#letters = this.#parts.map((part) => (typeof part === 'string' ? '' : part.letter)).join('');
  }

  has(...letters: string[]): boolean {
    return letters.some((letter) => this.#letters.includes(letter));
  }

  /** Whether the text has the pattern's shape, even if it names no real date. */
  fits(text: string, locale = 'en'): boolean {
    return this.#expression(locale).test(text);
  }

  read(text: string, locale = 'en'): Reading<WallClock> {
    const found = this.#expression(locale).exec(text)?.groups;
    if (!found) return undefined;
    if (found.y?.length === 2) return new Doubt('shortYear');
    const [month, otherMonth] = found.name ? monthsNamed(found.name, locale) : [Number(found.M ?? 1)];
    if (otherMonth) return undefined;
    const day = { year: Number(found.y ?? 1970), month: month ?? 0, day: Number(found.d ?? 1) };
    const hour = found.h ? hourOfDay(Number(found.h), found.pm !== undefined) : Number(found.H ?? 0);
    return combine(isRealDay(day) ? day : undefined, toClock(hour, found.m, found.s, found.S), found.X);
  }

  write(wall: WallClock, locale = 'en'): string {
    const text = this.#parts.map((part) => (typeof part === 'string' ? part : this.#writeField(part, wall, locale)));
    const addsOffset = wall.offset !== undefined && !this.has('X', 'Z');
    return text.join('') + (addsOffset ? ` ${writeOffset(wall.offset)}` : '');
  }

  #writeField({ letter, width }: PatternField, wall: WallClock, locale: string): string {
    const { year, month, day, hour, minute, second = 0, millisecond = 0, offset = 0 } = wall;
    const fraction = millisecond && !this.has('S') ? `.${pad(millisecond, 3)}` : '';
    switch (letter) {
      case 'y':
        return pad(year, 4);
      case 'M':
        return width < 3 ? pad(month, width) : (monthNames(width, locale)[month - 1] ?? '');
      case 'd':
        return pad(day, width);
      case 'H':
        return pad(hour, width);
      case 'h':
        return pad(hour % 12 || 12, width);
      case 'a':
        return dateNotation(locale).periods[hour < 12 ? 0 : 1] ?? '';
      case 'm':
        return pad(minute, width) + ((second || millisecond) && !this.has('s') ? `:${pad(second)}${fraction}` : '');
      case 's':
        return pad(second, width) + fraction;
      case 'S':
        return pad(millisecond, 3).replace(/0+$/, '').padEnd(width, '0');
      default:
        if (letter === 'X' && offset === 0) return 'Z';
        return width === 3 ? writeOffset(offset) : writeOffset(offset).replace(':', '');
    }
  }

  #expression(locale: string): RegExp {
    const known = this.#expressions.get(locale);
    if (known) return known;
    const body = this.#parts.map((part, at) => {
      if (typeof part === 'string') return part.split(/\s+/).map(literal).join(' +');
      // With nothing between two fields, only their widths tell where one ends.
      const isPacked = typeof this.#parts[at - 1] === 'object' || typeof this.#parts[at + 1] === 'object';
      return this.#fieldForm(part, isPacked, locale);
    });
    const offset = this.has('H', 'h') && !this.has('X', 'Z') ? `(?: (?<X>${offsetForm}))?` : '';
    const source = body
      .join('')
      .replace(/(?: \+)+/g, ' +')
      .replace(/^ \+| \+$/g, '');
    return this.#expressions.set(locale, new RegExp(`^${source}${offset}$`, 'i'));
  }

  #fieldForm({ letter, width }: PatternField, isPacked: boolean, locale: string): string {
    if (letter === 'y') return isPacked ? String.raw`(?<y>\d{4})` : String.raw`(?<y>\d{4}|\d\d)`;
    if (letter === 'S') return String.raw`(?<S>\d{1,9})`;
    if (letter === 'X' || letter === 'Z') return `(?<X>${offsetForm})`;
    if (letter === 'a') {
      const [morning = '', afternoon = ''] = dateNotation(locale).periods.map(literal);
      return `(?:am|${morning}|(?<pm>pm|${afternoon}))`;
    }
    if (width > 2) {
      const names = [3, 4].flatMap((size) => monthNames(size, locale).map(literal));
      return String.raw`(?<name>${names.join('|')}|[^\d\s]+?)`;
    }

    const isFixed = width === 2 && (isPacked || letter === 'm' || letter === 's');
    const digits = String.raw`(?<${letter}>\d{${isFixed ? 2 : 1},2})`;
    const fraction = this.has('S') ? '' : String.raw`(?:\.(?<S>\d{3}))?`;
    if (letter === 'm' && !this.has('s')) return String.raw`${digits}(?::(?<s>\d\d)${fraction})?`;
    return letter === 's' ? digits + fraction : digits;
  }
}

function monthNames(width: number, locale: string): readonly string[] {
  return dateNotation(locale)[width === 3 ? 'shortMonths' : 'longMonths'];
}

function monthsNamed(name: string, locale: string): readonly number[] {
  const { shortMonths, longMonths } = dateNotation(locale);
  const drawn = [...shortMonths, ...longMonths].map(foldCharacters).indexOf(name);
  return drawn < 0 ? dayWords(locale).months.meaningsOf(name) : [(drawn % 12) + 1];
}

function literal(text: string): string {
  return escapeRegExp(foldCharacters(text));
}
