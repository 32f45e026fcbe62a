import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import tsconfig from '../../tsconfig.json' with { type: 'json' };
import { root } from '../support/compiler.js';
import { newFolder } from '../support/folders.js';

const FOR_NODE = {
  absWorkingDir: root,
  bundle: true,
  keepNames: true,
  format: 'esm',
  platform: 'node',
  // The CommonJS dependencies need a `require` for Node's own modules.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
};

/**
 * Makes a copy of the package that lasts until the test file ends, with the source and its dependencies in a few files.
 * A process starts from it several times as fast as from hundreds of modules. Gives the command's file, and the file for
 * each name that an app imports.
 */
export function bundlePackage() {
  const folder = newFolder();
  copyFileSync(join(root, 'package.json'), join(folder, 'package.json'));
  for (const name of ['node_modules', ...manifest.files.filter((each) => each !== 'dist')]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    symlinkSync(join(root, name), join(folder, name), 'junction');
  }

  const sources = Object.entries(tsconfig.compilerOptions.paths);
  buildSync({
    ...FOR_NODE,
    entryPoints: ['framework/cli/bin.ts', 'framework/cli/probe.ts', ...new Set(sources.map(([, [path]]) => path))],
    outdir: join(folder, 'dist'),
    splitting: true,
    external: Object.keys(manifest.peerDependencies),
    // The command looks for the probe beside the file that holds its own code.
    chunkNames: 'framework/cli/[hash]',
  });

  const built = (path) => join(folder, 'dist', path.replace(/\.ts$/, '.js'));
  const paths = Object.fromEntries(sources.map(([name, [path]]) => [name, [built(path)]]));
  return { bin: join(folder, manifest.bin.formbean), paths };
}

/** Compiles an app's TypeScript to one module, which imports formbean from the `paths` that `bundlePackage` gave. */
export function bundleApp(source, paths) {
  const { outputFiles } = buildSync({
    ...FOR_NODE,
    stdin: { contents: source, loader: 'ts', resolveDir: root },
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    alias: Object.fromEntries(Object.entries(paths).map(([name, [path]]) => [name, pathToFileURL(path).href])),
    external: ['file:*'],
    write: false,
  });
  return outputFiles[0].text;
}
