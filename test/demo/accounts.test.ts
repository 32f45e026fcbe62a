import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { accountFields, serveDemo } from '../support/demo.js';
import { fieldErrors } from '../support/html.js';
import { httpClient } from '../support/http-client.js';

const demo = await serveDemo();
const open = (path, language = 'en') => createVisitor(demo.url, { language }).open(path);

async function createAccount(username, url = demo.url) {
  const client = httpClient(url);
  const { location } = await client.post(
    '/accounts/add',
    accountFields(username, { email: `${username}@example.com` }),
  );
  return { client, id: Number(location.split('/').at(-1)) };
}

test('Bad values come back beside their errors, with the password empty and a summary that links to each field', async () => {
  const { status, page } = await httpClient(demo.url).post(
    '/accounts/add',
    'accountForm.username=abc&accountForm.password=short',
  );
  expect(status).toBe(422);
  expect(page('#fs-el-account-form-username').hasClass('has-error')).toBe(true);
  expect(page('#el-account-form-username').val()).toBe('abc');
  expect(page('#el-account-form-username-error').text()).toBe('Username must be at least 8 characters long.');
  expect(page('#el-account-form-password').attr('value')).toBeUndefined();
  const targets = page('.form-errors a')
    .toArray()
    .map(({ attribs }) => page(attribs.href).attr('name'));
  expect(targets).toEqual(Object.keys(accountFields('')));
});

test('In German, labels and errors are German', async () => {
  const page = await (await open('/accounts/form', 'de'))
    .fill('Benutzername', 'abc')
    .fill('Alter', '17')
    .press('Konto erstellen');
  expect(page.title).toBe('Fehler: Konto erstellen');
  expect(page.errors['accountForm.username']).toMatch(/Benutzername.*mindestens 8 Zeichen/);
  expect(page.errors['accountForm.age']).toMatch(/Alter.*18/);
  expect((await open('/accounts/update-form/123', 'de')).value('Nachname')).toBe('Smith');
});

test('An account that was created and updated is there after a restart, and its password is stored as scrypt', async () => {
  const first = await serveDemo();
  let page = await createVisitor(first.url).open('/accounts/form');
  page
    .fill('Username', 'ada.lovelace')
    .fill('Password', 'correct horse')
    .fill('Email', 'ada@example.com')
    .fill('Age', 36);
  page = await page.press('Create account');
  expect([page.path, page.notices]).toEqual([
    '/accounts/view/124',
    ['Welcome, ada.lovelace. Your account has been created.'],
  ]);

  page = await (await page.follow('Change name')).fill('Forename', 'Ad').press('Save');
  expect(page.errors).toEqual({
    'account.forename': 'Forename must be at least 3 characters long.',
    'account.surname': 'Surname is required.',
  });
  page = await page.fill('Forename', 'Ada').fill('Surname', 'Lovelace').press('Save');
  expect(page.notices).toEqual(['Your changes have been saved.']);
  await first.stop();

  const second = await serveDemo(first.dataDirectory);
  page = await createVisitor(second.url).open('/accounts/login');
  page = await page.fill('Username', 'ada.lovelace').fill('Password', 'correct horse').press('Sign in');
  expect(page.title).toBe('Account: Ada Lovelace');
  const files = ['demo.sqlite', 'demo.sqlite-wal']
    .map((name) => readFileSync(join(first.dataDirectory, name), 'latin1'))
    .join();
  expect([files.includes('scrypt$'), files.includes('correct horse')]).toEqual([true, false]);
});

const TAKEN = { 'accountForm.username': 'Username is already taken. Choose another.' };

test.each(['tom.smith', 'Tom.Smith', ' ｔom.smith '])('The username %j is taken', async (username) => {
  expect(fieldErrors((await httpClient(demo.url).post('/accounts/add', accountFields(username))).page)).toEqual(TAKEN);
});

test('Of five requests that race for a username, one gets it and the rest get a field error', async () => {
  const answers = await Promise.all(
    Array.from({ length: 5 }, () => httpClient(demo.url).post('/accounts/add', accountFields('contested'))),
  );
  const losers = answers.filter(({ status }) => status !== 303);
  expect(losers.map(({ status, page }) => [status, fieldErrors(page)])).toEqual(Array(4).fill([422, TAKEN]));
});

test("One visitor can neither read nor change another's account, by any route", async () => {
  const owner = await createAccount('private.person');
  const { client: signedIn, id: ownId } = await createAccount('nosy.person');
  const { id } = owner;

  for (const stranger of [signedIn, httpClient(demo.url)]) {
    const reads = [
      'view/',
      'view?id=',
      'view/+',
      'view/0',
      'update-form/',
      'update-form/0',
      'api/',
      'redirect-and-flash-account/',
      'profile/',
    ];
    const answers = [
      ...(await Promise.all(reads.map((path) => stranger.get(`/accounts/${path}${id}`)))),
      await stranger.get(`/accounts/profile/${id}/avatar`),
      await stranger.post(`/accounts/update/${id}`, 'account.forename=Taken&account.surname=Over'),
      await stranger.post(`/accounts/update/${id}`, 'account.forename=x'),
      await stranger.post(`/accounts/update/${id}?id=123`, 'id=123&_check=account.forename', { 'formbean-check': '1' }),
      await stranger.post(`/accounts/profile/${id}`, 'profile.about=Mine'),
    ];
    expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 404));
    expect(answers.map(({ text }) => text).join()).not.toContain('private.person');
  }
  await signedIn.post(
    `/accounts/update/${ownId}`,
    `account.id=${id}&id=${id}&account.forename=Taken&account.surname=Over`,
  );
  expect((await owner.client.get(`/accounts/api/${id}`)).json).toMatchObject({
    username: 'private.person',
    forename: null,
  });
});

test('The JSON of an account has neither password nor hash', async () => {
  const { client, id } = await createAccount('json.person');
  expect((await client.get(`/accounts/api/${id}`)).json).toEqual({
    id,
    username: 'json.person',
    email: 'json.person@example.com',
    age: 30,
    forename: null,
    surname: null,
  });
});

test('An account is found by path, by query with a notice, and by redirect. With no id there are errors', async () => {
  expect((await open('/accounts/view/123')).title).toBe('Account: Tom Smith');
  expect((await open('/accounts/view?id=123')).notices).toEqual(['Account 123 was found.']);
  expect((await open('/accounts/redirect/123')).path).toBe('/accounts/view/123');
  const missing = await open('/accounts/view');
  expect([missing.status, missing.errors]).toEqual([422, { id: 'Account number is required.' }]);
  expect((await missing.fill('Account number', 123).press('Find')).title).toBe('Account: Tom Smith');
  expect((await open('/accounts/view/abc')).status).toBe(400);
});

test('A flashed account arrives once', async () => {
  const page = await open('/accounts/redirect-and-flash-account/123');
  expect([page.path, page.title]).toEqual(['/accounts/view-flashed-account', 'Account: Tom Smith']);
  expect((await page.reload()).text).not.toContain('Smith');
});

test('A file of the media folder is streamed, and anything else is 404', async () => {
  const get = (name) => httpClient(demo.url).get(`/accounts/view-file?name=${encodeURIComponent(name)}`);
  expect((await get('hello.txt')).text).toContain('media folder');
  for (const name of ['', 'none.txt', '../app.ts', '/etc/passwd']) expect((await get(name)).status).toBe(404);
});

test('The language switch overrides the header and stays on the page, even one that was posted to', async () => {
  const visitor = createVisitor(demo.url, { language: 'en' });
  const page = await (await (await visitor.open('/accounts/form')).press('Create account')).follow('Deutsch');
  expect([page.path, page.title]).toEqual(['/accounts/form', 'Konto erstellen']);
  expect((await visitor.open('/nowhere')).title).toBe('Seite nicht gefunden');
  expect((await httpClient(demo.url).get('/language/de?next=//example.com')).location).toBe('/');
});

test('Every link on the home page leads somewhere, with no cookie for reading and no warning about a view', async () => {
  const fresh = await serveDemo();
  const { page, headers } = await httpClient(fresh.url).get('/');
  expect(headers.get('set-cookie')).toBeNull();
  for (const { attribs } of page('a').toArray()) {
    const { status } = await createVisitor(fresh.url).open(attribs.href);
    expect([attribs.href, status]).toEqual([attribs.href, attribs.href === '/accounts/view' ? 422 : 200]);
  }
  expect(fresh.logs).toEqual([]);
});
