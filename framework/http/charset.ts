import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { HttpError } from './http-error.js';

/** Gives the text, or throws a 400 for bytes that its charset does not have. */
export type Decode = (bytes: Buffer) => string;

/** A browser fills a hidden field of this name with the charset that it sends the form in. */
export const CHARSET_FIELD = '_charset_';

const LONGEST_LABEL = 40;

const invalidIn = (encoding: string) => new HttpError(400, 'http.brokenBody', encoding.toUpperCase());

export const decodeUtf8: Decode = (bytes) => {
  if (!isUtf8(bytes)) throw invalidIn('utf-8');
  return bytes.toString();
};

/** Reads a label as browsers do, for whom ISO-8859-1 means Windows-1252. */
export function encodingOf(charset: string): string | undefined {
  try {
    return new TextDecoder(charset).encoding;
  } catch {
    return undefined;
  }
}

export const unknownCharset = (charset: string) => new HttpError(415, 'http.charset', charset.slice(0, LONGEST_LABEL));

/** With no charset it is UTF-8. An unknown one gets 415. */
export function decoderFor(charset: string | undefined): Decode {
  if (charset === undefined) return decodeUtf8;
  const encoding = encodingOf(charset);
  if (encoding === undefined) throw unknownCharset(charset);
  if (encoding === 'utf-8') return decodeUtf8;
  // Java writes 'UTF-16' with the high byte first, and says so only by its byte-order mark.
  if (encoding.startsWith('utf-16'))
    return (bytes) => decodeByNode(bytes, bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : encoding);
  // Node's own tables are not the browsers': they lose the euro sign of Windows-1252 and much of Korean, for example.
  if (!iconv.encodingExists(encoding)) return (bytes) => decodeByNode(bytes, encoding);
  return (bytes) => {
    const text = iconv.decode(bytes, encoding);
    if (text.includes('\uFFFD')) throw invalidIn(encoding);
    return text;
  };
}

/** As `decoderFor`, for a whole form. Its names and separators are ASCII, so it cannot be in UTF-16. */
export function formDecoderFor(charset: string | undefined): Decode {
  if (charset !== undefined && encodingOf(charset)?.startsWith('utf-16')) throw unknownCharset(charset);
  return decoderFor(charset);
}

function decodeByNode(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw invalidIn(encoding);
  }
}
