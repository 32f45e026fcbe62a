import { copyFile, mkdir, open, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type ByteSize, parseSize } from '../../http/byte-size.js';
import type { KeptUpload, UploadStore } from './upload-store.js';

export interface FolderUploadOptions {
  /** The space for one visitor's files. Default: 50 MiB. */
  perVisitor?: ByteSize;
  /** The space for all files. Default: 1 GiB. */
  total?: ByteSize;
}

/** A small file counts as this much, which bounds the number of files too. */
const LEAST_SPACE = 64 * 1024;
const SWEEP_EVERY = 5 * 60_000;

// All that is known of a file stands in its name, so one listing tells what has expired and what space is taken.
const nameOf = ({ visitor, id, size, expires }: KeptUpload) => `${visitor}-${id}-${size}-${expires}.kept`;

function parseName(name: string): KeptUpload[] {
  const [, visitor, id = '', size, expires] = /^([\da-f]+)-([\da-f]+)-(\d+)-(\d+)\.kept$/.exec(name) ?? [];
  return visitor === undefined ? [] : [{ visitor, id, size: Number(size), expires: Number(expires) }];
}

const spaceOf = (uploads: KeptUpload[]) => uploads.reduce((sum, { size }) => sum + Math.max(size, LEAST_SPACE), 0);

/** Keeps uploads in a folder, which several processes may share. */
export function folderUploadStore(directory: string, options: FolderUploadOptions = {}): UploadStore {
  const perVisitor = parseSize(options.perVisitor ?? '50mb', 'perVisitor');
  const total = parseSize(options.total ?? '1gb', 'total');
  const pathOf = (upload: KeptUpload) => join(directory, nameOf(upload));
  const remove = (upload: KeptUpload) => rm(pathOf(upload), { force: true });

  /** Removes what has expired, and lists the rest. */
  async function sweep(): Promise<KeptUpload[]> {
    const uploads = (await readdir(directory)).flatMap(parseName);
    const now = Date.now();
    await Promise.all(uploads.filter(({ expires }) => expires <= now).map(remove));
    return uploads.filter(({ expires }) => expires > now);
  }
  // Until the first file is kept there is no folder, and so nothing to sweep.
  setInterval(() => sweep().catch(() => {}), SWEEP_EVERY).unref();

  return {
    async put(upload, file) {
      await mkdir(directory, { recursive: true, mode: 0o700 });
      // The name is taken before the space is counted, so two processes cannot both take the last of it.
      await writeFile(pathOf(upload), '', { flag: 'wx', mode: 0o600 });
      let isKept = false;
      try {
        const uploads = await sweep();
        if (
          spaceOf(uploads) > total ||
          spaceOf(uploads.filter(({ visitor }) => visitor === upload.visitor)) > perVisitor
        )
          return false;
        await copyFile(file.path, pathOf(upload));
        isKept = true;
        return true;
      } finally {
        if (!isKept) await remove(upload);
      }
    },

    async open(upload) {
      try {
        return (await open(pathOf(upload))).createReadStream();
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
        throw error;
      }
    },

    delete: remove,
  };
}
