import contentType from 'content-type';
import type { Request } from 'express';
import { readBytes, releaseBody } from './body-stream.js';
import { type Decode, decoderFor, decodeUtf8 } from './charset.js';
import { HttpError } from './http-error.js';
import { type Limits, pastLimit } from './limits.js';
import { type Entry, readMultipart } from './multipart.js';
import type { TemporaryFiles } from './temporary-files.js';
import { parseUrlencoded } from './urlencoded.js';

export interface Body {
  /** An `other` body is left unread, for the handler. */
  readonly kind: 'none' | 'form' | 'json' | 'other';
  readonly entries: readonly Entry[];
  readonly json?: unknown;
  /** Whether a parser in front has cut the form's names apart. */
  readonly isAdopted?: boolean;
}

export const NO_BODY: Body = { kind: 'none', entries: [] };
export const URLENCODED = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data';

/** The request's media type, in lower case and without parameters. */
export function mediaTypeOf(req: Request): string {
  const header = req.headers['content-type'] ?? '';
  const end = header.indexOf(';');
  return (end < 0 ? header : header.slice(0, end)).trim().toLowerCase();
}

export const isJsonType = (type: string): boolean => type === 'application/json' || type.endsWith('+json');

export function hasBody({ headers }: Request): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

export async function readBody(req: Request, limits: Limits, files: () => TemporaryFiles): Promise<Body> {
  const type = mediaTypeOf(req);
  if (req.readableEnded) return adoptParsed(req, type, limits);
  if (type === URLENCODED) return parseForm(decoderOf(req), await readBytes(req, limits), limits);
  if (type === MULTIPART) return { kind: 'form', entries: await readMultipart(req, limits, decoderOf(req), files()) };
  if (isJsonType(type)) return parseJson(decoderOf(req)(await readBytes(req, limits)));
  releaseBody(req);
  return { kind: 'other', entries: [] };
}

function decoderOf(req: Request): Decode {
  const header = req.headers['content-type'] ?? '';
  if (!/charset/i.test(header)) return decodeUtf8;
  let charset: string | undefined;
  try {
    // HTTP allows a semicolon with no parameter after it, and the parser does not.
    charset = contentType.parse(header.replace(/;\s*(?=;|$)/g, '')).parameters.charset;
  } catch {
    throw new HttpError(415, 'http.charset', header);
  }
  return decoderFor(charset);
}

function parseForm(decode: Decode, bytes: Buffer, limits: Limits): Body {
  return { kind: 'form', entries: parseUrlencoded(bytes.toString('latin1'), limits, decode) };
}

function parseJson(text: string): Body {
  if (text === '') return NO_BODY;
  try {
    return { kind: 'json', entries: [], json: JSON.parse(text.replace(/^\uFEFF/, '')) };
  } catch {
    // The parser's own message quotes the body, which may hold a secret.
    throw new HttpError(400, 'http.brokenBody', 'JSON');
  }
}

/** Takes over what a body parser in front has made of the body. */
function adoptParsed(req: Request, type: string, limits: Limits): Body {
  const parsed: unknown = req.body;
  if (parsed === undefined) return NO_BODY;
  if (Buffer.isBuffer(parsed)) {
    if (type === URLENCODED) return parseForm(decoderOf(req), parsed, limits);
    return isJsonType(type) ? parseJson(decoderOf(req)(parsed)) : { kind: 'other', entries: [] };
  }
  if (typeof parsed === 'string') {
    if (type === URLENCODED) return parseForm(decodeUtf8, Buffer.from(parsed), limits);
    if (isJsonType(type)) return parseJson(parsed);
  }
  if (type !== URLENCODED && type !== MULTIPART) return { kind: 'json', entries: [], json: parsed };

  const entries: Entry[] = [];
  const flatten = (name: string, value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) {
      if (entries.push([name, String(value ?? '')]) > limits.fields) throw pastLimit(limits, 'fields');
      return;
    }
    if (depth > limits.depth) throw pastLimit(limits, 'depth');
    const isRepeated = Array.isArray(value) && value.every((item) => typeof item !== 'object');
    for (const [key, item] of Object.entries(value)) {
      if (isRepeated) flatten(name, item, depth + 1);
      // qs reads `jobs[0].company` as jobs, 0 and then a key that starts with the dot, or loses that key.
      else flatten(name === '' || key.startsWith('.') ? name + key : `${name}[${key}]`, item, depth + 1);
    }
  };
  flatten('', parsed, 0);
  return { kind: 'form', entries, isAdopted: true };
}
