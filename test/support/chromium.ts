import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

// The tests talk to loopback only, so the browser has no reason to call home.
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Starts a headless Chromium: the one that CHROMIUM names, else the first on PATH. The caller closes it. */
export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}

function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = (name: string) => PATH.split(delimiter).map((folder) => join(folder, name));
  const found = (CHROMIUM ? [...onPath(CHROMIUM), CHROMIUM] : NAMES.flatMap(onPath)).find(isExecutable);
  if (found) return found;
  throw new Error(
    CHROMIUM
      ? `CHROMIUM is set to '${CHROMIUM}', which is not an executable.`
      : `The browser tests need Chromium. Put one of ${NAMES.join(', ')} on PATH, or set CHROMIUM to its executable.`,
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
