import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appManifest } from '../../framework/cli/app-manifest.js';
import manifest from '../../package.json' with { type: 'json' };
import { sampleFolder } from './sample-app.js';

test('The help lists every command, and --version gives the version', () => {
  const { formbean } = sampleFolder();
  const { status, lines } = formbean('--help');
  expect(status).toBe(0);
  expect(lines.join('\n')).toMatch(/new <folder>.*routes \[entry].*check \[entry]/s);
  expect(formbean('--version').lines).toEqual([manifest.version]);
});

test.each(['new', 'routes', 'check'])('With --help, %s explains itself and writes nothing', (name) => {
  const { folder, formbean } = sampleFolder();
  const { status, lines } = formbean(name, 'somewhere', '--help');
  expect(status).toBe(0);
  expect(lines[0]).toContain(`Usage: formbean ${name} `);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['', 'Usage: formbean <command>'],
  ['chek', "formbean has no command 'chek'. Did you mean 'check'?"],
  ['check --ignor a', "formbean check has no option --ignor. Did you mean '--ignore'?"],
  ['check --ignore', '--ignore needs a value.'],
  ['routes --timeout soon', "--timeout takes a number of seconds up to 3600, not 'soon'."],
  ['routes gone.ts', 'gone.ts does not exist.'],
  ['routes .', 'Found no app in'],
  ['new', 'formbean new needs a folder'],
  ['new my app', 'formbean new takes one argument, but got 2: my, app.'],
])('The arguments "%s" are answered with "%s" and no stack', (line, message) => {
  const { status, stderr } = sampleFolder().formbean(...line.split(' ').filter(Boolean));
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^ +at /m);
});

test('A new app overwrites neither a file nor what is in a folder', () => {
  const { folder, formbean } = sampleFolder({ 'used/package.json': 'mine' });
  expect(formbean('new', 'used')).toMatchObject({ status: 2, stderr: expect.stringContaining('holds package.json') });
  expect(formbean('new', 'used/package.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a file'),
  });
  expect(readdirSync(join(folder, 'used'))).toEqual(['package.json']);
  expect(readFileSync(join(folder, 'used/package.json'), 'utf8')).toBe('mine');
});

test.each([
  ['Mein Büro', 'mein-buro'],
  ['_.', 'app'],
  ['formbean', 'formbean-app'],
  ['express', 'express-app'],
])('An app in the folder "%s" gets a name that npm accepts: %s', (folderName, name) => {
  expect(appManifest(folderName, 'vendor/formbean.tgz', manifest)).toMatchObject({ name });
});
