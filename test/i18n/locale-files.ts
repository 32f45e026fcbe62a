import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Locales } from '../../framework/i18n/locales.js';

/** A directory with these files, which lasts as long as the test. */
export function directoryWith(files) {
  const directory = mkdtempSync(join(tmpdir(), 'formbean-locales-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  return directory;
}

export function localesWith(files, options = {}, timeZone = 'UTC') {
  return new Locales({ directory: directoryWith(files), ...options }, timeZone);
}
