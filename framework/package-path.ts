import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// The source and the build lie at different depths, so the root is found through the package's own name.
const root = dirname(createRequire(import.meta.url).resolve('formbean/package.json'));

/** The absolute path of a file or folder that ships in this package. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
