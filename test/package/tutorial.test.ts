import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { root } from '../support/compiler.js';
import { copyRepository, eventually, INSTALL_TIME, run, startServer, writeFiles } from './outside.js';

const blocks = [...readFileSync(join(root, 'docs/tutorial.md'), 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms)];

test('The tutorial works when it is followed from a fresh clone', { timeout: INSTALL_TIME }, async () => {
  let folder = await copyRepository();
  let address;
  let printed;
  for (const [, language, code] of blocks) {
    if (language !== 'sh') writeFiles(folder, { [/^(?:\/\/|#) (\S+)\n/.exec(code)[1]]: code });
    else if (code === 'npm run dev\n') address = await startServer(folder, code);
    else {
      printed = await run(folder, `${code}pwd`);
      folder = printed.trimEnd().split('\n').at(-1);
    }
  }
  expect(printed).toMatch(/ pass 2$/m);
  expect(printed).toContain('No problems in the messages for en, de.');

  await eventually(async () => {
    const form = await createVisitor(address(), { language: 'de' }).open('/');
    const page = await form.fill('Benutzername', 'abc').fill('Alter', 'ten').press('Konto anlegen');
    expect(Object.keys(page.errors)).toHaveLength(4);
    expect([page.value('Benutzername'), page.value('Alter')]).toEqual(['abc', 'ten']);
  });
});
