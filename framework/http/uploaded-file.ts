import { createReadStream } from 'node:fs';
import { copyFile, mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';

/** A file that a visitor sent. Its bytes are deleted when the request ends, so save what you want to keep. */
export class UploadedFile {
  constructor(
    /** The name on the visitor's machine. It is data: never build a path from it. */
    readonly name: string,
    /** The media type that the visitor's browser claimed. */
    readonly type: string,
    /** The size in bytes. */
    readonly size: number,
    /** The temporary file that holds the bytes. */
    readonly path: string,
  ) {}

  stream(): Readable {
    return createReadStream(this.path);
  }

  bytes(): Promise<Buffer> {
    return readFile(this.path);
  }

  /** The content, read as UTF-8. */
  text(): Promise<string> {
    return readFile(this.path, 'utf8');
  }

  /** Copies the bytes to a lasting place, making its folder if need be. */
  async saveTo(path: string): Promise<void> {
    await mkdir(dirname(path), { recursive: true });
    await copyFile(this.path, path);
  }

  /** Leaves the server's path out of a JSON answer. */
  toJSON(): { name: string; type: string; size: number } {
    return { name: this.name, type: this.type, size: this.size };
  }
}
