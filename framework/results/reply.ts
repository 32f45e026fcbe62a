import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { Cookies } from '../http/cookies.js';
import type { Result } from './result.js';

/** A result that is worked out and ready to go. */
export interface Reply {
  readonly status: number;
  readonly type?: string | undefined;
  readonly headers?: Readonly<Record<string, string>>;
  /** The request headers that the answer depends on. */
  readonly vary?: string | undefined;
  readonly download?: string | undefined;
  readonly body?: string | Uint8Array | Readable | { readonly path: string };
  /** The result that it came from, after any forwards, for the app's own headers and cookies. */
  results?: readonly Result[];
}

export const isInMemory = ({ body }: Reply): boolean => typeof body !== 'object' || body instanceof Uint8Array;

const OF_ONE_REPLY = /^(?:content-(?:disposition|encoding|length|range|type)|etag|expires|last-modified|location)$/;

const encodeHeader = (value: string) => value.toWellFormed().replace(/[^\t\x20-\x7e]+/g, encodeURIComponent);

export async function sendReply(req: Request, res: Response, reply: Reply): Promise<void> {
  const { body, results = [] } = reply;
  res.statusCode = reply.status;
  if (reply.download !== undefined) res.attachment(reply.download.toWellFormed());
  if (reply.type !== undefined) res.setHeader('Content-Type', reply.type);
  res.setHeader('X-Content-Type-Options', 'nosniff');
  for (const name in reply.headers) res.setHeader(name, encodeHeader(reply.headers[name] as string));
  for (const result of results) addOwnHeaders(req, res, result);
  if (reply.vary && res.hasHeader('Vary')) res.vary(reply.vary);
  else if (reply.vary) res.setHeader('Vary', reply.vary);

  if (typeof body !== 'object' || body instanceof Uint8Array) return sendWhole(res, inBytes(body ?? ''));
  if ('pipe' in body) return sendStream(req, res, body);
  // Without this a cache would guess from the file's age how long it may go without asking.
  if (!res.hasHeader('Cache-Control')) res.setHeader('Cache-Control', 'no-cache');
  return new Promise((resolve, reject) => {
    const options = { dotfiles: 'allow', cacheControl: false } as const;
    res.sendFile(body.path, options, (error) => (error && !isHangUp(error) ? reject(error) : resolve()));
  });
}

function addOwnHeaders(req: Request, res: Response, { headers, cookies }: Result): void {
  for (const [name, value] of headers) {
    const encoded = typeof value === 'string' ? encodeHeader(value) : value.map(encodeHeader);
    if (/^(?:set-cookie|vary)$/i.test(name)) res.append(name, encoded);
    else res.setHeader(name, encoded);
  }
  for (const [name, value, options] of cookies) {
    const jar = new Cookies(req, res);
    if (value === null) jar.clear(name, options);
    else jar.set(name, value, options);
  }
}

/** Takes back the headers that describe an answer which has failed, since its error page must not have them. */
export function retractReply(res: Response): void {
  if (res.headersSent) return;
  res.statusCode = 200;
  for (const name of res.getHeaderNames()) if (OF_ONE_REPLY.test(name)) res.removeHeader(name);
  // What was to be cached for a year was the answer.
  if (!/no-store/.test(String(res.getHeader('Cache-Control')))) res.removeHeader('Cache-Control');
}

const scratch = Buffer.allocUnsafeSlow(2 ** 17);

/** Encodes text beyond Latin-1 in one pass, since Node takes nearly as long again to count its bytes. */
function inBytes(body: string | Uint8Array): string | Uint8Array {
  const isWide = typeof body === 'string' && body.length * 3 <= scratch.length && /[\u0100-\uffff]/.test(body);
  return isWide ? Buffer.copyBytesFrom(scratch, 0, scratch.write(body)) : body;
}

function sendWhole(res: Response, body: string | Uint8Array): void {
  if (res.statusCode !== 204 && res.statusCode !== 304) res.setHeader('Content-Length', Buffer.byteLength(body));
  // Even for a client that has hung up, this fixes the headers, cookies included, for a repeat of its request.
  if (res.destroyed) res.writeHead(res.statusCode);
  res.end(body);
}

function sendStream(req: Request, res: Response, source: Readable): Promise<void> {
  return new Promise((resolve, reject) => {
    if (res.destroyed) return resolve();
    res.once('close', resolve);
    if (req.method === 'HEAD') return void res.end();
    finished(source, { writable: false }).catch((error) => (isHangUp(error) ? res.destroy() : reject(error)));
    source.pipe(res);
  });
}

function isHangUp({ code, syscall }: NodeJS.ErrnoException): boolean {
  return code === 'ECONNABORTED' || code === 'ERR_STREAM_PREMATURE_CLOSE' || syscall === 'write';
}
