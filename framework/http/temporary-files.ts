import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** The files that one request has put on disk. */
export class TemporaryFiles {
  readonly #directory: string;
  readonly #written: Promise<string>[] = [];

  constructor(directory: string) {
    this.#directory = directory;
  }

  async write(source: Readable): Promise<{ path: string; size: number }> {
    const path = join(this.#directory, `formbean-upload-${randomUUID()}`);
    const sink = createWriteStream(path, { flags: 'wx', mode: 0o600 });
    // A write that is cut off may not even have opened its file yet, so removal waits for the close.
    this.#written.push(new Promise((resolve) => sink.once('close', () => resolve(path))));
    await pipeline(source, sink);
    return { path, size: sink.bytesWritten };
  }

  async remove(): Promise<void> {
    await Promise.all(this.#written.splice(0).map(async (path) => rm(await path, { force: true })));
  }
}
