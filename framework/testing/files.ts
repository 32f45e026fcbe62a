import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { lookup } from 'mime-types';
import type { TestFile } from './page-api.js';

export interface PickedFile {
  name: string;
  type: string;
  content: Buffer;
}

const UNKNOWN_TYPE = 'application/octet-stream';

/** What a browser sends for a file input that was left alone. */
export const NO_FILE: PickedFile = { name: '', type: UNKNOWN_TYPE, content: Buffer.alloc(0) };

export function pickFile(file: TestFile | string): PickedFile {
  if (typeof file === 'string') return pickFile({ name: basename(file), content: readFileSync(file) });
  return { name: file.name, type: file.type || lookup(file.name) || UNKNOWN_TYPE, content: Buffer.from(file.content) };
}
