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

const NO_BYTES = Buffer.alloc(0);

export interface BodyStream {
  /** The bytes, decompressed. */
  readonly bytes: Readable;
  readonly isCompressed: boolean;
  /** Call this when reading has ended, well or badly. */
  close(): void;
}

/** Middleware in front that listens to the body has set it flowing. It is held until it is read here too. */
export function holdBody(req: IncomingMessage): void {
  if (req.readableFlowing) req.pause();
}

/** Lets a body that is not read here flow on to those who listen. */
export function releaseBody(req: IncomingMessage): void {
  if (req.listenerCount('data') > 0) req.resume();
}

/**
 * Opens a request's body, and calls `fail` if the client hangs up, stalls or sends more than `maxPlain` bytes.
 * A compressed body gets no more than `limits.body`, sent or unpacked, or a few kilobytes could fill a disk.
 */
export function openBody(
  req: IncomingMessage,
  limits: Limits,
  maxPlain: number,
  fail: (error: HttpError) => void,
): BodyStream {
  const encoding = req.headers['content-encoding']?.toLowerCase() || 'identity';
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor && encoding !== 'identity') throw new HttpError(415, 'http.encoding', encoding);
  const cutOff = () => new HttpError(400, 'http.brokenBody', 'HTTP');
  if (req.destroyed) throw cutOff();

  const maxSent = decompressor ? limits.body : maxPlain;
  let sent = 0;
  const idle = setTimeout(() => fail(new HttpError(408)), limits.idleTime);
  const onData = (chunk: Buffer) => {
    idle.refresh();
    sent += chunk.length;
    if (sent > maxSent) fail(pastLimit(limits, 'body'));
  };
  const onClose = () => req.readableEnded || fail(cutOff());
  req.on('data', onData).on('close', onClose).resume();
  if (decompressor) req.pipe(decompressor).on('error', () => fail(new HttpError(400, 'http.brokenBody', encoding)));

  return {
    bytes: decompressor ?? req,
    isCompressed: decompressor !== undefined,
    close() {
      clearTimeout(idle);
      req.off('data', onData).off('close', onClose);
      if (!req.readableEnded) req.unpipe().resume();
      decompressor?.destroy();
    },
  };
}

/** Reads a whole body into memory, within `limits.body`. */
export function readBytes(req: IncomingMessage, limits: Limits): Buffer | Promise<Buffer> {
  const { 'content-length': declared, 'content-encoding': encoding } = req.headers;
  if (Number(declared) > limits.body) throw pastLimit(limits, 'body');
  // A form usually arrives whole with its headers, and then needs neither listeners nor a timer.
  if (encoding !== undefined || req.readableLength !== Number(declared) || req.readableEncoding)
    return collectBytes(req, limits);
  const bytes: Buffer = req.read();
  req.resume();
  return bytes;
}

function collectBytes(req: IncomingMessage, limits: Limits): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let bytes: Buffer = NO_BYTES;
    let size = 0;
    const fail = (error: HttpError) => {
      body.bytes.off('data', onData);
      body.close();
      reject(error);
    };
    // The chunks are not kept, since a client can send a million, and each costs a hundred bytes of heap or more.
    const onData = (chunk: Buffer) => {
      const start = size;
      size += chunk.length;
      if (size > limits.body) return fail(pastLimit(limits, 'body'));
      if (start === 0) bytes = chunk;
      else {
        if (size > bytes.length) bytes = Buffer.concat([bytes], Math.min(2 * size, limits.body));
        bytes.set(chunk, start);
      }
    };
    const body = openBody(req, limits, limits.body, fail);
    body.bytes.on('data', onData).on('end', () => {
      body.close();
      resolve(size === bytes.length ? bytes : bytes.subarray(0, size));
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
