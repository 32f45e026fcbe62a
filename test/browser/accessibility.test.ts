import axe from 'axe-core';
import { expect, test } from 'vitest';
import { fill, press, useBrowser } from '../support/browser.js';
import { PIXEL, serveDemo } from '../support/demo.js';

const demo = await serveDemo();
const open = useBrowser();

async function expectAccessible(tab) {
  await tab.evaluate(axe.source);
  const { violations, incomplete, passes } = await tab.evaluate(() => window.axe.run());
  expect(violations.map(({ id, nodes }) => [tab.url(), id, nodes.map(({ html }) => html)])).toEqual([]);
  // Text in the very colour of its background is left to a person's judgement, and is never wanted here.
  expect(JSON.stringify(incomplete)).not.toContain('equalRatio');
  expect(passes.length).toBeGreaterThan(0);
  expect(await tab.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth)).toBe(true);
}

const PAGES = [
  '',
  'form',
  'login',
  'join',
  'view/123',
  'view?id=123',
  'view',
  'view/abc',
  'update-form/123',
  'profile/123',
  'view-flashed-account',
  'nowhere',
];
const SCREENS = [
  { locale: 'en-GB', viewport: { width: 1280, height: 800 } },
  { locale: 'de-DE', viewport: { width: 320, height: 640 } },
];

test.each(SCREENS)(
  'axe-core finds nothing on any page, blank or with errors, in $locale at $viewport.width pixels',
  async (screen) => {
    const tab = await open(demo.url, screen);
    for (const path of PAGES) {
      await tab.goto(`${demo.url}/accounts/${path}`);
      await expectAccessible(tab);
      const inputs = await tab.locator('input[type=text]').all();
      if (inputs.length === 0) continue;
      for (const input of inputs) await input.fill('x');
      await Promise.all([tab.waitForEvent('load'), inputs[0].press('Enter')]);
      expect(await tab.locator('.form-errors').count()).toBe(1);
      await expectAccessible(tab);
    }
  },
);

test('axe-core finds nothing on a profile with rows, a kept file and an error in each kind of control', async () => {
  const tab = await open(`${demo.url}/accounts/profile/123`);
  await press(tab, 'Add a job');
  await press(tab, 'Add a job');
  await tab.getByLabel('Picture').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: PIXEL });
  await fill(tab, { 'About you': 'x'.repeat(501), Day: 1, Month: 1, Year: 2999, Website: 'nowhere' });
  for (const box of await tab.locator('[name="profile.interests"]').all()) await box.check();
  await tab.getByLabel('By phone').check();
  await press(tab, 'Save');
  expect(await tab.locator('.form-errors a').count()).toBe(9);
  await expectAccessible(tab);
});

test('axe-core finds nothing on the later steps of the sign-up, or on the page of a new account', async () => {
  const tab = await open(`${demo.url}/accounts/join`);
  await fill(tab, { Username: 'grace.hopper', Password: 'correct horse', 'Repeat password': 'correct horse' });
  await press(tab, 'Continue');
  await expectAccessible(tab);
  await press(tab, 'Continue');
  await expectAccessible(tab);
  await fill(tab, { Forename: 'Grace', Surname: 'Hopper', Email: 'grace@example.com', Age: 45 });
  await press(tab, 'Continue');
  await expectAccessible(tab);
  await press(tab, 'Create account');
  await expectAccessible(tab);
  await tab.getByRole('checkbox').check();
  await press(tab, 'Create account');
  await expectAccessible(tab);
});
