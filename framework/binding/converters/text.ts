import { type ScalarConverter, Unreadable } from '../converter.js';

/** A browser sends every line break as CRLF, though it counts it as one character. */
export function withLineFeeds(typed: string): string {
  return typed.includes('\r') ? typed.replace(/\r\n?/g, '\n') : typed;
}

// Nobody types a NUL. HTML cannot carry it back, and PostgreSQL refuses to store it.
const parse = (typed: string) => (typed.includes('\0') ? new Unreadable('text') : typed);

export const text: ScalarConverter<string> = { kind: 'text', parse, format: String };

export const secret: ScalarConverter<string> = { kind: 'secret', parse, format: () => '' };

export const uuid: ScalarConverter<string> = {
  kind: 'uuid',
  parse: (typed) =>
    /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(typed) ? typed.toLowerCase() : new Unreadable('uuid'),
  format: String,
};
