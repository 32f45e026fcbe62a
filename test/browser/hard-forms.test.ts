import { describe, expect, test, vi } from 'vitest';
import { AccountStore } from '../../demo/accounts/account-store.js';
import { fill, focused, load, press, typedIn, useBrowser } from '../support/browser.js';
import { PIXEL, serveDemo } from '../support/demo.js';
import { httpClient } from '../support/http-client.js';

const openTab = useBrowser();

describe.each([true, false])('With scripts on: %s', (javaScriptEnabled) => {
  async function open(path) {
    const { url } = await serveDemo();
    return { url, tab: await openTab(url + path, { javaScriptEnabled }) };
  }
  async function secondTab(tab, url) {
    const second = await tab.context().newPage();
    await second.goto(url);
    return second;
  }
  const notice = (tab) => tab.locator('.form-notices').textContent();

  test('a chosen picture outlasts an error in another field, can be removed or replaced, and is stored', async () => {
    const { tab, url } = await open('/accounts/profile/123');
    const choose = (name) => tab.getByLabel('Picture').setInputFiles({ name, mimeType: 'image/png', buffer: PIXEL });
    const kept = () => tab.locator('.form-kept strong').allTextContents();
    await choose('first.png');
    await fill(tab, { 'Hourly rate': 'lots' });
    await press(tab, 'Save');
    expect(await kept()).toEqual(['Chosen file: first.png']);

    await tab.getByLabel('Remove first.png').check();
    await press(tab, 'Save');
    expect(await kept()).toEqual([]);
    await choose('second.png');
    await press(tab, 'Save');
    await choose('übersicht-表.png');
    await press(tab, 'Save');
    expect(await kept()).toEqual(['Chosen file: übersicht-表.png']);

    await fill(tab, { 'Hourly rate': '80' });
    await press(tab, 'Save');
    expect(await tab.locator('img.avatar').count()).toBe(1);
    expect(Buffer.from(await (await fetch(`${url}/accounts/profile/123/avatar`)).arrayBuffer())).toEqual(PIXEL);
  });

  test('rows are added and removed with all that was typed and the focus in place, and Enter saves', async () => {
    const { tab } = await open('/accounts/profile/123');
    const job = (number) => tab.getByRole('group', { name: `Job ${number}` });
    await fill(tab, { 'Hourly rate': 'not yet' });
    for (const [index, company] of ['Acme', 'Globex', 'Initech'].entries()) {
      await press(tab, 'Add a job');
      await expect.poll(() => focused(tab)).toBe(`profile.jobs[${index}].company`);
      await fill(job(index + 1), { Company: company, 'Start date': `201${index}-01-01` });
    }
    await press(tab, 'Remove Job 2');
    await expect.poll(() => focused(tab)).toBe('profile.jobs[1].company');
    expect([
      await typedIn(job(2), 'Company'),
      await typedIn(tab, 'Hourly rate'),
      await tab.locator('.error').count(),
    ]).toEqual(['Initech', 'not yet', 0]);

    await fill(tab, { 'Hourly rate': '80' });
    await load(tab, () => job(1).getByLabel('Company').press('Enter'));
    expect(await notice(tab)).toBe('The profile has been saved.');
    expect([await typedIn(job(1), 'Company'), await typedIn(job(2), 'Start date'), await job(3).count()]).toEqual([
      'Acme',
      '2012-01-01',
      0,
    ]);
  });

  test('two tabs go through the sign-up separately, and Back keeps even a wrong answer', async () => {
    const { tab, url } = await open('/accounts/join');
    const other = await secondTab(tab, `${url}/accounts/join`);
    for (const [each, name] of [
      [tab, 'grace.hopper'],
      [other, 'someone.else'],
    ]) {
      await fill(each, { Username: name, Password: 'correct horse', 'Repeat password': 'correct horse' });
      await press(each, 'Continue');
    }
    await fill(tab, { Forename: 'Grace', Surname: 'Hopper', Email: 'grace@example.com', Age: 'old' });
    await press(tab, 'Back');
    expect(await typedIn(tab, 'Username')).toBe('grace.hopper');
    await press(tab, 'Continue');
    expect(await typedIn(tab, 'Age')).toBe('old');

    await tab.goto(tab.url().replace('about', 'confirm'));
    expect(await tab.title()).toBe('About you');
    await fill(tab, { Age: 45 });
    await load(tab, () => tab.getByLabel('Age', { exact: true }).press('Enter'));
    await tab.getByRole('checkbox').check();
    await press(tab, 'Create account');
    expect(await notice(tab)).toBe('Welcome, grace.hopper. Your account has been created.');
  });

  test('a double click makes one account and signs in, and Back with changed values makes another', async () => {
    const { tab, url } = await open('/accounts/form');
    await fill(tab, { Username: 'double.click', Password: 'correct horse', Email: 'two@example.com', Age: 30 });
    const posts = [];
    tab.on('request', (request) => request.isNavigationRequest() && request.method() === 'POST' && posts.push(request));
    // Once a page is leaving, the driver holds back its own commands, so both clicks go straight to the browser.
    const { x, y } = await tab.getByRole('button').boundingBox();
    const devtools = await tab.context().newCDPSession(tab);
    const click = () => {
      for (const type of ['mousePressed', 'mouseReleased'])
        devtools
          .send('Input.dispatchMouseEvent', { type, x: x + 5, y: y + 5, button: 'left', clickCount: 1 })
          .catch(() => {});
    };
    // The first request is held in its handler until the second is on its way.
    const { create } = AccountStore.prototype;
    const spy = vi.spyOn(AccountStore.prototype, 'create').mockImplementation(async function (form) {
      click();
      await vi.waitUntil(() => posts.length === 2, 20_000);
      return create.call(this, form);
    });
    await load(tab, click);
    expect([tab.url(), posts.length, spy.mock.calls.length]).toEqual([`${url}/accounts/view/124`, 2, 1]);
    spy.mockRestore();
    expect(await notice(tab)).toBe('Welcome, double.click. Your account has been created.');

    await tab.goBack();
    await fill(tab, { Username: 'changed.mind', Password: 'correct horse', Email: 'two@example.com', Age: 30 });
    await press(tab, 'Create account');
    expect(tab.url()).toBe(`${url}/accounts/view/125`);
  });

  test('a stale edit shows what is stored now, keeps the text, and is saved when sent again', async () => {
    const { tab, url } = await open('/accounts/update-form/123');
    const other = await secondTab(tab, tab.url());
    const stored = async () => (await httpClient(url).get('/accounts/api/123')).json.forename;
    await fill(other, { Forename: 'Thomas' });
    await press(other, 'Save');

    await fill(tab, { Forename: 'Tommy' });
    await press(tab, 'Save');
    expect(await tab.locator('.error').allTextContents()).toEqual(['Forename is now stored as “Thomas”.']);
    expect([await typedIn(tab, 'Forename'), await stored()]).toEqual(['Tommy', 'Thomas']);
    await press(tab, 'Save');
    expect(await stored()).toBe('Tommy');
  });
});
