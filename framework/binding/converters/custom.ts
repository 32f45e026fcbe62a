import { SetupError } from '../../setup-error.js';
import { type Notation, type ScalarConverter, Unreadable } from '../converter.js';

export interface CustomConverter<T> {
  /** Gets trimmed text that is not blank, and may be async. Throw, or return `undefined`, to make it a field error. */
  parse(text: string, notation: Notation): T | undefined | PromiseLike<T | undefined>;
  /** Writes a value so that `parse` gives it back. Default: `String`. */
  format?(value: T, notation: Notation): string;
  /** The key or text of the field error. Default: a general message. */
  message?: string;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

export function custom<T>(converter: CustomConverter<T>): ScalarConverter<T> {
  const unreadable = new Unreadable('general', [], converter.message);
  const checked = (value: unknown) => (value === undefined || Number.isNaN(value) ? unreadable : value);
  return {
    kind: 'custom',
    message: converter.message,
    // Only this kind of converter gives a promise, which never rejects. The binder waits for it.
    parse(typed, notation) {
      try {
        const value = converter.parse(typed, notation);
        return (isThenable(value) ? Promise.resolve(value).then(checked, () => unreadable) : checked(value)) as T;
      } catch {
        return unreadable;
      }
    },
    format(value, notation) {
      const text = converter.format?.(value, notation) ?? String(value);
      if (!isThenable(text)) return text;
      Promise.resolve(text).catch(() => {});
      throw new SetupError("A converter's `format` cannot be async, since pages are drawn at once.");
    },
  };
}
