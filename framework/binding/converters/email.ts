import { isEmail } from 'class-validator';
import { type ScalarConverter, Unreadable } from '../converter.js';

const longestPaste = 1000;
const named = /^("[^"]*" *|[^<>]*)<([^<>]*)>$/;

/** An email address, as typed. What a mail program or a link puts round it is dropped. */
export const email: ScalarConverter<string> = {
  kind: 'email',
  inputType: 'email',
  parse(text) {
    const address = text.length > longestPaste ? '' : withoutMailto(withoutName(tidy(text)));
    // isEmail throws on half a surrogate pair, and lets line breaks pass between quotes.
    return !/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]|[^\S ]/u.test(address) && isEmail(address) ? address : new Unreadable('email');
  },
  format: String,
};

/** Input methods type full-width letters, and pages hide break points in an address. Joiners can be part of a name. */
function tidy(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (char) => char.normalize('NFKC'))
    .replace(/[\p{Bidi_Control}\u00ad\u200b\u2060\ufeff]/gu, '')
    .trim();
}

function withoutName(text: string): string {
  const [, name = '', inner] = named.exec(text) ?? [];
  if (inner === undefined) return text;
  const address = inner.trim();
  // With another address before it, this is a list, and taking its last entry would lose the rest.
  return name.replace(withoutMailto(address), '').includes('@') ? text : address;
}

function withoutMailto(text: string): string {
  const encoded = /^mailto: *([^?]*)/i.exec(text)?.[1];
  try {
    return encoded === undefined ? text : decodeURIComponent(encoded);
  } catch {
    return text;
  }
}
