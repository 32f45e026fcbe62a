import contentType from 'content-type';
import type { Request } from 'express';
import { readBytes } from './body-stream.js';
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
  if (req.readableEnded) return adoptParsed(req.body, type, limits);
  if (type === URLENCODED) {
    const decode = decoderOf(req);
    return {
      kind: 'form',
      entries: parseUrlencoded((await readBytes(req, limits)).toString('latin1'), limits, decode),
    };
  }
  if (type === MULTIPART) return { kind: 'form', entries: await readMultipart(req, limits, decoderOf(req), files()) };
  if (isJsonType(type)) return parseJson(decoderOf(req)(await readBytes(req, limits)));
  return { kind: 'other', entries: [] };
}

function decoderOf(req: Request): Decode {
  const header = req.headers['content-type'] ?? '';
  if (!/charset/i.test(header)) return decodeUtf8;
  let charset: string | undefined;
  try {
    charset = contentType.parse(header).parameters.charset;
  } catch {
    throw new HttpError(415, 'http.charset', header);
  }
  return decoderFor(charset);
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
function adoptParsed(parsed: unknown, type: string, limits: Limits): Body {
  if (parsed === undefined) return NO_BODY;
  if (Buffer.isBuffer(parsed) || typeof parsed === 'string') {
    if (type === URLENCODED)
      return { kind: 'form', entries: parseUrlencoded(Buffer.from(parsed).toString('latin1'), limits) };
    if (isJsonType(type)) return parseJson(parsed.toString());
    if (Buffer.isBuffer(parsed)) return { kind: 'other', entries: [] };
  }
  if (type !== URLENCODED && type !== MULTIPART) return { kind: 'json', entries: [], json: parsed };

  const entries: Entry[] = [];
  const flatten = (name: string, value: unknown): void => {
    if (typeof value !== 'object' || value === null) {
      if (entries.push([name, String(value ?? '')]) > limits.fields) throw pastLimit(limits, 'fields');
      return;
    }
    const isRepeated = Array.isArray(value) && value.every((item) => typeof item !== 'object');
    for (const [key, item] of Object.entries(value)) {
      if (isRepeated) flatten(name, item);
      // qs reads `jobs[0].company` as jobs, 0 and then a key that starts with the dot, or loses that key.
      else flatten(name === '' || key.startsWith('.') ? name + key : `${name}[${key}]`, item);
    }
  };
  flatten('', parsed);
  return { kind: 'form', entries };
}
