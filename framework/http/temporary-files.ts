import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, readlinkSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const PREFIX = 'formbean-upload-';
const HOUR = 3_600_000;
const SWEEP_EVERY = 5 * 60_000;

/** Names the processes whose ids can be looked up from here. Containers may share a folder and a host name. */
const MACHINE = createHash('sha256')
  .update(hostname() + (existsSync('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : ''))
  .digest('hex')
  .slice(0, 12);

/** The files that one request has put on disk. */
export class TemporaryFiles {
  readonly #directory: string;
  readonly #written: Promise<string>[] = [];

  constructor(directory: string) {
    this.#directory = directory;
  }

  async write(source: Readable): Promise<{ path: string; size: number }> {
    const path = join(this.#directory, `${PREFIX}${MACHINE}.${process.pid}.${randomUUID()}`);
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

const swept = new Set<string>();

/** Removes the files that a killed process has left in a folder: now, and every five minutes. */
export function sweepTemporaryFiles(directory: string): void {
  const sweep = async () => {
    for (const name of await readdir(directory).catch(() => [])) {
      // Another process may remove the file first, or it may be another user's.
      if (name.startsWith(PREFIX)) await removeIfAbandoned(directory, name).catch(() => {});
    }
  };
  void sweep();
  if (!swept.has(directory)) setInterval(sweep, SWEEP_EVERY).unref();
  swept.add(directory);
}

/** Another machine's process cannot be asked, and a process id may have been used again, so age counts too. */
async function removeIfAbandoned(directory: string, name: string): Promise<void> {
  const [machine, pid] = name.slice(PREFIX.length).split('.');
  const longestAge = machine !== MACHINE ? HOUR : isRunning(Number(pid)) ? 24 * HOUR : Number.NEGATIVE_INFINITY;
  const path = join(directory, name);
  if (Date.now() - (await stat(path)).mtimeMs > longestAge) await rm(path);
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
