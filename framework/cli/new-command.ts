import { cpSync, existsSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { packagePath } from '../package-path.js';
import { appManifest } from './app-manifest.js';
import { type Command, CommandError } from './command.js';
import { ownManifest, packOwnPackage } from './own-package.js';

export const newCommand: Command = {
  name: 'new',
  operand: '<folder>',
  summary: 'Writes a small app with one form, two languages and a test',
  details: `The folder must be new, or empty but for .git. This copy of formbean is packed into
the app's vendor folder, so the app works wherever either of them is moved.`,
  options: {},
  run(folder) {
    if (!folder) throw new CommandError('formbean new needs a folder, as in: formbean new my-app');
    try {
      refuseUsedFolder(folder);
      writeApp(resolve(folder));
    } catch (error) {
      if (!(error instanceof Error && 'syscall' in error)) throw error;
      throw new CommandError(`The app could not be written to ${folder}. ${error.message}`);
    }
    const steps = [`cd ${/^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`}`, 'npm install', 'npm run dev'];
    console.log(`Made an app in ${resolve(folder)}. To start it:\n\n  ${steps.join('\n  ')}`);
    return 0;
  },
};

function refuseUsedFolder(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new CommandError(`${folder} is a file. Name a new or empty folder.`);
  const [first] = readdirSync(folder).filter((name) => name !== '.git' && name !== '.DS_Store');
  if (first)
    throw new CommandError(`${folder} already holds ${first}, so nothing was written. Name a new or empty folder.`);
}

/** The app is put together elsewhere, so that a failure to pack leaves no half of it behind. */
function writeApp(target: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'formbean-new-'));
  try {
    const app = join(scratch, 'app');
    const packed = packOwnPackage(scratch);
    const archive = `vendor/${basename(packed)}`;
    cpSync(packagePath('template'), app, { recursive: true });
    cpSync(packed, join(app, archive));
    // npm leaves every file named .gitignore out of a package.
    renameSync(join(app, 'gitignore'), join(app, '.gitignore'));
    const manifest = appManifest(basename(target), archive, ownManifest());
    writeFileSync(join(app, 'package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
    for (const name of readdirSync(app)) cpSync(join(app, name), join(target, name), { recursive: true, force: false });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
