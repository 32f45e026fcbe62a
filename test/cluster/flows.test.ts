import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createVisitor } from 'formbean/testing';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { accountFields, PIXEL } from '../support/demo.js';
import { hiddenFields } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import { balance } from './balancer.js';
import { startCluster } from './services.js';

let demos;
let postgres;
let env;
beforeAll(async () => {
  ({ demos, postgres, env } = await startCluster());
});
afterEach(() => expect(demos.map(({ output }) => output()).join()).not.toContain('formbean:'));

const newVisitor = async () => createVisitor(await balance(demos));
const accountsNamed = (name) => postgres.query(`SELECT id FROM account WHERE username_key = '${name}'`);

/** Makes so many requests at the same moment, half of them to each process. */
const atOnce = (count, send) =>
  Promise.all(Array.from({ length: count }, (_item, index) => send(httpClient(demos[index % 2].url), index)));
const statuses = (answers) => answers.map(({ status }) => status).sort();

test('A sign-in and a sign-out at one process hold at the other', async () => {
  const { location } = await httpClient(demos[0].url).post('/accounts/add', accountFields('ada.lovelace'));
  const visitor = await newVisitor();
  const bothSay = async () => [(await visitor.open(location)).status, (await visitor.open(location)).status];
  expect(await bothSay()).toEqual([404, 404]);

  const form = await visitor.open('/accounts/login');
  const account = await form.fill('Username', 'ada.lovelace').fill('Password', 'correct horse').press('Sign in');
  expect([account.path, account.notices, await bothSay()]).toEqual([location, ['You are signed in.'], [200, 200]]);
  await account.press('Sign out');
  expect(await bothSay()).toEqual([404, 404]);
});

test('A flash from one process is shown by the other, once', async () => {
  const visitor = await newVisitor();
  for (let round = 0; round < 10; round++) {
    const page = await visitor.open('/accounts/redirect-and-flash-account/123');
    expect(page.text).toContain('tom.smith');
    expect((await page.reload()).text).not.toContain('tom.smith');
  }
});

test('A wizard goes back and forth between the processes', async () => {
  let page = await (await newVisitor()).open('/accounts/join');
  page.fill('Username', 'grace.hopper').fill('Password', 'correct horse').fill('Repeat password', 'correct horse');
  page = await page.press('Continue');
  page.fill('Forename', 'Grace').fill('Surname', 'Hopper').fill('Email', 'grace@example.com').fill('Age', 45);
  page = await (await page.press('Continue')).press('Back');
  // One more request swaps the process that draws with the one that takes the post.
  page = await page.reload();
  expect(page.value('Surname')).toBe('Hopper');
  page = await (await page.press('Continue')).check('signup.agrees').press('Create account');
  expect([page.title, await accountsNamed('grace.hopper')]).toEqual(['Account: Grace Hopper', [expect.anything()]]);
});

test('An upload that one process kept is stored by the other', async () => {
  const visitor = await newVisitor();
  let page = await visitor.open('/accounts/profile/123');
  page = await page.attach('Picture', { name: 'me.png', content: PIXEL }).fill('Hourly rate', 'lots').press('Save');
  expect([page.status, page.text]).toEqual([422, expect.stringContaining('me.png')]);
  page = await page.fill('Hourly rate', '80').press('Save');
  expect(page.notices).toEqual(['The profile has been saved.']);
  expect((await visitor.open('/accounts/profile/123/avatar')).bytes).toEqual(PIXEL);
  const left = () => ['kept', 'incoming'].flatMap((name) => readdirSync(join(env.DATA_DIR, name)));
  await expect.poll(left, { timeout: 30_000 }).toEqual([]);
});

test('A form that is sent to both processes at once makes one account, and every answer leads to it', async () => {
  const { page } = await httpClient(demos[0].url).get('/accounts/form');
  const fields = [...hiddenFields(page), ...Object.entries(accountFields('double.click'))];
  const answers = await atOnce(8, async (client) => {
    const { location } = await client.post('/accounts/add', fields);
    return [location, (await client.get(location)).status];
  });
  const accounts = await accountsNamed('double.click');
  expect([accounts.length, answers]).toEqual([1, answers.map(() => [`/accounts/view/${accounts[0].id}`, 200])]);
});

test('An edit from an older version is refused by the other process, which shows what is stored', async () => {
  const [mine, theirs] = await Promise.all(
    demos.map(({ url }) => createVisitor(url).open('/accounts/update-form/123')),
  );
  await theirs.fill('Forename', 'Thomas').press('Save');
  const refused = await mine.fill('Forename', 'Tommy').press('Save');
  expect([refused.status, refused.errors]).toEqual([409, { 'account.forename': expect.stringContaining('Thomas') }]);
  expect((await refused.press('Save')).title).toBe('Account: Tommy Smith');
});

test('Of many edits from one version, exactly one is stored', async () => {
  const { page } = await httpClient(demos[0].url).get('/accounts/update-form/123');
  const answers = await atOnce(10, (client, index) =>
    client.post('/accounts/update/123', [...hiddenFields(page), ['account.surname', `Number ${index}`]]),
  );
  expect(statuses(answers)).toEqual([303, ...Array(9).fill(409)]);
  expect(await postgres.query('SELECT surname FROM account WHERE id = 123')).toEqual([
    { surname: `Number ${answers.findIndex(({ status }) => status === 303)}` },
  ]);
});

test('Of many who want one username, one gets it and the rest are told', async () => {
  const answers = await atOnce(6, (client, index) =>
    client.post('/accounts/add', accountFields(index < 3 ? 'wanted.name' : 'Wanted.Name')),
  );
  expect(statuses(answers)).toEqual([303, ...Array(5).fill(422)]);
  expect(answers.filter(({ text }) => text.includes('already taken'))).toHaveLength(5);
  expect(await accountsNamed('wanted.name')).toHaveLength(1);
});

test('Failed sign-ins are counted across the processes, for each client address', async () => {
  await httpClient(demos[0].url).post('/accounts/add', accountFields('guessed.at'));
  const signIn = (client, password, address) =>
    client.post('/accounts/login', { username: 'guessed.at', password }, { 'x-forwarded-for': address });
  const inTurn = [];
  for (let turn = 0; turn < 7; turn++) inTurn.push(await signIn(httpClient(demos[turn % 2].url), 'wrong', '192.0.2.1'));
  expect(inTurn.map(({ status }) => status)).toEqual([422, 422, 422, 422, 422, 429, 429]);

  for (const address of ['192.0.2.2', '192.0.2.3', '192.0.2.4']) {
    const burst = statuses(await atOnce(30, (client) => signIn(client, 'wrong', address)));
    expect(burst.slice(5)).toEqual(Array(25).fill(429));
  }
  expect((await signIn(httpClient(demos[1].url), 'correct horse', '192.0.2.5')).status).toBe(303);
});

test('What PostgreSQL cannot store or compare is a field error or a 404', async () => {
  const client = httpClient(demos[0].url);
  const answers = [
    await client.post('/accounts/add', accountFields('nul\0in.the.name')),
    await client.post('/accounts/add', accountFields('very.old.person', { age: '99999999999' })),
    await client.post('/accounts/login', { username: 'nul\0', password: 'a' }),
    await client.post('/accounts/update/123', { 'account.forename': 'Tom\0' }),
    await client.get('/accounts/view/99999999999'),
    await client.get('/accounts/profile/99999999999'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([422, 422, 422, 422, 404, 404]);
});
