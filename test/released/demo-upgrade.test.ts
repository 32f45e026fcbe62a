import { createVisitor } from 'formbean/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import {
  createAccount,
  fillAccount,
  fillJoinAbout,
  fillJoinAccount,
  fillProfile,
  PASSWORD,
  PICTURE,
  PROFILE,
  profileOn,
  signIn,
} from './demo-steps.js';
import { buildToday, install, installBoth } from './install.js';
import { RELEASES } from './releases.js';
import { startBoth, startDemo, startStores } from './servers.js';
import { siteToUpgrade } from './site.js';

describe.each(RELEASES)('The demo of %s, upgraded', (commit) => {
  let projects;
  let demos;
  beforeAll(async () => {
    projects = installBoth(commit);
    demos = await startBoth(startDemo, projects, await startStores());
  });

  test("All that it stored before it was shut down opens on today's package, and then in today's demo", async () => {
    const stores = await startStores();
    const servers = { old: await startDemo(projects.old, stores) };
    const { url, visitor, upgrade } = await siteToUpgrade(servers);
    const account = await createAccount(visitor, 'Ada.Lovelace');
    await (await account.follow('Change name')).fill('Forename', 'Ada').fill('Surname', 'Lovelace').press('Save');
    const profile = await (await fillProfile(await account.follow('Edit profile'))).press('Save');
    const apiPath = account.path.replace('/view/', '/api/');
    const details = JSON.parse((await visitor.open(apiPath)).text);
    expect(details).toMatchObject({ username: 'Ada.Lovelace', surname: 'Lovelace', age: 30 });
    for (let attempt = 0; attempt < 5; attempt++) await signIn(createVisitor(url), 'tom.smith', 'wrong');

    upgrade();
    for (const successor of [projects.next, install({ programs: buildToday(), formbean: buildToday() })]) {
      expect(await (servers.next ?? servers.old).stop('SIGTERM')).toBe(0);
      servers.next = await startDemo(successor, stores);

      // Only its owner can open an account, so these also show that the visitor is still signed in.
      expect(JSON.parse((await visitor.open(apiPath)).text)).toMatchObject(details);
      expect(profileOn(await visitor.open(profile.path))).toEqual(PROFILE);
      expect((await visitor.open(`${profile.path}/avatar`)).bytes).toEqual(PICTURE.content);
      expect((await signIn(createVisitor(url), 'ada.lovelace')).path).toBe(account.path);
      expect((await signIn(createVisitor(url), 'tom.smith', 'wrong')).status).toBe(429);
    }
  });

  test('Its account form is accepted, and its sign-out button works', async () => {
    const { url, visitor, upgrade } = await siteToUpgrade(demos);
    const account = await createAccount(visitor, 'signed.in.before');
    const form = await createVisitor(url).open('/accounts/form');
    upgrade();
    expect((await fillAccount(form, 'made.afterwards').press('Create account')).title).toBe('Account: made.afterwards');
    expect((await account.reload()).status).toBe(200);
    await account.press('Sign out');
    expect((await account.reload()).status).toBe(404);
  });

  test('The second click of a double click gets the redirect and the cookie that signs in', async () => {
    const { url, upgrade } = await siteToUpgrade(demos);
    const { page } = await httpClient(url).get('/accounts/form');
    const account = { username: 'double.click', password: PASSWORD, email: 'someone@example.com', age: '30' };
    const fields = [
      ...hiddenFields(page),
      ...Object.entries(account).map(([key, text]) => [`accountForm.${key}`, text]),
    ];
    // The browser drops the first answer, so the second click comes without that answer's cookie.
    const [dropped, browser] = [httpClient(url), httpClient(url)];
    const { location } = await dropped.post('/accounts/add', fields);
    upgrade();
    const repeat = await browser.post('/accounts/add', fields);
    expect([repeat.status, repeat.location]).toEqual([303, location]);
    expect((await browser.get(location)).text).toContain('Welcome, double.click.');
  });

  test('A waiting flash shows its entity', async () => {
    const { visitor, upgrade } = await siteToUpgrade(demos);
    upgrade({ after: 1 });
    const page = await visitor.open('/accounts/redirect-and-flash-account/123');
    expect([page.title, page.notices]).toEqual(['Account: Tom Smith', [expect.stringContaining('came along')]]);
  });

  test('A wizard that was begun makes an account with the password from its first step', async () => {
    const { url, visitor, upgrade } = await siteToUpgrade(demos);
    const about = await fillJoinAccount(await visitor.open('/accounts/join'), 'begun.before').press('Continue');
    upgrade();
    const confirm = await fillJoinAbout(about).press('Continue');
    const account = await confirm.check('signup.agrees').press('Create account');
    expect(account.title).toBe('Account: Grace Hopper');
    expect((await signIn(createVisitor(url), 'begun.before')).path).toBe(account.path);
  });

  test("A repeat of a wizard's last step leads to the account that was made", async () => {
    const { visitor, upgrade } = await siteToUpgrade(demos);
    const about = await fillJoinAccount(await visitor.open('/accounts/join'), 'ended.before').press('Continue');
    const confirm = (await fillJoinAbout(about).press('Continue')).check('signup.agrees');
    const account = await confirm.press('Create account');
    upgrade();
    const repeat = await confirm.press('Create account');
    expect([repeat.path, repeat.title]).toEqual([account.path, 'Account: Grace Hopper']);
  });

  test('A form of the stored version saves, and one of an earlier version is refused', async () => {
    const { visitor, upgrade } = await siteToUpgrade(demos);
    const stale = await (await createAccount(visitor, 'two.open.tabs')).follow('Change name');
    await (await stale.reload()).fill('Forename', 'First').fill('Surname', 'Edit').press('Save');
    const current = await stale.reload();
    upgrade();
    const refused = await stale.fill('Forename', 'Stale').fill('Surname', 'Edit').press('Save');
    expect([refused.status, refused.errors]).toEqual([409, { 'account.forename': expect.stringContaining('First') }]);
    expect((await current.fill('Forename', 'Second').press('Save')).title).toBe('Account: Second Edit');
  });

  test('The buttons of stored rows add and remove, and a kept picture is saved', async () => {
    const { visitor, upgrade } = await siteToUpgrade(demos);
    const empty = await (await createAccount(visitor, 'many.open.rows')).follow('Edit profile');
    const saved = await (await fillProfile(empty)).press('Save');
    const picture = { name: 'new.png', content: Buffer.concat([PICTURE.content, Buffer.from(' again')]) };
    const old = await saved.attach('Picture', picture).fill('Hourly rate', 'lots').press('Save');
    upgrade();

    const longer = await old.press('Add a job');
    expect([longer.status, profileOn(longer)]).toEqual([200, { ...PROFILE, hourlyRate: 'lots' }]);
    expect(longer.value('profile.jobs[2].company')).toBe('');
    const page = await (await old.press('Remove Job 1')).fill('Hourly rate', '90').press('Save');
    expect([page.notices, page.value('profile.jobs[0].company')]).toEqual([['The profile has been saved.'], 'Globex']);
    expect(page.text).not.toContain('Job 2');
    expect((await visitor.open(`${page.path}/avatar`)).bytes).toEqual(picture.content);
  });
});
