import type { Manifest } from './own-package.js';

/** The package.json of a new app. `archive` is the path of the packed formbean inside it. */
export function appManifest(folderName: string, archive: string, own: Manifest): object {
  // With formbean's own ranges, npm installs one copy of each package for both.
  const ranges = { ...own.devDependencies, ...own.dependencies };
  const pick = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ranges[name]]));
  return {
    name: packageName(folderName, Object.keys(ranges)),
    private: true,
    type: 'module',
    engines: own.engines,
    scripts: {
      start: 'node --import tsx src/server.ts',
      dev: 'tsx watch --clear-screen=false --include locales src/server.ts',
      test: 'node --import tsx --test test/*.test.ts',
      typecheck: 'tsc',
      routes: 'formbean routes',
      check: 'formbean check',
    },
    dependencies: { ...pick('class-validator', 'express'), formbean: `file:${archive}`, ...pick('tsx') },
    devDependencies: pick('@types/express', '@types/node', 'typescript'),
  };
}

function packageName(folderName: string, taken: readonly string[]): string {
  const words = folderName
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const name = words?.join('-') ?? 'app';
  return name === 'formbean' || taken.includes(name) ? `${name}-app` : name;
}
