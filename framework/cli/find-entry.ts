import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CommandError } from './command.js';

export interface Entry {
  readonly path: string;
  /** The folder of the app's package.json, which is where `npm start` would run it. */
  readonly root: string;
}

const USUAL_NAMES = ['server', 'main', 'index', 'app'].flatMap((name) =>
  ['src/', ''].flatMap((folder) => ['ts', 'tsx', 'js'].map((extension) => `${folder}${name}.${extension}`)),
);

export const isTypeScript = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);

/** The module that starts the app: the one named, or that of the named folder or the working one. */
export function findEntry(given: string | undefined): Entry {
  const place = resolve(given ?? '.');
  if (!existsSync(place)) throw new CommandError(`${given} does not exist. Name the module that starts the app.`);
  if (isFile(place)) return entryAt(place);

  const root = given === undefined ? (packageRoot(place) ?? place) : place;
  const found = [...namedInManifest(root), ...USUAL_NAMES].map((name) => resolve(root, name)).filter(isFile);
  // A script may run a build, which can be older than its source.
  const path = found.find(isTypeScript) ?? found[0];
  if (path) return entryAt(path);
  throw new CommandError(
    `Found no app in ${root}: no dev or start script names a module, and there is none like src/server.ts. Name the module that starts the app.`,
  );
}

function entryAt(path: string): Entry {
  const real = realpathSync(path);
  return { path: real, root: packageRoot(dirname(real)) ?? process.cwd() };
}

function packageRoot(folder: string): string | undefined {
  if (isFile(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageRoot(dirname(folder));
}

function namedInManifest(root: string): string[] {
  const path = join(root, 'package.json');
  if (!isFile(path)) return [];
  try {
    const { scripts, main } = JSON.parse(readFileSync(path, 'utf8'));
    // Modules that are only preloaded stand before the one that is run.
    return [scripts?.dev, scripts?.start, main].flatMap(
      (line) =>
        String(line)
          .match(/[^\s"'=]+\.(?:[cm]?[jt]s|tsx)(?![\w.])/g)
          ?.at(-1) ?? [],
    );
  } catch (error) {
    throw new CommandError(`${path} cannot be read: ${(error as Error).message}`);
  }
}

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();
