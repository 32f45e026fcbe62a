import express from 'express';
import { createVisitor } from 'formbean/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { listen } from '../support/server.js';
import { everyControl } from '../testing/every-control.js';

const FORMS = {
  urlencoded: 'method="post"',
  multipart: 'method="POST" enctype="multipart/form-data"',
  get: '',
};
const HEADERS = ['origin', 'referer', 'cookie', 'sec-fetch-site', 'sec-fetch-mode', 'sec-fetch-dest', 'sec-fetch-user'];
const TYPED = { Name: ' Zoë 😀 & co ', Password: 'p+w=%', Age: '20', Born: '2000-01-31', Story: 'one\ntwo\r\nthree' };
const AVATAR = { name: 'mé "1".png', type: 'image/png', content: Buffer.from([0, 255, 13, 10, 10]) };
const PAPERS = ['a.txt', 'b.txt'].map((name) => ({ name, type: 'text/plain', content: Buffer.from(`${name}\n`) }));

const app = express()
  .get('/form/:kind', (req, res) => {
    if (req.query.policy) res.set('Referrer-Policy', req.query.policy);
    res.append('Set-Cookie', [
      'site=a%20b; Path=/',
      'deep=1; Path=/echo',
      'prefix=no; Path=/ech',
      'folder=no',
      'gone=no; Path=/; Max-Age=0',
      'secure=1; Path=/; Secure',
      'foreign=no; Path=/; Domain=example.test',
      'loose=no; Path=/; SameSite=None',
      '__Host-plain=no; Path=/',
      `large=${'x'.repeat(4096)}; Path=/`,
    ]);
    res.send(everyControl(FORMS[req.params.kind]));
  })
  .all('/redirect/:status', (req, res) => res.redirect(Number(req.params.status), '/echo'))
  .use('/echo', express.raw({ type: () => true }), (req, res) => {
    const type = req.get('content-type') ?? '';
    const boundary = /boundary=(.+)/.exec(type)?.[1] ?? 'BOUNDARY';
    res.json({
      method: req.method,
      url: req.originalUrl.split('&'),
      type: type.replace(boundary, 'BOUNDARY'),
      headers: Object.fromEntries(HEADERS.map((name) => [name, req.get(name)])),
      body: req.body
        ?.toString('latin1')
        .replaceAll(boundary, 'BOUNDARY')
        .split(/(?=&|--BOUNDARY)/),
    });
  });

let origin;
let browser;

beforeAll(async () => {
  origin = (await listen(app)).url;
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
});

async function sentByChromium(path, { button, fills }) {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(origin + path);
  const field = (label) => page.getByLabel(label);
  if (fills) {
    for (const [label, text] of Object.entries(TYPED)) await page.locator(`[name=${label.toLowerCase()}]`).fill(text);
    for (const label of ['Terms', 'Green', 'Blue', 'Large']) await field(label).check();
    for (const label of ['News', 'Red']) await field(label).uncheck();
    await field('Plan').selectOption({ label: 'Pro' });
    await field('Tags').selectOption(['b', 'c']);
    const upload = ({ name, type, content }) => ({ name, mimeType: type, buffer: content });
    await field('Avatar').setInputFiles(upload(AVATAR));
    await field('Papers').setInputFiles(PAPERS.map(upload));
  }
  const target = button ? page.getByRole('button', { name: button, exact: true }) : page.locator('[name=name]');
  const [response] = await Promise.all([page.waitForResponse(/\/echo/), target.press('Enter')]);
  const received = await response.json();
  await page.close();
  return received;
}

async function sentByVisitor(path, { button, fills }) {
  const page = await createVisitor(origin).open(path);
  if (fills) {
    for (const [label, text] of Object.entries(TYPED)) page.fill(label, text);
    page.check('Terms').uncheck('News').choose('Colours', ['Green', 'b']).choose('Size', 'Large');
    page.choose('Plan', 'Pro').choose('Tags', ['b', 'c']).attach('Avatar', AVATAR).attach('Papers', PAPERS);
  }
  return JSON.parse((await (button ? page.press(button) : page.pressEnter('Name'))).text);
}

async function expectSameRequest(path, steps) {
  expect(await sentByVisitor(path, steps)).toEqual(await sentByChromium(path, steps));
}

describe.each(Object.keys(FORMS))('a visitor sends the same bytes as Chromium from a %s form', (kind) => {
  test('when it is untouched', () => expectSameRequest(`/form/${kind}`, { button: 'Save' }));
  test('when it is filled in', () => expectSameRequest(`/form/${kind}`, { button: 'Save', fills: true }));
  test('when Enter is pressed in a field', () => expectSameRequest(`/form/${kind}`, {}));
});

test.each(['Bare', 'Send', 'Submit', 'Map', 'Nameless', 'Override', 'Outside', 'See other', 'Repeat'])(
  'the button %s sends the same request as in Chromium',
  (button) => expectSameRequest('/form/urlencoded', { button }),
);

test.each(['no-referrer', 'origin', 'same-origin'])(
  'Origin and Referer are the same as in Chromium under the referrer policy %s',
  (policy) => expectSameRequest(`/form/urlencoded?policy=${policy}`, { button: 'Save' }),
);
