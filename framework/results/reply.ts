import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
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

const encodeHeader = (value: string) => value.toWellFormed().replace(/[^\t\x20-\x7e]+/g, encodeURIComponent);

export async function sendReply(req: Request, res: Response, reply: Reply): Promise<void> {
  const { body, results = [] } = reply;
  res.statusCode = reply.status;
  if (reply.download !== undefined) res.attachment(reply.download.toWellFormed());
  if (reply.type !== undefined) res.setHeader('Content-Type', reply.type);
  res.setHeader('X-Content-Type-Options', 'nosniff');
  for (const name in reply.headers) res.setHeader(name, encodeHeader(reply.headers[name] as string));
  for (const [name, value] of results.flatMap(({ headers }) => headers)) {
    res.setHeader(name, typeof value === 'string' ? encodeHeader(value) : value.map(encodeHeader));
  }
  if (reply.vary && res.hasHeader('Vary')) res.vary(reply.vary);
  else if (reply.vary) res.setHeader('Vary', reply.vary);
  for (const [name, value, options] of results.flatMap(({ cookies }) => cookies)) {
    const cookies = new Cookies(req, res);
    if (value === null) cookies.clear(name, options);
    else cookies.set(name, value, options);
  }

  if (typeof body !== 'object' || body instanceof Uint8Array) return sendWhole(res, body ?? '');
  if ('pipe' in body) return sendStream(req, res, body);
  return new Promise((resolve, reject) => {
    const options = { dotfiles: 'allow', cacheControl: false } as const;
    res.sendFile(body.path, options, (error) => (error && !isHangUp(error) ? reject(error) : resolve()));
  });
}

function sendWhole(res: Response, body: string | Uint8Array): void {
  if (res.statusCode !== 204 && res.statusCode !== 304) res.setHeader('Content-Length', Buffer.byteLength(body));
  // Even for a client that has hung up, this fixes the headers, cookies included, for a repeat of its request.
  if (res.destroyed) res.writeHead(res.statusCode);
  res.end(body);
}

async function sendStream(req: Request, res: Response, source: Readable): Promise<void> {
  if (req.method === 'HEAD') {
    source.destroy();
    res.end();
    return;
  }
  await pipeline(source, res).catch((error) => {
    if (!isHangUp(error)) throw error;
  });
}

function isHangUp(error: NodeJS.ErrnoException): boolean {
  const hangUps = ['ECONNABORTED', 'ERR_STREAM_PREMATURE_CLOSE', 'ERR_STREAM_UNABLE_TO_PIPE'];
  return hangUps.includes(error.code ?? '') || error.syscall === 'write';
}
