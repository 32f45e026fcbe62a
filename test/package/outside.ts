import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, onTestFinished, vi } from 'vitest';
import { root } from '../support/compiler.js';

// What npm and the test runner put in the environment would lead back to the checkout's packages.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle|config_local)_|NODE_(ENV|PATH)$|INIT_CWD$|VITEST|GIT_(DIR|INDEX))/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
    .join(delimiter),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  // npx must find a command in the folder, and never look for a package of that name.
  npm_config_yes: 'false',
};

/** A folder outside the checkout, which lasts until the test file ends. */
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'formbean-package-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** The time for a hook that installs packages. */
export const INSTALL_TIME = 600_000;

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof text === 'string' ? text : JSON.stringify(text));
  }
  return folder;
}

/** Runs a shell script and gives what it printed. If it fails, that is in the error. */
export async function run(folder, script) {
  const { child, output } = start(folder, script);
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`\`${script}\` ended with ${code}:\n${output()}`);
  return output();
}

/** Starts a server on a free port until the test ends. Gives a function for the last address that it printed. */
export async function startServer(folder, script) {
  const { child, output } = start(folder, script, { env: { ...env, PORT: '0' }, detached: true });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    // npm and tsx each start a process of their own, so the whole group is ended.
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
    await closed;
  });
  const address = () => {
    const found = output().match(/http:\/\/127\.0\.0\.1:\d+/g);
    if (!found) throw new Error(`\`${script}\` printed no address:\n${output()}`);
    return found.at(-1);
  };
  await eventually(address);
  return address;
}

export const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 200 });

function start(cwd, script, options = {}) {
  const child = spawn('sh', ['-ec', script], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
  return { child, output: () => printed };
}

/** A git repository with the checkout's files as they are now. Building there leaves the checkout's own build alone. */
export async function copyRepository() {
  const copy = mkdtempSync(join(scratch, 'repository-'));
  const listed = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const path of String(listed).split('\0'))
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(copy, path));
  await run(copy, 'git init -q; git add .; git -c user.name=Test -c user.email=test@example.com commit -qm Copy');
  return copy;
}

/** Runs `npm pack` in a copy of the repository, and gives the archive's path. */
export async function packRepository() {
  const copy = await copyRepository();
  const printed = await run(copy, 'npm ci --ignore-scripts; npm pack');
  return join(copy, /^formbean-.*\.tgz$/m.exec(printed)[0]);
}
