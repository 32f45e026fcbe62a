import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sendRaw } from '../http/raw-request.js';
import { serveDemo } from '../support/demo.js';
import { temporaryFilesIn } from '../support/folders.js';
import { parsePage } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import { assertProperty } from '../support/properties.js';
import { demoRequest, GOOD, PLANTED } from './demo-requests.js';

const demo = await serveDemo();

const SHARED = [Object, Array, String, Function, Map].flatMap((each) => [each, each.prototype]);
const sharedState = () =>
  [...SHARED, Object.prototype.toString].map((each) => Reflect.ownKeys(each).map(String).join()).join();

/** The cookie of a visitor who has reached the wizard's last step. */
async function newSession() {
  const client = httpClient(demo.url);
  const steps = GOOD.filter(({ method, path }) => method === 'POST' && path.includes('/join/')).slice(0, 2);
  for (const { path, fields } of steps) await client.post(path, { ...fields, 'signup.username': 'never.finishes' });
  return [...client.cookies].map((pair) => pair.join('=')).join('; ');
}

const leavesSite = (address) => new URL(address, demo.url).origin !== demo.url;

function plantedIn(html) {
  const isPlanted = ({ name, attribs }) =>
    [name, ...Object.keys(attribs)].some((each) => each.includes(PLANTED)) ||
    [attribs.href, attribs.src, attribs.action].some((address) => address && leavesSite(address));
  return parsePage(html)('*')
    .toArray()
    .filter(isPlanted)
    .map(({ name, attribs }) => [name, attribs]);
}

test('No request to the demo gives a 500, changes a prototype, plants markup or leads off the site', {
  timeout: 3_600_000,
}, async () => {
  const before = sharedState();
  const statuses = new Set();
  let cookie;
  let count = 0;

  async function check(path, request) {
    const answer = await sendRaw(demo.url, path, { ...request, headers: { cookie, ...request.headers } });
    statuses.add(answer.status);
    expect(demo.logs.splice(0).filter(({ err }) => err)).toEqual([]);
    expect(answer.status).toBeLessThan(500);
    expect(answer.headers).not.toHaveProperty(PLANTED);
    if (answer.headers['content-type']?.includes('html')) expect(plantedIn(answer.text)).toEqual([]);
    const { location } = answer.headers;
    if (location) expect([location, leavesSite(location)]).toEqual([location, false]);
    return location;
  }

  await assertProperty(
    fc.asyncProperty(demoRequest, async ({ path, body, ...request }) => {
      if (count++ % 25 === 0) cookie = await newSession();
      const location = await check(path, { ...request, body: body && Buffer.from(body, 'latin1') });
      // What was stored or flashed is drawn only on the next page.
      if (location) await check(location, { method: 'GET' });
      expect(sharedState()).toBe(before);
    }),
    400,
  );
  expect([...statuses]).toEqual(expect.arrayContaining([200, 303, 400, 404, 415, 422]));
  await expect.poll(() => temporaryFilesIn(join(demo.dataDirectory, 'incoming')), { timeout: 30_000 }).toEqual([]);
});
