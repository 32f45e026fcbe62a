import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createVisitor } from 'formbean/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { copyRepository, INSTALL_TIME, packRepository, run, scratch, startServer, writeFiles } from './outside.js';
import { signupApp } from './signup-app.js';

describe.each([
  ['npm pack', async () => `file:${await packRepository()}`],
  ['a git URL', async () => `git+${pathToFileURL(await copyRepository())}`],
])('Installed from %s', (_source, makeSource) => {
  let app;
  beforeAll(async () => {
    app = writeFiles(mkdtempSync(join(scratch, 'app-')), signupApp(await makeSource()));
    await run(app, 'npm install');
  }, INSTALL_TIME);

  test('The package has every file that it exports', () => {
    const folder = join(app, 'node_modules/formbean');
    const { exports, bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const paths = [bin, ...Object.values(exports)].flatMap((to) => (typeof to === 'string' ? to : Object.values(to)));
    expect(paths.filter((path) => !path.includes('*') && !existsSync(join(folder, path)))).toEqual([]);
  });

  test.each([
    '--noEmit --skipLibCheck false',
    '--noEmit --skipLibCheck --module preserve --moduleResolution bundler',
    '--skipLibCheck --declaration --emitDeclarationOnly',
  ])('An app compiles with %s', async (flags) => {
    expect(await run(app, `npx tsc ${flags}`)).toBe('');
  });

  test.each([
    ['compiled by tsc', 'npx tsc --noCheck; node build/server.js'],
    ['under tsx', 'node --import tsx src/server.tsx'],
  ])('An app that is %s refuses bad values and accepts good ones', async (_how, script) => {
    const url = (await startServer(app, script))();
    let page = await createVisitor(url).open('/signup');
    page = await page.fill('Username', 'abc').fill('Password', 'long enough').fill('Age', 17).press('OK');
    expect(page.status).toBe(422);
    expect(page.errors).toEqual({
      'signup.username': 'Username must be at least 8 characters long.',
      'signup.age': 'Age must be 18 or more.',
    });

    page = await page.fill('Username', 'ada.lovelace').fill('Password', 'long enough').fill('Age', 36).press('OK');
    expect([page.path, page.notices]).toEqual(['/welcome', ['Welcome, ada.lovelace.']]);

    const german = await createVisitor(url, { language: 'de' }).open('/signup');
    expect((await german.press('OK')).errors['signup.username']).toMatch(/Benutzername.* muss /);
    const styles = await createVisitor(url).open(/href="([^"]+\.css)"/.exec(page.html)[1]);
    expect(styles.text).toContain('.form-field');
  });

  test('The command line reads the app', async () => {
    expect(await run(app, 'npx formbean routes')).toMatch(/^POST +\/signup +SignupController\.save$/m);
    await expect(run(app, 'npx formbean check')).rejects.toThrow(/ended with 1:.*'signup\.done' is missing/s);
  });

  test('The command line packs this copy into a new app', async () => {
    const listed = await run(app, 'npx formbean new made; tar -tzf made/vendor/*.tgz');
    expect(listed).toContain('package/dist/framework/index.js');
    expect(listed).toContain('package/template/gitignore');
  });

  test('A CommonJS module can require formbean', async () => {
    const script = `node --no-warnings --input-type commonjs -p "typeof require('formbean').formbean"`;
    expect(await run(app, script)).toBe('function\n');
  });
});
