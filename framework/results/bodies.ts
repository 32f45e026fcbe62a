import { realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, join, sep } from 'node:path';
import { Readable, type Writable } from 'node:stream';
import mime from 'mime-types';
import { HttpError } from '../http/http-error.js';
import type { Reply } from './reply.js';
import type { ContentOf, StreamSource } from './result.js';

const BYTES = 'application/octet-stream';

/** An error that nothing listens to ends the process. Whoever reads a stream learns of its error all the same. */
export const ignore = (): void => {};

/** By its methods, since the `readable-stream` package has a class of its own. */
export const isNodeStream = (source: unknown): source is Readable =>
  typeof (source as Readable | undefined)?.on === 'function' && typeof (source as Readable).destroy === 'function';

/** Adds `charset=utf-8` to a textual type, and turns an extension into its type. */
export function withCharset(type: string): string {
  return mime.contentType(type) || BYTES;
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'null';
  } catch {
    // A replacer makes every answer slower, so it is used only once a bigint has got in the way.
    return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? String(item) : item));
  }
}

export async function fileReply({ root, name, type, download }: ContentOf<'file'>, status: number): Promise<Reply> {
  const path = await fileInside(root, name).catch(() => undefined);
  if (path === undefined) throw new HttpError(404);
  return {
    status,
    type: withCharset(type ?? (mime.lookup(name) || BYTES)),
    download: download === true ? basename(name) : download || undefined,
    body: { path },
  };
}

async function fileInside(root: string | URL, name: string): Promise<string | undefined> {
  if (isAbsolute(name) || name.split(/[/\\]/).some((part) => part.startsWith('.'))) return undefined;
  const folder = await realpath(root);
  const path = await realpath(join(folder, name));
  return path.startsWith(join(folder, sep)) && (await stat(path)).isFile() ? path : undefined;
}

export async function streamReply(
  { type, source, download }: ContentOf<'stream'>,
  status: number,
  produced: string | undefined,
  res: Writable,
): Promise<Reply> {
  const reply = {
    status,
    type: withCharset(type || produced || BYTES),
    download: download === true ? 'download' : download || undefined,
  };
  if (typeof source === 'string' || source instanceof Uint8Array) return { ...reply, body: source };
  // Read as bytes, a chunk that is neither text nor bytes is the stream's error and not an uncaught one.
  const isBytes = source instanceof Readable && !source.readableObjectMode;
  const body = isBytes ? source : Readable.from(source, { objectMode: false }).on('error', ignore);
  closeWith(res, source);
  if (!isBytes) closeWith(res, body);
  await firstBytes(body, res);
  return { ...reply, body };
}

/** Closes a stream when the response ends, whether it was sent, replaced by a hook or left by the client. */
export function closeWith(res: Writable, source: StreamSource): void {
  const close = () => {
    if (isNodeStream(source)) source.destroy();
    // One that is being read is locked, and is cancelled by its reader.
    else if (source instanceof ReadableStream) source.cancel().catch(ignore);
  };
  if (res.destroyed) close();
  else res.once('close', close);
}

/** Waits for a stream to start, so that one that fails at once can still get an error page. */
function firstBytes(source: Readable, res: Writable): Promise<void> {
  return new Promise((resolve, reject) => {
    if (source.errored) throw source.errored;
    if (source.destroyed || res.destroyed) return resolve();
    const started = () => {
      source.off('readable', started);
      res.off('close', started);
      resolve();
    };
    source.on('readable', started).once('close', started).once('error', reject);
    res.once('close', started);
  });
}
