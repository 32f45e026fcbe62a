import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { eventually, INSTALL_TIME, packRepository, run, scratch, startServer, writeFiles } from './outside.js';

const app = join(scratch, 'moved app');

beforeAll(async () => {
  const archive = await packRepository();
  const maker = writeFiles(join(scratch, 'maker'), { 'package.json': {} });
  await run(maker, `npm install '${archive}'; git init -q ../made; npx formbean new ../made`);
  for (const folder of [maker, dirname(archive)]) rmSync(folder, { recursive: true });
  renameSync(join(scratch, 'made'), app);
  await run(app, 'npm install');
}, INSTALL_TIME);

const textAt = async (url) => (await fetch(url)).text();

test('A new app passes its type check, tests and locale check, though it was moved and its maker is gone', async () => {
  const printed = await run(app, 'npm run typecheck; npm test; npm run check');
  expect(printed).toMatch(/ pass 2$/m);
  expect(printed).toContain('No problems in the messages for en, de.');
});

test('It has one copy of each package that it shares with formbean', () => {
  const installed = Object.keys(JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8')).packages);
  expect(installed.filter((path) => /node_modules\/(preact|class-validator|express)$/.test(path))).toEqual([
    'node_modules/class-validator',
    'node_modules/express',
    'node_modules/preact',
  ]);
});

test('Git takes its copy of formbean and leaves its installed packages out', async () => {
  const listed = await run(app, 'git ls-files --others --exclude-standard');
  expect(listed).toMatch(/^vendor\/formbean-.*\.tgz$/m);
  expect(listed).not.toContain('node_modules');
});

test('`npm start` serves its form', async () => {
  const address = await startServer(app, 'npm start');
  expect(await textAt(address())).toContain('name="contact.email"');
});

test('`npm run dev` takes up a changed message, changed code and a new language', async () => {
  const address = await startServer(app, 'npm run dev');
  const replace = (path, old, text) =>
    writeFileSync(join(app, path), readFileSync(join(app, path), 'utf8').replace(old, text));
  expect(await textAt(address())).toContain('Contact us');

  replace('locales/messages.properties', 'Contact us', 'Write to us');
  await eventually(async () => expect(await textAt(address())).toContain('Write to us'));

  replace('src/app.tsx', '<main>', '<main id="changed">');
  await eventually(async () => expect(await textAt(address())).toContain('id="changed"'));

  writeFiles(app, { 'locales/messages_fr.properties': 'contact.title=Nous écrire' });
  await eventually(async () => {
    const response = await fetch(address(), { headers: { 'accept-language': 'fr' } });
    expect(await response.text()).toContain('Nous écrire');
  });
});
