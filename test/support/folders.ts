import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const folders = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A folder that lasts until the test file ends. */
export function newFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'formbean-test-')));
  return folders.at(-1);
}

export const temporaryFilesIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('formbean-upload-'));
