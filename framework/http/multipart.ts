import { rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { openBody } from './body-stream.js';
import { CHARSET_FIELD, type Decode, decoderFor, encodingOf, formDecoderFor } from './charset.js';
import { HttpError } from './http-error.js';
import { joinSmallChunks } from './join-small-chunks.js';
import { type Limits, pastLimit } from './limits.js';
import { decodeName, type PartHeaders, parsePartHeaders, type RawName } from './multipart-headers.js';
import { brokenMultipart, splitParts } from './multipart-parts.js';
import type { TemporaryFiles } from './temporary-files.js';
import { UploadedFile } from './uploaded-file.js';

export type Entry = readonly [name: string, value: string | UploadedFile];

/** A file past `limits.fileSize`, whose bytes were thrown away. */
export interface OversizedFile {
  /** The name that it was posted under. */
  readonly field: string;
  readonly fileName: string;
}

export interface MultipartForm {
  readonly entries: Entry[];
  readonly oversized: OversizedFile[];
}

/** What the request's Content-Type says. */
export interface MultipartFormat {
  readonly boundary: string;
  readonly charset: string | undefined;
}

interface Part {
  readonly name: RawName;
  readonly headers: PartHeaders;
  readonly content: Buffer | { readonly path: string; readonly size: number } | 'oversized';
}

/** What browsers call a Blob that a script sends without a name. */
const NAMELESS_FILE = 'blob';

/** Reads a multipart form from its request, streaming each file to disk. */
export async function readMultipart(
  req: IncomingMessage,
  format: MultipartFormat,
  limits: Limits,
  files: TemporaryFiles,
): Promise<MultipartForm> {
  // The error reaches the parser with its next read, which may be later than the event.
  const chunks = joinSmallChunks().on('error', () => {});
  // The parser counts each byte against one limit or another, so the whole needs none.
  const body = openBody(req, limits, Number.POSITIVE_INFINITY, (error) => chunks.destroy(error));
  let unpacked = 0;
  if (body.isCompressed) {
    body.bytes.on('data', (chunk: Buffer) => {
      unpacked += chunk.length;
      if (unpacked > limits.body) chunks.destroy(pastLimit(limits, 'body'));
    });
  }
  try {
    return await parseMultipart(body.bytes.pipe(chunks), format, limits, files);
  } finally {
    body.close();
    chunks.destroy();
  }
}

export async function parseMultipart(
  source: AsyncIterable<Buffer>,
  { boundary, charset }: MultipartFormat,
  limits: Limits,
  files: TemporaryFiles,
): Promise<MultipartForm> {
  const decodeRequest = formDecoderFor(charset);
  const counts = { body: 0, fields: 0, files: 0, discardSize: 0 };
  const count = (limit: keyof typeof counts, more: number) => {
    counts[limit] += more;
    if (counts[limit] > limits[limit]) throw pastLimit(limits, limit === 'discardSize' ? 'fileSize' : limit);
  };

  const readText = async (content: AsyncIterable<Buffer>) => {
    const chunks: Buffer[] = [];
    for await (const chunk of content) {
      count('body', chunk.length);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  };

  const saveFile = async (content: AsyncIterable<Buffer>) => {
    count('files', 1);
    let size = 0;
    async function* withinLimit() {
      for await (const chunk of content) {
        size += chunk.length;
        if (size <= limits.fileSize) yield chunk;
        else count('discardSize', Math.min(chunk.length, size - limits.fileSize));
      }
    }
    const saved = await files.write(Readable.from(withinLimit(), { objectMode: false }));
    if (size <= limits.fileSize) return saved;
    await rm(saved.path, { force: true });
    return 'oversized';
  };

  const parts: Part[] = [];
  for await (const { head, isEmpty, content } of splitParts(source, boundary, limits)) {
    const headers = parsePartHeaders(head);
    const { name, fileName, type } = headers;
    if (!name && isEmpty && !fileName) continue;
    if (!name) throw brokenMultipart();
    count('fields', 1);
    count('body', name.bytes.length + (fileName?.bytes.length ?? 0));
    const isFile = fileName !== undefined || type === 'application/octet-stream';
    // A file input that was left untouched arrives with neither a file name nor content.
    if (isFile && !fileName && isEmpty) continue;
    parts.push({ name, headers, content: await (isFile ? saveFile(content) : readText(content)) });
  }

  const named = parts.find(({ name }) => name.bytes.toString() === CHARSET_FIELD)?.content;
  return decodeParts(parts, Buffer.isBuffer(named) && named.length > 0 ? formDecoderFor(`${named}`) : decodeRequest);
}

function decodeParts(parts: readonly Part[], decodeForm: Decode): MultipartForm {
  const form: MultipartForm = { entries: [], oversized: [] };
  for (const { name, headers, content } of parts) {
    const field = decodeName(name, headers, decodeForm);
    const { charset, type } = headers;
    if (Buffer.isBuffer(content)) {
      if (charset && !encodingOf(charset)) throw new HttpError(415, 'http.detail.415', 'text/plain; charset=utf-8');
      form.entries.push([field, (charset ? decoderFor(charset) : decodeForm)(content)]);
      continue;
    }
    const fileName = withoutFolders(headers.fileName ? decodeName(headers.fileName, headers, decodeForm) : '');
    if (content === 'oversized') form.oversized.push({ field, fileName });
    else form.entries.push([field, new UploadedFile(fileName, type, content.size, content.path)]);
  }
  return form;
}

/** Old browsers send the whole path. A backslash at the very end parts no folders: outside Windows, a name may have it. */
function withoutFolders(path: string): string {
  const steps =
    path
      .split('/')
      .findLast((step) => step !== '')
      ?.split('\\') ?? [];
  const last = steps.findLastIndex((step) => step !== '');
  return /^\.{0,2}$/.test(steps[last] ?? '') ? NAMELESS_FILE : steps.slice(last).join('\\');
}
