import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';

/** Starts Chromium for a test file. The function that it gives opens a tab in a new profile, for one test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  return async (url, options = {}) => {
    const context = await browser.newContext({ locale: 'en-GB', ...options });
    context.setDefaultTimeout(20_000);
    onTestFinished(() => context.close());
    const tab = await context.newPage();
    await tab.goto(url);
    return tab;
  };
}

/** Does something that loads a new page, and waits for that page. */
export async function load(tab, act) {
  await Promise.all([tab.waitForEvent('load'), act()]);
}

export const press = (tab, name) => load(tab, () => tab.getByRole('button', { name, exact: true }).click());

export async function fill(tab, values) {
  for (const [label, value] of Object.entries(values)) await tab.getByLabel(label, { exact: true }).fill(String(value));
}

export const typedIn = (tab, label) => tab.getByLabel(label, { exact: true }).inputValue();

/** The name, or else the class, of what has the focus. */
export const focused = (tab) =>
  tab.evaluate(() => document.activeElement.getAttribute('name') ?? document.activeElement.className);
