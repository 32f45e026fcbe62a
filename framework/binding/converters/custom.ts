import { type Notation, type ScalarConverter, Unreadable } from '../converter.js';

export interface CustomConverter<T> {
  /** Gets trimmed text that is not blank. Throw, or return `undefined`, to make it a field error. */
  parse(text: string, notation: Notation): T | undefined;
  /** Writes a value so that `parse` gives it back. Default: `String`. */
  format?(value: T, notation: Notation): string;
  /** The key or text of the field error. Default: a general message. */
  message?: string;
}

export function custom<T>(converter: CustomConverter<T>): ScalarConverter<T> {
  const unreadable = new Unreadable('general', [], converter.message);
  return {
    kind: 'custom',
    message: converter.message,
    parse(typed, notation) {
      try {
        const value = converter.parse(typed, notation);
        return value === undefined || Number.isNaN(value) ? unreadable : value;
      } catch {
        return unreadable;
      }
    },
    format: (value, notation) => converter.format?.(value, notation) ?? String(value),
  };
}
