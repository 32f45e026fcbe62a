import { HttpError } from './http-error.js';
import { type Limits, pastLimit } from './limits.js';

/** One part of a multipart body, with nothing decoded. Its content must be read to the end before the next part. */
export interface RawPart {
  /** The header lines, with one character for each byte. */
  readonly head: string;
  readonly isEmpty: boolean;
  readonly content: AsyncIterable<Buffer>;
}

export const brokenMultipart = () => new HttpError(400, 'http.brokenBody', 'multipart/form-data');

const MAX_HEAD = 16 * 1024;
/** The usual room for a part's boundary and headers. Each part is charged at least this, which bounds their number. */
const PART_OVERHEAD = 256;
const SPARE_OVERHEAD = 2 ** 20;

/**
 * Cuts a multipart body at its boundaries, and holds no more than a chunk of it.
 * The streaming parsers on npm decode text for themselves and skip a part that they cannot read, both without a sign.
 */
export async function* splitParts(
  source: AsyncIterable<Buffer>,
  boundary: string,
  limits: Limits,
): AsyncGenerator<RawPart> {
  const cutter = new Cutter(source, boundary);
  let room = limits.body + limits.fields * PART_OVERHEAD + SPARE_OVERHEAD;
  const charge = (size: number) => {
    room -= size;
    if (room < 0) throw pastLimit(limits, 'body');
  };

  for await (const preamble of cutter.toBoundary()) charge(preamble.length);
  while (!(await cutter.isClosed())) {
    const part = await openPart(cutter.toBoundary());
    charge(Math.max(part.head.length, PART_OVERHEAD));
    yield part;
  }
  for await (const epilogue of cutter.toEnd()) charge(epilogue.length);
}

async function openPart(chunks: AsyncGenerator<Buffer>): Promise<RawPart> {
  let bytes: Buffer = Buffer.alloc(0);
  let end = -1;
  // Reading goes on to the content's first byte, to learn whether there is any.
  while (end < 0 ? bytes.length <= MAX_HEAD : bytes.length === end + 4) {
    const { done, value } = await chunks.next();
    if (done) {
      // A part with no content may leave out the blank line.
      if (end < 0 && bytes.subarray(-2).toString() === '\r\n') end = bytes.length - 2;
      break;
    }
    bytes = join(bytes, value);
    end = bytes.indexOf('\r\n\r\n');
  }
  if (end < 0 || end > MAX_HEAD) throw brokenMultipart();

  const first = bytes.subarray(end + 4);
  async function* content() {
    yield first;
    yield* chunks;
  }
  return { head: bytes.toString('latin1', 0, end), isEmpty: first.length === 0, content: content() };
}

const join = (first: Buffer, second: Buffer) => (first.length === 0 ? second : Buffer.concat([first, second]));

class Cutter {
  readonly #source: AsyncIterator<Buffer>;
  readonly #delimiter: Buffer;
  /** What has come and is not yet handed on. The first boundary need not have a line break before it, so it gets one. */
  #held: Buffer = Buffer.from('\r\n');

  constructor(source: AsyncIterable<Buffer>, boundary: string) {
    this.#source = source[Symbol.asyncIterator]();
    this.#delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  }

  /** Gives the bytes before the next boundary, and moves past it. */
  async *toBoundary(): AsyncGenerator<Buffer> {
    for (;;) {
      const held = this.#held;
      const found = held.indexOf(this.#delimiter);
      // The last bytes may be the start of a boundary, so they wait for the next chunk.
      const end = found < 0 ? Math.max(0, held.length - this.#delimiter.length + 1) : found;
      this.#held = held.subarray(found < 0 ? end : end + this.#delimiter.length);
      if (end > 0) yield held.subarray(0, end);
      if (found >= 0) return;
      await this.#readMore();
    }
  }

  /** Whether the boundary just passed is the last one. */
  async isClosed(): Promise<boolean> {
    while (this.#held.length < 2) await this.#readMore();
    return this.#held.toString('latin1', 0, 2) === '--';
  }

  async *toEnd(): AsyncGenerator<Buffer> {
    for (let next = await this.#source.next(); !next.done; next = await this.#source.next()) yield next.value;
  }

  async #readMore(): Promise<void> {
    const { done, value } = await this.#source.next();
    if (done) throw brokenMultipart();
    this.#held = join(this.#held, value);
  }
}
