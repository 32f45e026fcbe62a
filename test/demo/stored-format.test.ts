import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVisitor } from 'formbean/testing';
import Libsql from 'libsql';
import { expect, test } from 'vitest';
import { PIXEL, serveDemo } from '../support/demo.js';
import { newFolder } from '../support/folders.js';

const PROFILE = {
  about: 'Two\nlines',
  birthday: '1990-06-15',
  website: 'https://example.com',
  country: 'at',
  languages: ['fr', 'de'],
  interests: ['design'],
  hourlyRate: '1085.50',
  contact: 'phone',
  callAfter: '09:30',
  newsletter: true,
  'jobs[0].company': 'Acme',
  'jobs[0].started': '2020-01-31',
};

test('A data folder with the first tables opens with its password, its profile and its picture', async () => {
  const folder = newFolder();
  const database = new Libsql(join(folder, 'demo.sqlite'));
  database.exec(readFileSync(new URL('first-tables.sql', import.meta.url), 'utf8'));
  database.close();
  mkdirSync(join(folder, 'avatars'));
  writeFileSync(join(folder, 'avatars', '69dd2a00-6da0-4988-9765-152ee7300fdb.png'), PIXEL);

  const visitor = createVisitor((await serveDemo(folder)).url);
  const signIn = await visitor.open('/accounts/login');
  const account = await signIn.fill('Username', 'ada.lovelace').fill('Password', 'correct horse').press('Sign in');
  expect(account.path).toBe('/accounts/view/124');
  expect(account.text).toContain('ada@example.com');

  const page = await visitor.open('/accounts/profile/124');
  expect(Object.fromEntries(Object.keys(PROFILE).map((name) => [name, page.value(`profile.${name}`)]))).toEqual(
    PROFILE,
  );
  expect((await visitor.open('/accounts/profile/124/avatar')).bytes).toEqual(PIXEL);
});
