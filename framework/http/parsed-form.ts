import type { Request } from 'express';
import { decoderFor, encodingOf } from './charset.js';
import { HttpError } from './http-error.js';
import { type Limits, pastLimit } from './limits.js';

/** What middleware in front has read and left in no state to be bound. */
export interface Loss {
  readonly what: 'body' | 'files';
  /** For the log: the middleware, and the fix. */
  readonly advice: string;
}

type TextEntry = [name: string, value: string];

const loss = (what: Loss['what'], cause: string): Loss => ({
  what,
  advice: `${cause} Mount formbean before that middleware, or mount the middleware only on the routes that need it.`,
});

export const LOSSES = {
  taken: loss(
    'body',
    'Middleware in front, such as formidable or express-fileupload, has read a body and left no req.body.',
  ),
  asText: loss('body', 'express.text in front has read a multipart form as text, which spoils its files.'),
  asUrlencoded: loss('body', 'express.urlencoded in front has read a body of another type.'),
  textCharset: loss('body', 'express.text in front has garbled a body that is not in the charset that it assumed.'),
  urlencodedCharset: loss('body', 'express.urlencoded in front has garbled a form that is not well-formed UTF-8.'),
  multipartCharset: loss('body', 'A multipart parser in front, such as multer, has garbled text that is not UTF-8.'),
  files: loss('files', 'A multipart parser in front, such as multer or express-fileupload, has taken the files.'),
};

interface Binds {
  readonly fields: { readonly roots: readonly unknown[]; readonly hasFiles: boolean };
  readonly takesAnyName: boolean;
}

/**
 * Refuses a request whose route binds what was lost. Any other handler may be reading `req.body` or `req.file` itself.
 */
export function refuseLoss(lost: Loss | undefined, route: Binds, warn: (message: string) => void): void {
  if (!lost) return;
  const isBound = lost.what === 'files' ? route.fields.hasFiles : route.takesAnyName || route.fields.roots.length > 0;
  if (isBound || lost.what === 'body') warn(lost.advice);
  if (isBound) throw new HttpError(400);
}

/** Puts the names back together that a parser in front has cut into nested objects. */
export function flattenForm(parsed: unknown, limits: Limits): TextEntry[] {
  const entries: TextEntry[] = [];
  const flatten = (name: string, value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) {
      if (entries.push([name, String(value ?? '')]) > limits.fields) throw pastLimit(limits, 'fields');
      return;
    }
    if (depth > limits.depth) throw pastLimit(limits, 'depth');
    const items = Object.entries(value);
    // multer leaves holes for the indexes that were not sent, so such a list was no repeated name.
    const isRepeated =
      Array.isArray(value) && items.length === value.length && items.every(([, item]) => typeof item !== 'object');
    for (const [key, item] of items) {
      if (isRepeated) flatten(name, item, depth + 1);
      // qs reads `jobs[0].company` as jobs, 0 and then a key that starts with the dot, or loses that key.
      else flatten(name === '' || key.startsWith('.') ? name + key : `${name}[${key}]`, item, depth + 1);
    }
  };
  flatten('', parsed, 0);
  return entries;
}

/** express.urlencoded takes ISO-8859-1 at its word, so the euro sign and curly quotes come as control characters. */
export function repairLatin1(entries: TextEntry[], charset: string | undefined): TextEntry[] {
  if (charset === undefined || encodingOf(charset) !== 'windows-1252') return entries;
  const decode = decoderFor(charset);
  const repair = (text: string) => text.replace(/[\x80-\x9f]+/g, (run) => decode(Buffer.from(run, 'latin1')));
  return entries.map(([name, value]) => [repair(name), repair(value)]);
}

/**
 * Where express.urlencoded cannot decode a text, it leaves its escapes as they were. Someone may have typed just that,
 * but then each percent sign was escaped in turn, and the body was as long as a browser writes these entries.
 */
export function urlencodedLoss(req: Request, entries: TextEntry[]): Loss | undefined {
  if (!entries.some((entry) => entry.some(looksUndecoded))) return undefined;
  const wasTyped = Number(req.headers['content-length']) >= String(new URLSearchParams(entries)).length;
  return wasTyped ? undefined : LOSSES.urlencodedCharset;
}

function looksUndecoded(text: string): boolean {
  if (text.includes('\uFFFD')) return true;
  if (!/%[\da-f]{2}/i.test(text)) return false;
  try {
    decodeURIComponent(text);
    return false;
  } catch {
    return true;
  }
}

export function multipartLoss(req: Request, entries: TextEntry[]): Loss | undefined {
  if (entries.some(([name]) => /^--.*\r\n/.test(name))) return LOSSES.asUrlencoded;
  // These parsers replace bytes that are not UTF-8, and read a part in Windows-1252 as Latin-1.
  if (entries.some((entry) => entry.some((text) => /[\x80-\x9f\uFFFD]/.test(text)))) return LOSSES.multipartCharset;
  const { file, files } = req as { file?: unknown; files?: object };
  return file || Object.keys(files ?? {}).length > 0 ? LOSSES.files : undefined;
}
