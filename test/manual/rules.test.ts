import { expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { formFor } from './small-app.js';

const JSON_PLEASE = { accept: 'application/json' };
const VALID = { username: 'ada.lovelace', password: 'secret', repeat: 'secret', terms: 'on' };
const named = (fields) => Object.fromEntries(Object.entries(fields).map(([key, text]) => [`signup.${key}`, text]));

async function errorsAt(path, fields) {
  const { Signup } = (await runSample('docs/rules.md', 'Signup')).values;
  const app = await serve({ controllers: ['/add', '/edit'].map((path) => formFor(Signup, 'signup', { path })) });
  const { status, page: $ } = await app.post(path, named(fields));
  const errors = $('.form-errors li')
    .toArray()
    .map((item) => $(item).text());
  expect(status).toBe(errors.length > 0 ? 422 : 200);
  return errors;
}

test('Each rule of the bean gives its error, in the order in which they are written', async () => {
  expect(await errorsAt('/add', { age: '17', email: 'ada', repeat: 'other', password: 'x', username: 'abc' })).toEqual([
    'Username must be at least 8 characters long.',
    'Repeat must be the same as Password.',
    'Email must be an email address, like name@example.com.',
    'Age must be 18 or more.',
    'Terms must be selected.',
  ]);
  expect(await errorsAt('/add', { ...VALID, email: 'ada@example.com', age: '18' })).toEqual([]);
});

test('A field with no value meets only the rules that demand one, and @SameAs', async () => {
  expect(await errorsAt('/add', { ...VALID, username: '', repeat: '', email: '', age: '' })).toEqual([
    'Username is required.',
    'Repeat must be the same as Password.',
  ]);
});

test('The password is required only on the route that @On names', async () => {
  const fields = { ...VALID, password: '', repeat: '' };
  expect(await errorsAt('/add', fields)).toEqual(['Password is required.']);
  expect(await errorsAt('/edit', fields)).toEqual([]);
});

const runAccounts = () => runSample('docs/rules.md', 'Accounts');

test("The controller's @Check demands an invitation for adding, and not for the list", async () => {
  const { site, logs } = await runAccounts();
  const refused = await site.post('/accounts/add', named(VALID), JSON_PLEASE);
  expect([refused.status, refused.json.errors]).toEqual([422, { invitation: ['Invitation is required.'] }]);

  expect((await site.post('/accounts/add', { ...named(VALID), invitation: 'x' })).location).toBe('/accounts');
  expect((await site.get('/accounts')).json).toEqual({ page: 1 });
  expect(logs).toEqual([]);
});

test('The rule on the parameter refuses page 0', async () => {
  const { site } = await runAccounts();
  expect((await site.get('/accounts?page=2')).json).toEqual({ page: 2 });
  const refused = await site.get('/accounts?page=0', JSON_PLEASE);
  expect([refused.status, refused.json.errors]).toEqual([422, { page: ['Page must be 1 or more.'] }]);
});

test("The validator runs even when the bean's own rules have failed", async () => {
  const { site } = await runAccounts();
  const fields = { ...named({ ...VALID, username: 'administrator', age: '17' }), invitation: 'x' };
  expect((await site.post('/accounts/add', fields, JSON_PLEASE)).json.errors).toEqual({
    'signup.age': ['Age must be 18 or more.'],
    'signup.username': ['administrator is taken.'],
  });
});
