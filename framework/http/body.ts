import { Readable } from 'node:stream';
import contentType from 'content-type';
import type { Request } from 'express';
import iconv from 'iconv-lite';
import { readBytes, releaseBody } from './body-stream.js';
import { decoderFor, encodingOf, unknownCharset } from './charset.js';
import { HttpError } from './http-error.js';
import type { Limits } from './limits.js';
import { type Entry, type MultipartFormat, type OversizedFile, parseMultipart, readMultipart } from './multipart.js';
import { boundaryOf } from './multipart-headers.js';
import { flattenForm, LOSSES, type Loss, multipartLoss, repairLatin1, urlencodedLoss } from './parsed-form.js';
import type { TemporaryFiles } from './temporary-files.js';
import { parseUrlencodedBody } from './urlencoded.js';

export interface Body {
  /** An `other` body is left unread, for the handler. */
  readonly kind: 'none' | 'form' | 'json' | 'other';
  readonly entries: readonly Entry[];
  /** The files past `limits.fileSize`. They have no entry, and nothing of them is on disk. */
  readonly oversized: readonly OversizedFile[];
  readonly json?: unknown;
  /** Whether a parser in front has cut the form's names apart. */
  readonly isAdopted?: boolean;
  /** What middleware in front has lost. Pass it to `refuseLoss` before anything is bound. */
  readonly loss?: Loss | undefined;
}

export const NO_BODY: Body = { kind: 'none', entries: [], oversized: [] };
const OTHER_BODY: Body = { ...NO_BODY, kind: 'other' };
export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

/** The request's media type, in lower case and without parameters. */
export function mediaTypeOf(req: Request): string {
  const header = req.headers['content-type'] ?? '';
  const end = header.indexOf(';');
  return (end < 0 ? header : header.slice(0, end)).trim().toLowerCase();
}

export const isJsonType = (type: string): boolean => type === 'application/json' || type.endsWith('+json');

const isReadHere = (type: string) => type === URLENCODED || type === MULTIPART || isJsonType(type);

export function hasBody({ headers }: Request): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

export async function readBody(req: Request, limits: Limits, files: () => TemporaryFiles): Promise<Body> {
  const type = mediaTypeOf(req);
  if (req.readableEnded) return adoptParsed(req, type, limits, files);
  if (type === MULTIPART) return { kind: 'form', ...(await readMultipart(req, formatOf(req), limits, files())) };
  if (isReadHere(type)) return parseBytes(type, charsetOf(req), await readBytes(req, limits), limits);
  releaseBody(req);
  return OTHER_BODY;
}

function charsetOf(req: Request): string | undefined {
  const header = req.headers['content-type'] ?? '';
  if (!/;\s*charset/i.test(header)) return undefined;
  let charset: string | undefined;
  try {
    // HTTP allows a semicolon with no parameter after it, and the parser does not.
    charset = contentType.parse(header.replace(/;\s*(?=;|$)/g, '')).parameters.charset;
  } catch {
    throw new HttpError(415, 'http.charset', header);
  }
  if (charset !== undefined && !encodingOf(charset)) throw unknownCharset(charset);
  return charset;
}

function formatOf(req: Request): MultipartFormat {
  return { charset: charsetOf(req), boundary: boundaryOf(req.headers['content-type'] ?? '') };
}

function parseBytes(type: string, charset: string | undefined, bytes: Buffer, limits: Limits): Body {
  if (type !== URLENCODED) return parseJson(decoderFor(charset)(bytes));
  return { kind: 'form', entries: parseUrlencodedBody(bytes, charset, limits), oversized: NO_BODY.oversized };
}

function parseJson(text: string): Body {
  if (text === '') return NO_BODY;
  try {
    return jsonBody(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch {
    // The parser's own message quotes the body, which may hold a secret.
    throw new HttpError(400, 'http.brokenBody', 'JSON');
  }
}

const jsonBody = (json: unknown): Body => ({ kind: 'json', entries: [], oversized: NO_BODY.oversized, json });

/** Takes over what a body parser in front has made of the body. */
async function adoptParsed(req: Request, type: string, limits: Limits, files: () => TemporaryFiles): Promise<Body> {
  const parsed: unknown = req.body;
  if (parsed === undefined) return isReadHere(type) ? { ...NO_BODY, loss: LOSSES.taken } : NO_BODY;
  if (typeof parsed === 'string') return isReadHere(type) ? adoptText(req, type, parsed, limits) : OTHER_BODY;
  if (Buffer.isBuffer(parsed)) {
    if (type !== MULTIPART) return isReadHere(type) ? parseBytes(type, charsetOf(req), parsed, limits) : OTHER_BODY;
    // The parser's own size limit has held in place of ours.
    const own = { ...limits, body: Number.POSITIVE_INFINITY };
    return { kind: 'form', ...(await parseMultipart(Readable.from(parsed), formatOf(req), own, files())) };
  }

  if (type !== URLENCODED && type !== MULTIPART) {
    // Read as a form, a JSON object becomes one long name.
    const isMisread = !Array.isArray(parsed) && /^\s*\{\s*"/.test(Object.keys(parsed ?? {})[0] ?? '');
    return { ...jsonBody(parsed), loss: isMisread ? LOSSES.asUrlencoded : undefined };
  }
  const flat = flattenForm(parsed, limits);
  const entries = type === URLENCODED ? repairLatin1(flat, charsetOf(req)) : flat;
  const loss = type === URLENCODED ? urlencodedLoss(req, entries) : multipartLoss(req, entries);
  return { ...NO_BODY, kind: 'form', entries, isAdopted: true, loss };
}

/** express.text has decoded the bytes but not their escapes, so the text is turned back into bytes and read afresh. */
function adoptText(req: Request, type: string, text: string, limits: Limits): Body {
  if (type === MULTIPART) return { ...NO_BODY, loss: LOSSES.asText };
  const charset = charsetOf(req);
  const bytes =
    charset !== undefined && iconv.encodingExists(charset) ? iconv.encode(text, charset) : Buffer.from(text);
  // A replacement character that was really sent takes as many bytes again. One that stands for a bad byte does not.
  const isGarbled = text.includes('\uFFFD') && bytes.length !== Number(req.headers['content-length']);
  return isGarbled ? { ...NO_BODY, loss: LOSSES.textCharset } : parseBytes(type, charset, bytes, limits);
}
