import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../package-path.js';
import { CommandError } from './command.js';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly files: readonly string[];
  readonly engines: Readonly<Record<string, string>>;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
}

/** Packs the running copy of formbean inside an empty folder, and gives the archive's path. */
export function packOwnPackage(folder: string): string {
  if (!existsSync(packagePath('dist')))
    throw new CommandError(`This copy of formbean is not built. Run \`npm install\` in ${packagePath()} first.`);

  const manifest = ownManifest();
  const copy = join(folder, 'package');
  mkdirSync(copy);
  for (const name of [...manifest.files, 'README.md', 'LICENSE'].filter((each) => existsSync(packagePath(each))))
    cpSync(packagePath(name), join(copy, name), { recursive: true, dereference: true });
  // npm 10 runs `prepare` even with --ignore-scripts, and an installed copy has no source to build from.
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, undefined, 2));

  // On Windows npm is a batch file, which only a shell can start.
  const { stderr, error } = spawnSync('npm pack --pack-destination . --loglevel error', {
    cwd: copy,
    shell: true,
    encoding: 'utf8',
  });
  const archive = join(copy, `${manifest.name}-${manifest.version}.tgz`);
  if (existsSync(archive)) return archive;
  throw new CommandError(
    `\`npm pack\` could not pack formbean. Is npm on the PATH?\n${error?.message ?? stderr.trim()}`,
  );
}
