import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import { jsonOf, received, refusedLetter, textFile } from './app-steps.js';
import { installBoth } from './install.js';
import { RELEASES } from './releases.js';
import { startApp, startBoth, startStores } from './servers.js';
import { siteToUpgrade } from './site.js';

const LETTER = {
  body: received('body'),
  photos: [received('front'), received('back')],
  enclosures: [
    ['Lease', received('lease')],
    ['Map', received('map')],
  ],
  stamp: received('stamp'),
};

describe.each(RELEASES)("A page that %s drew, sent to today's package", (commit) => {
  let apps;
  let stores;
  beforeAll(async () => {
    stores = await startStores();
    apps = await startBoth(startApp, installBoth(commit), stores);
  });

  async function oldPage(open) {
    const { visitor, upgrade } = await siteToUpgrade(apps);
    const page = await open(visitor);
    upgrade();
    return { visitor, page };
  }
  const oldSettings = () => oldPage((visitor) => visitor.open('/letters/settings'));

  test.each([
    ['First', 'POST'],
    ['Replace', 'PUT'],
  ])('The form "%s" reaches the %s route, with an unticked box and an emptied list', async (label, method) => {
    const form = (await oldSettings()).page.within(label);
    form.fill('settings.sender', 'Ada').uncheck('settings.isSigned').choose('settings.ways', []);
    expect(jsonOf(await form.press('Save'))).toEqual({ method, sender: 'Ada', isSigned: false, ways: [] });
  });

  const FORMS = ['First', 'Second', 'Named', 'Replace'];
  test.each(FORMS)('Of several forms, only "%s" shows its error and what was typed', async (sent) => {
    const page = await (await oldSettings()).page.within(sent).fill('settings.sender', 'A').press('Save');
    const shown = FORMS.map((label) => page.within(label)).map((form) => [
      Object.keys(form.errors),
      form.value('settings.sender'),
    ]);
    expect(shown).toEqual(FORMS.map((label) => (label === sent ? [['settings.sender'], 'A'] : [[], ''])));
  });

  test('Its token holds after a new page was opened, and only with its own cookie', async () => {
    const { visitor, page } = await oldSettings();
    const form = page.within('First').fill('settings.sender', 'Ada');
    await visitor.open('/letters/settings');
    expect((await form.press('Save')).status).toBe(200);
    visitor.clearCookies();
    await visitor.open('/letters/settings');
    expect((await form.press('Save')).status).toBe(403);
  });

  test('Its token is taken in the header too', async () => {
    const { url, upgrade } = await siteToUpgrade(apps);
    const client = httpClient(url);
    const token = (await client.get('/letters/settings')).page('[name=_csrf]').val();
    upgrade();
    const send = async (headers) => (await client.post('/letters/settings', 'settings.sender=Ada', headers)).status;
    expect([await send({ 'x-csrf-token': token }), await send({})]).toEqual([200, 403]);
  });

  test("The request of its live script gets the field's error, and does not reach the handler", async () => {
    const { url, upgrade } = await siteToUpgrade(apps);
    const client = httpClient(url);
    const form = (await client.get('/letters/settings')).page('form[data-live]');
    upgrade();
    async function check(text) {
      const asked = { _check: 'settings.sender', _label: 'Your name', 'settings.sender': text };
      const fields = [...Object.entries(asked), ...hiddenFields((selector) => form.find(selector))];
      const { status, json } = await client.post(form.attr('action'), fields, { 'formbean-check': '1' });
      return [status, json.error];
    }
    expect(await check('A')).toEqual([200, expect.stringMatching(/Your name.*3/)]);
    expect(await check('Ada')).toEqual([200, '']);
  });

  describe('Kept uploads', () => {
    const send = async (page) => jsonOf(await page.fill('letter.subject', 'Hello').press('Send'));
    const keptFiles = () => readdirSync(join(stores.DATA_DIR, 'kept'), { recursive: true });

    test('Each reaches the handler with its name, type and bytes, and is then deleted', async () => {
      const others = existsSync(join(stores.DATA_DIR, 'kept')) ? keptFiles() : [];
      const { page } = await oldPage(refusedLetter);
      const own = keptFiles().filter((name) => !others.includes(name));
      expect(own).toHaveLength(6);
      expect(await send(page)).toEqual(LETTER);
      await expect.poll(() => keptFiles().filter((name) => own.includes(name)), { timeout: 30_000 }).toEqual([]);
    });

    test('They outlast another error, and a new upload that makes the store tidy up', async () => {
      const { visitor, page } = await oldPage(refusedLetter);
      await refusedLetter(visitor);
      const again = await page.press('Send');
      expect(Object.keys(again.errors)).toEqual(['letter.subject']);
      expect(await send(again)).toEqual(LETTER);
    });

    test('One can be removed and another replaced', async () => {
      const { page } = await oldPage(refusedLetter);
      page.check('Remove front.txt').attach('letter.body', textFile('better'));
      expect(await send(page)).toEqual({ ...LETTER, body: received('better'), photos: [received('back')] });
    });

    test('A row that moves up takes its file along', async () => {
      const { page } = await oldPage(refusedLetter);
      const shorter = await page.press('Remove Enclosures 1');
      expect(await send(shorter)).toEqual({ ...LETTER, enclosures: LETTER.enclosures.slice(1) });
    });
  });

  describe('Double submits', () => {
    async function filledForm(label) {
      const site = await siteToUpgrade(apps);
      const path = `/payments/${randomUUID()}`;
      const form = (await site.visitor.open(path)).within(label);
      form.fill('payment.amount', '1,200.50').fill('payment.pin', 'tïger').check('payment.isUrgent');
      if (label === 'File') form.attach('payment.bill', textFile('bill'));
      const runs = async () => (await site.visitor.open(`${path}/runs`)).text;
      return { ...site, form, path, runs };
    }

    test.each(['Plain', 'Second', 'Query', 'Put', 'File'])(
      'A repeat of the form "%s", which the release handled, gets its redirect, and a changed value runs',
      async (label) => {
        const { form, path, upgrade } = await filledForm(label);
        const pay = async () => {
          const page = await form.press('Pay');
          return [page.path, page.text];
        };
        expect(await pay()).toEqual([`${path}/receipts/1`, 'Runs: 1']);
        upgrade();
        expect(await pay()).toEqual([`${path}/receipts/1`, 'Runs: 1']);
        form.fill('payment.amount', '7');
        expect(await pay()).toEqual([`${path}/receipts/2`, 'Runs: 2']);
      },
    );

    test('A repeat of one that was answered with no redirect gets 409', async () => {
      const { form, upgrade, runs } = await filledForm('No redirect');
      expect((await form.press('Pay')).text).toBe('Paid');
      upgrade();
      expect([(await form.press('Pay')).status, await runs()]).toEqual([409, 'Runs: 1']);
    });

    test('A repeat of one that the release is still handling waits for its redirect', async () => {
      const { form, path, visitor, upgrade, runs } = await filledForm('Slow');
      const first = form.press('Pay');
      await expect.poll(runs, { timeout: 30_000 }).toBe('Runs: 1');
      upgrade();
      const repeat = form.press('Pay');
      // These round trips give the repeat time to meet the claim before the first is let go.
      for (let trip = 0; trip < 10; trip++) expect(await runs()).toBe('Runs: 1');
      await visitor.open(`${path}/clear`);
      const receipt = `${path}/receipts/1`;
      expect([(await first).path, (await repeat).path, await runs()]).toEqual([receipt, receipt, 'Runs: 1']);
    });

    test('A form that is first sent after the upgrade runs once', async () => {
      const { form, upgrade } = await filledForm('Plain');
      upgrade();
      expect([(await form.press('Pay')).text, (await form.press('Pay')).text]).toEqual(['Runs: 1', 'Runs: 1']);
    });
  });
});
