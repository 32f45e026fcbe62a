import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import busboy from 'busboy';
import { openBody } from './body-stream.js';
import { type Decode, decodeUtf8 } from './charset.js';
import { HttpError } from './http-error.js';
import { joinSmallChunks } from './join-small-chunks.js';
import { type Limits, pastLimit } from './limits.js';
import type { TemporaryFiles } from './temporary-files.js';
import { UploadedFile } from './uploaded-file.js';

export type Entry = readonly [name: string, value: string | UploadedFile];

/** Room for the boundary and headers of a part, and for file bytes that are read but not yet counted as such. */
const PART_OVERHEAD = 256;
const IN_FLIGHT = 2 ** 20;

const broken = () => new HttpError(400, 'http.brokenBody', 'multipart/form-data');

/** Browsers percent-encode these three in the names of parts and files, and nothing else. */
const unescapeName = (name: string) => name.replace(/%(22|0D|0A)/g, decodeURIComponent);

/** Reads a multipart form, streaming each file to disk. */
export function readMultipart(
  req: IncomingMessage,
  limits: Limits,
  decode: Decode,
  files: TemporaryFiles,
): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const parser = createParser(req, limits, decode === decodeUtf8 ? 'utf8' : 'latin1');
    const recode = (text: string) => (decode === decodeUtf8 ? text : decode(Buffer.from(text, 'latin1')));
    const entries: (Entry | Promise<Entry | undefined>)[] = [];
    const sizes = { all: 0, text: 0, files: 0 };
    let fileCount = 0;
    let failed = false;

    const fail = (error: unknown) => {
      if (failed) return;
      failed = true;
      body.close();
      // The parser may be in the middle of a chunk. Destroying it ends the file that it is writing.
      process.nextTick(() => parser.destroy(broken()));
      reject(error);
    };
    const maxText = limits.body + limits.fields * PART_OVERHEAD + IN_FLIGHT;
    const body = openBody(req, limits, maxText + limits.files * limits.fileSize, fail);

    const addText = (name: string, value: string) => {
      sizes.text += Buffer.byteLength(name) + Buffer.byteLength(value);
      if (sizes.text > limits.body) fail(pastLimit(limits, 'body'));
      else if (entries.length >= limits.fields) fail(pastLimit(limits, 'fields'));
    };

    const saveFile = async (name: string, stream: Readable, fileName: string, type: string) => {
      const saved = files.write(stream);
      stream.on('limit', () => fail(pastLimit(limits, 'fileSize')));
      stream.on('data', (chunk: Buffer) => {
        sizes.files += chunk.length;
      });
      const { path, size } = await saved;
      return [name, new UploadedFile(fileName, type, size, path)] as const;
    };

    parser.on('field', (name = '', value, { valueTruncated }) => {
      // The parser gives no value for a part in a charset that it does not know.
      if (value === undefined) return fail(new HttpError(415, 'http.detail.415', 'text/plain; charset=utf-8'));
      if (valueTruncated) return fail(pastLimit(limits, 'body'));
      addText(name, value);
      entries.push([unescapeName(recode(name)), recode(value)]);
    });
    parser.on('file', (name = '', stream, { filename = '', mimeType }) => {
      // The stream also ends with the error of the disk that it is written to, which is no fault of the client's.
      stream.on('error', (error) => fail('syscall' in error ? error : broken()));
      addText(name, filename);
      if (filename && ++fileCount > limits.files) fail(pastLimit(limits, 'files'));
      // A file input that was left untouched arrives as a part with no file name.
      if (failed || !filename) {
        entries.push(Promise.resolve(undefined));
        stream.resume();
        return;
      }
      const entry = saveFile(unescapeName(recode(name)), stream, unescapeName(recode(filename)), mimeType);
      entries.push(entry.catch((error) => void fail(error)));
    });
    parser.on('error', () => fail(broken()));
    parser.on('finish', async () => {
      body.close();
      resolve((await Promise.all(entries)).filter((entry) => entry !== undefined));
    });

    body.bytes.pipe(joinSmallChunks()).pipe(parser);
    body.bytes.on('data', (chunk: Buffer) => {
      sizes.all += chunk.length;
      const isTooMuch = body.isCompressed ? sizes.all > limits.body : sizes.all - sizes.files > maxText;
      if (isTooMuch) fail(pastLimit(limits, 'body'));
    });
  });
}

function createParser(req: IncomingMessage, limits: Limits, charset: string): busboy.Busboy {
  try {
    return busboy({
      headers: req.headers,
      defCharset: charset,
      defParamCharset: charset,
      // The parser reports a part that reaches its limit, and a part of exactly our limit is allowed.
      limits: { fieldSize: limits.body + 1, fileSize: limits.fileSize + 1 },
    });
  } catch {
    throw broken();
  }
}
