import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { packagePath } from '../../framework/package-path.js';

function runInNode(body, env = {}) {
  const source = `import { Locales } from './framework/i18n/locales.js'; ${body}`;
  const flags = ['--expose-gc', '--import', 'tsx', '--input-type=module', '--eval', source];
  return JSON.parse(execFileSync(process.execPath, flags, { cwd: packagePath(), env: { ...process.env, ...env } }));
}

test("the server's own locale and zone show nowhere", () => {
  const drawn = runInNode(
    `const locales = [new Locales({ supported: ['de'] }, 'UTC').choose('*'), new Locales({ fallback: 'tlh' }, 'UTC').fallback];
     console.log(JSON.stringify(locales.map((locale) => locale.text('{0} {1}', [1.5, new Date(0)]))));`,
    { LC_ALL: 'de_DE.UTF-8', TZ: 'America/Lima' },
  );
  for (const text of drawn) expect(text).toMatch(/^1\.5 Jan 1, 1970, 12:00\sAM$/);
});

test('100,000 different headers, preferences and texts leave memory flat', () => {
  const growth = runInNode(`
    const locales = new Locales({ supported: ['de'] }, 'UTC');
    const heapAfter = (from, to) => {
      for (let n = from; n < to; n++) {
        const header = 'de-' + String(n % 1000).padStart(3, '0') + ',;n=' + n;
        locales.choose(header, n % 2 ? 'visitor ' + n : undefined).text('form.title.error', [n]);
        locales.fallback.text('Text ' + n + ' for {0}', [n]);
      }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(0, 5000);
    console.log(heapAfter(5000, 105_000) - before);`);
  expect(growth).toBeLessThan(2 * 2 ** 20);
});
