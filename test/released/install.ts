import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { newFolder } from '../support/folders.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

export const COMPILER = join(root, 'node_modules/typescript/bin/tsc');

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Runs a command and gives what it printed. If it fails, that is in the error. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`\`${command} ${args.join(' ')}\` failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A folder that finds the checkout's packages. It lies outside, where 'formbean' cannot lead back to the source. */
function outsideFolder() {
  const parent = newFolder();
  symlinkSync(join(root, 'node_modules'), join(parent, 'node_modules'), 'junction');
  mkdirSync(join(parent, 'project'));
  return join(parent, 'project');
}

function requireCommit(commit) {
  const git = (...args) => spawnSync('git', args, { cwd: root, encoding: 'utf8' });
  if (git('cat-file', '-e', `${commit}^{commit}`).status === 0) return;
  const fix =
    git('rev-parse', '--is-shallow-repository').stdout?.trim() === 'true'
      ? 'This clone is shallow. Run `git fetch --unshallow`.'
      : 'Run these tests in a full clone, with git installed, and check test/released/releases.ts.';
  throw new Error(`The released commit ${commit} is not in the git history. ${fix}`);
}

function requirePackages(commit, { dependencies }) {
  const missing = Object.keys(dependencies).filter((name) => !existsSync(join(root, 'node_modules', name)));
  if (missing.length === 0) return;
  throw new Error(
    `The released commit ${commit} needs packages that are not installed: ${missing.join(', ')}. Keep them in devDependencies.`,
  );
}

/** Takes a released commit from git and builds it. Gives its folder. */
export function buildRelease(commit) {
  requireCommit(commit);
  const folder = outsideFolder();
  run(root, 'git', 'archive', '--output', join(folder, '../release.tar'), commit);
  run(folder, 'tar', '-xf', '../release.tar');
  requirePackages(commit, readJson(folder, 'package.json'));
  // A release cannot be changed to suit a later compiler or later type packages, so its types are not checked.
  const onlyCode = ['--noCheck', '--declaration', 'false', '--stripInternal', 'false'];
  run(folder, process.execPath, COMPILER, '-p', 'tsconfig.build.json', ...onlyCode);
  return folder;
}

let isBuilt = false;

/** Builds the checkout as it is now, once for each test file. Gives its folder. */
export function buildToday() {
  if (!isBuilt) run(root, 'npm', 'run', 'build');
  isBuilt = true;
  return root;
}

/**
 * A project with the demo and the template of one build, the test app, and another build's published files as its
 * formbean. Gives its folder.
 */
export function install({ programs, formbean }) {
  const folder = outsideFolder();
  for (const path of ['package.json', ...readJson(formbean, 'package.json').files])
    cpSync(join(formbean, path), join(folder, 'node_modules/formbean', path), { recursive: true });
  for (const name of ['demo', 'template']) cpSync(join(programs, name), join(folder, name), { recursive: true });
  cpSync(fileURLToPath(new URL('app', import.meta.url)), join(folder, 'app'), { recursive: true });

  // Without `paths`, the compiler and tsx find formbean through its exports, as they do in any app.
  const { paths: _paths, ...compilerOptions } = readJson(programs, 'tsconfig.json').compilerOptions;
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (const path of ['package.json', 'template/package.json'])
    writeFileSync(join(folder, path), JSON.stringify({ private: true, type: 'module' }));
  return folder;
}

/** A release's programs twice: in `old` with the release's own formbean, and in `next` with today's. */
export function installBoth(commit) {
  const release = buildRelease(commit);
  return {
    release,
    old: install({ programs: release, formbean: release }),
    next: install({ programs: release, formbean: buildToday() }),
  };
}
