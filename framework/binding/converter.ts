import type { UploadedFile } from '../http/uploaded-file.js';

export type Class<T = object> = new () => T;

/** How numbers and dates are written in one request. */
export interface Notation {
  /** A language tag with the visitor's region, such as `de-CH`. Absent for locale-neutral values. */
  readonly locale: string | undefined;
  /** The browser's own first language, as a well-formed tag, where it is not `locale`. People type as is usual there. */
  readonly browserLocale?: string | undefined;
  /** The IANA zone of a date-time that has no offset. */
  readonly timeZone: string;
}

/** What a converter returns for input that it cannot read. The message is `validation.error.<rule>`. */
export class Unreadable {
  constructor(
    readonly rule: string,
    /** The message's arguments from `{2}` on, such as an example of the expected form. */
    readonly args: readonly unknown[] = [],
    /** A key or text to show instead of the rule's own message. */
    readonly message?: string,
    /** The exact cause, whose message is used unless the app has worded only `rule`. */
    readonly alias?: { readonly rule: string; readonly args: readonly unknown[] },
  ) {}

  /** The same refusal with its cause, whose message gets `more` after this one's arguments. */
  because(cause: string, ...more: unknown[]): Unreadable {
    return new Unreadable(this.rule, this.args, this.message, { rule: cause, args: [...this.args, ...more] });
  }
}

export type ScalarKind =
  | 'text'
  | 'secret'
  | 'email'
  | 'url'
  | 'int'
  | 'number'
  | 'decimal'
  | 'money'
  | 'percent'
  | 'bigint'
  | 'boolean'
  | 'uuid'
  | 'oneOf'
  | 'date'
  | 'month'
  | 'time'
  | 'dateTime'
  | 'custom';

/** A browser's own picker. It shows and sends one fixed form, whatever the locale. */
export interface Picker<T> {
  readonly type: 'date' | 'month' | 'time' | 'datetime-local';
  format(value: T, notation: Notation): string;
  /** A picker shows any other text as empty, so such text is drawn in a plain text input. */
  canShow(text: string): boolean;
}

/** The unit that stands beside a control, such as `€` or `%`. */
export interface Affixes {
  readonly prefix?: string;
  readonly suffix?: string;
}

export interface ScalarConverter<T = unknown> {
  readonly kind: ScalarKind;
  /** Reads text that is not blank. Trimming and line breaks are already dealt with. */
  parse(text: string, notation: Notation): T | Unreadable;
  /** Writes a value so that `parse` gives it back. */
  format(value: T, notation: Notation): string;
  /** The keyboard for a number. Only a converter of numbers has one. */
  readonly inputMode?: 'numeric' | 'decimal';
  readonly inputType?: 'email' | 'url';
  /** The unit, which `format` leaves out. */
  affixes?(notation: Notation): Affixes;
  readonly picker?: Picker<T> | undefined;
  /** Every value, where there are only a few. */
  readonly options?: readonly T[];
  /** The key or text that the app gave, for `formbean check`. */
  readonly message?: string | undefined;
}

export interface FileConverter {
  readonly kind: 'file';
  readonly maxSize: number | undefined;
  readonly accept: readonly string[];
  readonly keep: boolean;
  check(file: UploadedFile): UploadedFile | Unreadable;
}

export interface BeanConverter<T = object> {
  readonly kind: 'bean';
  readonly beanClass: Class<T>;
}

export interface ListConverter<Item extends Converter = Converter> {
  readonly kind: 'list';
  readonly item: Item;
  readonly separator: string | undefined;
}

export interface MapConverter<Item extends Converter = Converter> {
  readonly kind: 'map';
  readonly item: Item;
}

/** Any member of `to`. */
export type Converter = ScalarConverter | FileConverter | BeanConverter | ListConverter | MapConverter;

/** The type of the value that a converter makes. */
export type ValueOf<C> = C extends { kind: 'list'; item: infer Item }
  ? ValueOf<Item>[]
  : C extends { kind: 'map'; item: infer Item }
    ? { [key: string]: ValueOf<Item> }
    : C extends BeanConverter<infer Bean>
      ? Bean
      : C extends FileConverter
        ? UploadedFile
        : C extends { format(value: infer T, notation: Notation): string }
          ? T
          : never;

export function isScalar(type: Converter): type is ScalarConverter {
  return 'parse' in type;
}
