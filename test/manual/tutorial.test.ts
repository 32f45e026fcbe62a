import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { parsePage } from '../support/html.js';
import { serve } from '../support/server.js';
import { runNodeTests } from './node-test.js';
import { runSample } from './run-sample.js';
import { formFor } from './small-app.js';

// test/package/tutorial.test.ts follows the commands. These tests check what the text says of each file.

const runApp = () => runSample('docs/tutorial.md', 'AccountController');

test('The bean makes a number of the age, holds each field to its rules, and takes no other property', async () => {
  const { AccountForm } = (await runSample('docs/tutorial.md', 'AccountForm')).values;
  const form = formFor(AccountForm);
  const app = await serve({ controllers: [form] });
  const valid = { username: 'ada.lovelace', password: 'long enough', email: 'ada@example.com', age: '18' };

  const wrong = { username: ['x'.repeat(7), 'x'.repeat(31)], password: ['x'.repeat(7)], email: ['ada'], age: ['17'] };
  for (const [name, texts] of Object.entries(wrong)) {
    for (const text of ['', ...texts]) expect((await app.post('/form', { ...valid, [name]: text })).status).toBe(422);
  }
  await app.post('/form', { ...valid, isAdmin: 'true' });
  expect(form.saved).toEqual([{ ...valid, age: 18 }]);
});

test('Each tag of the page draws a label, a control and its hint', async () => {
  const { values, folder } = await runSample('docs/tutorial.md', 'AccountPage');
  const { AccountForm } = await import(`${folder}/src/account-form.ts`);
  const form = formFor(AccountForm, 'accountForm', { path: '/accounts', page: values.AccountPage });
  const app = await serve({ controllers: [form], locales: { directory: `${folder}/locales` } });

  const $ = (await app.get('/accounts')).page;
  const partsOf = (field) => [$('label', field).text(), $('input', field).attr('type'), $('.hint', field).text()];
  expect($('h1').text()).toBe('Open an account');
  expect($('.form-field').toArray().map(partsOf)).toEqual([
    ['Username', 'text', '8 to 30 characters.'],
    ['Password', 'password', '8 characters or more.'],
    ['Email address', 'email', ''],
    ['Age', 'text', ''],
  ]);
});

test('Each error stands beside its field and in the summary, and all that was typed stays but the password', async () => {
  const { site, logs } = await runApp();
  const form = await createVisitor(site.url).open('/');
  const page = await form
    .fill('Username', 'abc')
    .fill('Password', 'long enough')
    .fill('Age', 'ten')
    .press('Create account');

  expect(Object.keys(page.errors)).toEqual(['accountForm.username', 'accountForm.email', 'accountForm.age']);
  const $ = parsePage(page.html);
  expect(
    $('.form-errors a')
      .toArray()
      .map((link) => $(link).text()),
  ).toEqual(Object.values(page.errors));
  expect([page.value('Username'), page.value('Age')]).toEqual(['abc', 'ten']);
  expect(page.html).not.toContain('long enough');
  expect(logs).toEqual([]);
});

test('In German, the notice goes along with the redirect once, and a taken username is refused', async () => {
  const visitor = createVisitor((await runApp()).site.url, { language: 'de' });
  const form = await visitor.open('/accounts');
  expect(form.title).toBe('Konto eröffnen');
  expect((await form.press('Konto anlegen')).errors['accountForm.age']).toContain('Das Feld „Alter“');
  form.fill('Benutzername', 'ada.lovelace').fill('Passwort', 'lang genug');
  form.fill('E-Mail-Adresse', 'ada@example.com').fill('Alter', 36);

  const created = await form.press('Konto anlegen');
  expect([created.path, created.notices]).toEqual(['/', ['Willkommen, ada.lovelace. Ihr Konto ist eingerichtet.']]);
  expect((await created.reload()).notices).toEqual([]);

  const taken = await form.press('Konto anlegen');
  expect([taken.status, taken.value('Benutzername')]).toEqual([422, 'ada.lovelace']);
  expect(Object.values(taken.errors)).toEqual([
    'Der Benutzername ada.lovelace ist vergeben. Wählen Sie einen anderen.',
  ]);
});

test("The tutorial's own tests pass, with no running server", async () => {
  await runSample('docs/tutorial.md', 'openAccount');
  expect(await runNodeTests()).toHaveLength(2);
});
