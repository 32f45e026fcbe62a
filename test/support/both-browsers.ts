import puppeteer from 'puppeteer-core';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { CHROMIUM_FLAGS, findChromium } from './chromium.js';
import { findBrowser } from './find-browser.js';

// Playwright drives only its own build of Firefox, so tests for both browsers use Puppeteer.
const SETTINGS = {
  Chromium: () => ({
    executablePath: findChromium(),
    // Chromium's sandbox does not start for root, whom containers run as. Playwright leaves it off too.
    args: [
      ...CHROMIUM_FLAGS,
      '--no-sandbox',
      '--lang=en-US',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  }),
  Firefox: () => ({
    browser: 'firefox',
    executablePath: findBrowser('FIREFOX', ['firefox-esr', 'firefox']),
    // Puppeteer's profile turns off updates and telemetry. With no name look-ups, nothing else can call home either.
    extraPrefsFirefox: { 'network.dns.disabled': true, 'network.trr.mode': 5, 'network.proxy.type': 0 },
  }),
};

/** Runs the same tests in Chromium and in Firefox. `open` gives a tab, which is closed when its test ends. */
export function inBothBrowsers(defineTests) {
  describe.each(Object.keys(SETTINGS))('in %s', (name) => {
    let browser;
    beforeAll(async () => {
      browser = await puppeteer.launch(SETTINGS[name]());
    });
    afterAll(() => browser?.close());

    async function open(url, { language = 'en-US' } = {}) {
      const tab = await browser.newPage();
      onTestFinished(() => tab.close());
      await speak(tab, language);
      await tab.goto(url);
      return tab;
    }
    defineTests(open, name);
  });
}

export const speak = (tab, language) => tab.setExtraHTTPHeaders({ 'accept-language': language });

export const named = (name) => `[name="${name}"]`;

/** Presses the page's last button, and waits for the next page. */
export async function submit(tab) {
  await Promise.all([tab.waitForNavigation(), tab.$$eval('button', (buttons) => buttons.at(-1).click())]);
}

/** Replaces an input's text by the keyboard. */
export async function retype(tab, name, text) {
  await tab.focus(named(name));
  await tab.$eval(named(name), (input) => input.select());
  await tab.keyboard.press('Backspace');
  await tab.keyboard.type(text);
}

export const valueIn = (tab, name) => tab.$eval(named(name), (input) => input.value);

export const errorsIn = (tab) => tab.$$eval('[id$=-error]', (errors) => errors.map((error) => error.textContent));
