import { type ScalarConverter, Unreadable } from '../converter.js';

/** A browser sends every line break as CRLF, though it counts it as one character. */
export function withLineFeeds(typed: string): string {
  return typed.includes('\r') ? typed.replace(/\r\n?/g, '\n') : typed;
}

const visible = /[^\s\x85\p{Default_Ignorable_Code_Point}]/u;
// The Braille blank is a space between Braille words, and is otherwise pasted to make a field look empty.
const legible = /[^\s\x85\u2800\p{Default_Ignorable_Code_Point}]/u;
const lastVisible = new RegExp(`^.*${visible.source}`, 'su');
// These shape the character before them: an emoji's style, a flag's region, and a joiner after an Indic virama.
const shaping = /(?<=🏴)[\u{e0020}-\u{e007f}]+|\p{Variation_Selector}|(?<=\p{M})[\u200c\u200d]|/uy;
const opensDirection = /[\u202a\u202b\u202d\u202e\u2066-\u2068]/g;
const closesDirection = /[\u202c\u2069]/g;

/**
 * Takes spaces and invisible characters, such as the zero-width space that comes along with pasted text, off both ends.
 * Text with nothing to see becomes empty.
 */
export function trimText(typed: string): string {
  const text = typed.trim();
  if (isPlain(text.charCodeAt(0)) && isPlain(text.charCodeAt(text.length - 1))) return text;
  if (!legible.test(text)) return '';
  const start = text.search(visible);
  shaping.lastIndex = lastVisible.exec(text)?.[0].length ?? 0;
  shaping.test(text);
  const kept = text.slice(start, shaping.lastIndex);

  // One half of a pair of direction marks would turn round the text that is later drawn beside this one.
  const open = text.slice(0, start).match(opensDirection) ?? [];
  const close = text.slice(shaping.lastIndex).match(closesDirection) ?? [];
  const unclosed = (kept.match(opensDirection)?.length ?? 0) - (kept.match(closesDirection)?.length ?? 0);
  return unclosed < 0 ? open.slice(unclosed).join('') + kept : kept + close.slice(0, unclosed).join('');
}

const isPlain = (code: number) => code < 0x80;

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
