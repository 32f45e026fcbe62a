import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Outside production, a secret is kept in the data folder, so that restarts and other processes share it.
 * Otherwise there is none, and formbean reads FORMBEAN_SECRET.
 */
export function developmentSecret(dataDirectory: string): string | undefined {
  if (process.env.FORMBEAN_SECRET || process.env.NODE_ENV === 'production') return undefined;
  const path = join(dataDirectory, 'secret');
  // A link appears whole or not at all, so of two processes that start together, one wins and both read its secret.
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, randomBytes(32).toString('hex'), { mode: 0o600 });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
  return readFileSync(path, 'utf8');
}
