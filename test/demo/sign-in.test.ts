import { afterEach, expect, test, vi } from 'vitest';
import { hashPassword, isPassword } from '../../demo/accounts/passwords.js';
import { openDatabase } from '../../demo/database/open-database.js';
import { SignInLimit } from '../../demo/sign-in/sign-in-limit.js';
import { accountFields, serveDemo } from '../support/demo.js';
import { newFolder } from '../support/folders.js';
import { httpClient } from '../support/http-client.js';

const demo = await serveDemo();
afterEach(() => vi.useRealTimers());

const signUp = async (username) => (await httpClient(demo.url).post('/accounts/add', accountFields(username))).location;
const signIn = (username, password, client = httpClient(demo.url), headers = {}) =>
  client.post('/accounts/login', { username, password }, headers);

function withCookiesOf(client) {
  const copy = httpClient(demo.url);
  for (const [name, value] of client.cookies) copy.cookies.set(name, value);
  return copy;
}

test('A cookie from before the sign-in, or from before the sign-out, opens nothing', async () => {
  const account = await signUp('ada.lovelace');
  const client = httpClient(demo.url);
  await client.get('/accounts/redirect-and-flash-account/123');
  const planted = withCookiesOf(client);
  expect(planted.cookies.size).toBe(1);

  expect((await signIn('Ada.Lovelace', 'correct horse', client)).location).toBe(account);
  expect([(await client.get(account)).status, (await planted.get(account)).status]).toEqual([200, 404]);
  const stolen = withCookiesOf(client);
  await client.post('/accounts/logout');
  expect([(await client.get(account)).status, (await stolen.get(account)).status]).toEqual([404, 404]);
});

test('A wrong password, an unknown name and the sample account all get the same answer', async () => {
  await signUp('grace.hopper');
  for (const username of ['grace.hopper', 'nobody.at.all', 'tom.smith']) {
    const { status, page, text } = await signIn(username, 'hunter2');
    expect([status, page('.form-errors li').text()]).toEqual([422, expect.stringContaining('password is wrong')]);
    expect(text).not.toContain('hunter2');
  }
});

test('After five failures even the right password waits 15 minutes, however the name or the address is spelled', async () => {
  await signUp('guessed.at');
  const guesses = ['guessed.at', 'GUESSED.AT', ' guessed.at', 'ｇuessed.at', 'Guessed.At', 'guessed.at', 'guessed.at'];
  const answers = await Promise.all(
    guesses.map((name, index) => signIn(name, 'wrong', undefined, { 'x-forwarded-for': `192.0.2.${index}` })),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([422, 422, 422, 422, 422, 429, 429]);
  const { status, headers, text } = await signIn('guessed.at', 'correct horse');
  expect([status, headers.get('retry-after'), text]).toEqual([429, '900', expect.stringContaining('15 minutes')]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 15 * 60_000 + 1 });
  expect((await signIn('guessed.at', 'correct horse')).status).toBe(303);
});

test('One address gets 50 failures in all, a success clears only its own account, and others are not held up', async () => {
  const database = await openDatabase(newFolder(), undefined);
  const limit = new SignInLimit(database);
  const allowed = [];
  for (let index = 0; index < 52; index++) allowed.push(await limit.allows('one', `name${index}`));
  await limit.forget('one', 'name0');
  const later = [await limit.allows('one', 'a'), await limit.allows('one', 'b'), await limit.allows('two', 'b')];
  await database.destroy();
  expect([allowed.indexOf(false), later]).toEqual([50, [true, false, true]]);
});

test('A password is stored as a salted scrypt hash', async () => {
  const [first, second] = await Promise.all([hashPassword('pässword'), hashPassword('pässword')]);
  expect(first).toMatch(/^scrypt\$/);
  expect(first).not.toBe(second);
  expect(await Promise.all(['pa\u0308ssword', 'password'].map((each) => isPassword(each, first)))).toEqual([
    true,
    false,
  ]);
});
