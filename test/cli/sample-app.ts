import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from '../support/compiler.js';
import { bundleApp, bundlePackage } from './bundle.js';

const { bin, paths } = bundlePackage();

/** Writes files into a folder that lasts until the test ends. `formbean` runs the command line there. */
export function sampleFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'formbean-cli-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof text === 'string' ? text : JSON.stringify(text));
  }
  const formbean = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
    return { status, stderr, lines: stdout.split('\n').slice(0, -1) };
  };
  return { folder, formbean };
}

/** As `sampleFolder`, for an app that has the checkout's packages and the bundled formbean. */
export function sampleApp(files) {
  const tsconfig = { extends: join(root, 'tsconfig.json'), compilerOptions: { paths }, include: ['.'] };
  const sample = sampleFolder({ 'package.json': { type: 'module' }, 'tsconfig.json': tsconfig, ...files });
  symlinkSync(join(root, 'node_modules'), join(sample.folder, 'node_modules'), 'junction');
  return sample;
}

/** As `sampleApp`, with the TypeScript `source` compiled to server.js. It starts sooner, since it needs no tsx. */
export function compiledApp(source, files = {}) {
  return sampleFolder({ 'package.json': { type: 'module' }, 'server.js': bundleApp(source, paths), ...files });
}
