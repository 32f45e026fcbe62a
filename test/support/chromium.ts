import { type Browser, chromium } from 'playwright-core';
import { findBrowser } from './find-browser.js';

// The tests talk to loopback only, so the browser has no reason to call home.
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const findChromium = () => findBrowser('CHROMIUM', ['chromium', 'chromium-browser', 'google-chrome']);

/** Starts a headless Chromium: the one that CHROMIUM names, else the first on PATH. The caller closes it. */
export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
}
