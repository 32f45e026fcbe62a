import { expect, test } from 'vitest';
import { serveEcho } from '../http/echo-app.js';
import { fill, load, press, useBrowser } from '../support/browser.js';
import { PIXEL, serveDemo } from '../support/demo.js';
import { listen } from '../support/server.js';

const openTab = useBrowser();

/** Serves one page from another port. Under the name `localhost` it is another site too. */
async function serveElsewhere(html, host = 'localhost') {
  const { server } = await listen((_req, res) => res.setHeader('Content-Type', 'text/html').end(html()));
  return `http://${host}:${server.address().port}`;
}

const forgedForm = (action, attributes = '') =>
  `<form method="post" action="${action}" ${attributes}>
    <input name="account.forename" value="Forged"><input name="text" value="Forged"><button>Win</button>
  </form>`;

async function statusAfter(tab, act) {
  const [response] = await Promise.all([
    tab.waitForResponse((each) => each.request().method() === 'POST'),
    load(tab, act),
  ]);
  return response.status();
}

test.each([
  ['another site', 'localhost', ''],
  ['another port of the same host', '127.0.0.1', ''],
  ['another site, as multipart', 'localhost', 'enctype="multipart/form-data"'],
  ['another site, with no referrer', 'localhost', 'rel="noreferrer" target="_self"'],
])('A form from %s is refused, and changes nothing', async (_name, host, attributes) => {
  const demo = await serveDemo();
  const tab = await openTab(
    await serveElsewhere(() => forgedForm(`${demo.url}/accounts/update/123`, attributes), host),
  );
  expect(await statusAfter(tab, () => tab.click('button'))).toBe(403);
  expect(await tab.textContent('main')).toContain('The form was sent from another site.');
  expect((await (await fetch(`${demo.url}/accounts/api/123`)).json()).forename).toBe('Tom');
});

test("Another site's script cannot post, but its link works", async () => {
  const app = await serveEcho();
  const statuses = [];
  app.server.on('request', (_req, res) => res.on('finish', () => statuses.push(res.statusCode)));
  const tab = await openTab(await serveElsewhere(() => `<a href="${app.url}/">Visit</a>`));
  await tab.evaluate(
    (url) => fetch(url, { method: 'POST', mode: 'no-cors', body: new URLSearchParams('text=a') }).then(() => {}),
    `${app.url}/echo`,
  );
  await load(tab, () => tab.click('a'));
  expect([statuses.slice(0, 2), app.counts.calls]).toEqual([[403, 200], 0]);
});

test('A form from a trusted origin is taken', async () => {
  let app;
  const origin = await serveElsewhere(() => forgedForm(`${app.url}/echo`));
  app = await serveEcho({ csrf: { trustedOrigins: [origin] } });
  const tab = await openTab(origin);
  expect(await statusAfter(tab, () => tab.click('button'))).toBe(200);
});

test('In token mode an upload goes through, and not once its cookie is gone', async () => {
  const app = await serveEcho({ csrf: { token: true } });
  const tab = await openTab(app.url);
  async function upload() {
    await tab.getByLabel('File').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: PIXEL });
    return statusAfter(tab, () => tab.click('#upload button'));
  }
  expect(await upload()).toBe(200);
  await tab.goto(app.url);
  await tab.context().clearCookies();
  expect(await upload()).toBe(403);
});

test('The demo works under a policy that allows nothing inline, with no violation', async () => {
  const { url } = await serveDemo();
  const tab = await openTab('about:blank');
  const violations = [];
  await tab.exposeFunction('reportViolation', (violation) => violations.push(violation));
  await tab.addInitScript(() =>
    document.addEventListener('securitypolicyviolation', (event) => window.reportViolation(event.effectiveDirective)),
  );

  const policy = (await tab.goto(`${url}/accounts/form`)).headers()['content-security-policy'];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|\*|data:/);
  await fill(tab, { Username: 'tom.smith' });
  await tab.keyboard.press('Tab');
  await tab.getByText('Username is already taken.').first().waitFor();
  await press(tab, 'Create account');
  await fill(tab, { Username: 'ada.lovelace', Password: 'correct horse', Email: 'ada@example.com', Age: 36 });
  await press(tab, 'Create account');

  await tab.goto(`${url}/accounts/profile/123`);
  await press(tab, 'Add a job');
  await press(tab, 'Remove Job 1');
  await tab.getByLabel('Picture').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: PIXEL });
  await press(tab, 'Save');
  expect(await tab.locator('img.avatar').evaluate((image) => image.naturalWidth)).toBe(1);
  for (const path of ['', 'join', 'login', 'view', 'view/123', 'update-form/123', 'nowhere']) {
    await tab.goto(`${url}/accounts/${path}`);
  }

  // One violation on purpose shows that the policy is in force and that the listener hears.
  await tab.evaluate(() => document.body.setAttribute('style', 'color: red'));
  await expect.poll(() => violations, { timeout: 20_000 }).toEqual(['style-src-attr']);
});
