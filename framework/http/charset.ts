import iconv from 'iconv-lite';
import { HttpError } from './http-error.js';

export type Decode = (bytes: Buffer) => string;

export const decodeUtf8: Decode = (bytes) => bytes.toString();

/** Reads a label as browsers do, for whom ISO-8859-1 means Windows-1252. An unknown one gets 415. */
export function decoderFor(charset: string | undefined): Decode {
  if (charset === undefined) return decodeUtf8;
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(charset);
  } catch {
    throw new HttpError(415, 'http.charset', charset);
  }
  if (decoder.encoding === 'utf-8') return decodeUtf8;
  // Some releases of Node decode Windows-1252 as Latin-1, which loses the euro sign and curly quotes.
  if (decoder.encoding === 'windows-1252') return (bytes) => iconv.decode(bytes, 'windows-1252');
  return (bytes) => decoder.decode(bytes);
}
