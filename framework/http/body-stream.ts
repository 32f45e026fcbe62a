import type { IncomingMessage } from 'node:http';
import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { HttpError } from './http-error.js';
import { type Limits, pastLimit } from './limits.js';

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export interface BodyStream {
  /** The bytes, decompressed. */
  readonly bytes: Readable;
  /** Call this when reading has ended, well or badly. */
  close(): void;
}

/** Opens a request's body, and calls `fail` if the client hangs up, stalls or sends more than `maxSent` bytes. */
export function openBody(
  req: IncomingMessage,
  limits: Limits,
  maxSent: number,
  fail: (error: HttpError) => void,
): BodyStream {
  const encoding = req.headers['content-encoding']?.toLowerCase() ?? 'identity';
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor && encoding !== 'identity') throw new HttpError(415, 'http.encoding', encoding);
  const cutOff = () => new HttpError(400, 'http.brokenBody', 'HTTP');
  if (req.destroyed) throw cutOff();

  let sent = 0;
  const idle = setTimeout(() => fail(new HttpError(408)), limits.idleTime);
  const onData = (chunk: Buffer) => {
    idle.refresh();
    sent += chunk.length;
    if (sent > maxSent) fail(pastLimit(limits, 'body'));
  };
  const onClose = () => req.readableEnded || fail(cutOff());
  req.on('data', onData).on('close', onClose);
  if (decompressor) req.pipe(decompressor).on('error', () => fail(new HttpError(400, 'http.brokenBody', encoding)));

  return {
    bytes: decompressor ?? req,
    close() {
      clearTimeout(idle);
      req.off('data', onData).off('close', onClose);
      if (!req.readableEnded) req.unpipe().resume();
      decompressor?.destroy();
    },
  };
}

/** Reads a whole body into memory, within `limits.body`. */
export function readBytes(req: IncomingMessage, limits: Limits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(req.headers['content-length']) > limits.body) throw pastLimit(limits, 'body');
    const chunks: Buffer[] = [];
    let size = 0;
    const fail = (error: HttpError) => {
      body.bytes.off('data', onData);
      body.close();
      reject(error);
    };
    const onData = (chunk: Buffer) => {
      size += chunk.length;
      if (size > limits.body) fail(pastLimit(limits, 'body'));
      else chunks.push(chunk);
    };
    const body = openBody(req, limits, limits.body, fail);
    body.bytes.on('data', onData).on('end', () => {
      body.close();
      resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks));
    });
  });
}

/**
 * After an early answer the rest of the body is thrown away for a while, since a client that is cut off while it
 * still sends never sees the answer. One that goes on for longer loses its connection.
 */
export function discardRest(req: IncomingMessage, limits: Limits): void {
  if (req.complete || req.destroyed) return;
  const timer = setTimeout(() => req.complete || req.destroy(), limits.idleTime).unref();
  req.once('close', () => clearTimeout(timer)).resume();
}
