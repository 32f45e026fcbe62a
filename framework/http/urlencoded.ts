import { CHARSET_FIELD, type Decode, decodeUtf8, formDecoderFor } from './charset.js';
import { type Limits, pastLimit } from './limits.js';

const NOT_PLAIN = /[%+\x80-\xff]/;
const NOT_ASCII = /[\x80-\xff]/;
const NAMED_CHARSET = new RegExp(`(?:^|&)${CHARSET_FIELD}=([^&]+)`);

/** Other sites write queries too, and a stray byte in a parameter of theirs must not close the page. */
const decodeQuery: Decode = (bytes) => bytes.toString();

/** Reads a body in the charset of its Content-Type, or else in that of its `_charset_` field, or else as UTF-8. */
export function parseUrlencodedBody(bytes: Buffer, charset: string | undefined, limits: Limits): [string, string][] {
  const text = bytes.toString('latin1');
  const named = text.includes(CHARSET_FIELD) ? NAMED_CHARSET.exec(text)?.[1] : undefined;
  return parseUrlencoded(text, limits, formDecoderFor(charset ?? (named && decodePart(named, decodeQuery))));
}

/**
 * Reads a query string or a urlencoded body, given with one character for each byte.
 * URLSearchParams would do, but it knows only UTF-8 and cannot stop at a limit.
 */
export function parseUrlencoded(text: string, limits: Limits, decode: Decode = decodeQuery): [string, string][] {
  const entries: [string, string][] = [];
  for (let start = 0; start < text.length; ) {
    const next = text.indexOf('&', start);
    const end = next < 0 ? text.length : next;
    if (end > start) {
      if (entries.length === limits.fields) throw pastLimit(limits, 'fields');
      const pair = text.slice(start, end);
      const equals = pair.indexOf('=');
      const name = equals < 0 ? pair : pair.slice(0, equals);
      entries.push([decodePart(name, decode), equals < 0 ? '' : decodePart(pair.slice(equals + 1), decode)]);
    }
    start = end + 1;
  }
  return entries;
}

function decodePart(part: string, decode: Decode): string {
  if (!NOT_PLAIN.test(part)) return part;
  const spaced = part.replaceAll('+', ' ');
  if ((decode === decodeUtf8 || decode === decodeQuery) && !NOT_ASCII.test(spaced)) {
    try {
      return decodeURIComponent(spaced);
    } catch {
      // A stray percent sign is text, as in a browser. The slower way below keeps it.
    }
  }
  return decode(unescapeBytes(spaced));
}

export function unescapeBytes(text: string): Buffer {
  const bytes = text.replace(/%([\da-f]{2})/gi, (_escape, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(bytes, 'latin1');
}
