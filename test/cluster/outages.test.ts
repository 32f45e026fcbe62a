import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { accountFields } from '../support/demo.js';
import { hiddenFields } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import { startCluster, startDemo } from './services.js';

const PATIENT = { timeout: 60_000, interval: 200 };

let cluster;
beforeAll(async () => {
  cluster = await startCluster();
});
afterEach(async () => {
  await Promise.all([cluster.redis.resume(), cluster.postgres.resume()]);
  expect(cluster.demos.filter(({ isRunning }) => !isRunning()).map(({ output }) => output().slice(-3000))).toEqual([]);
});

let accounts = 0;

/** Someone who is signed in, and a filled form for one more account, at one process. */
async function visitorsAt({ url }) {
  const member = httpClient(url);
  const username = `member.number.${++accounts}`;
  const { location } = await member.post('/accounts/add', accountFields(username));
  const { page } = await httpClient(url).get('/accounts/form');
  const form = [...hiddenFields(page), ...Object.entries(accountFields(`new.${username}`))];
  return {
    home: () => httpClient(url).get('/'),
    form: () => httpClient(url).get('/accounts/form'),
    memberHome: () => member.get('/'),
    sample: () => httpClient(url).get('/accounts/view/123'),
    ownAccount: () => member.get(location),
    flash: () => httpClient(url).get('/accounts/redirect-and-flash-account/123'),
    signIn: () => httpClient(url).post('/accounts/login', { username, password: 'correct horse' }),
    signUp: () => httpClient(url).post('/accounts/add', form),
  };
}

const ALL_WELL = {
  home: 200,
  form: 200,
  memberHome: 200,
  sample: 200,
  ownAccount: 200,
  flash: 302,
  signIn: 303,
  signUp: 303,
};

async function statusesOf(requests) {
  const entries = Object.entries(requests).map(async ([name, send]) => {
    const { status, text } = await send();
    if (status === 503) expect(text).toContain('<h1>The service is unavailable</h1>');
    expect(text).not.toMatch(/ECONN|127\.0\.0\.1|node_modules/);
    return [name, status];
  });
  return Object.fromEntries(await Promise.all(entries));
}

describe.each([
  ['redis', { ownAccount: 503, flash: 503, signIn: 503, signUp: 503 }],
  ['postgres', { sample: 503, ownAccount: 503, flash: 503, signIn: 503, signUp: 503 }],
])('With %s', (service, unavailable) => {
  test.each([
    ['stopped', 'stop'],
    ['frozen', 'freeze'],
  ])('%s, what needs it gets 503, the rest works, and all recovers with no restart', async (_state, fault) => {
    const everyone = await Promise.all(cluster.demos.map(visitorsAt));
    await cluster[service][fault]();
    const during = { ...ALL_WELL, ...unavailable };
    expect(await Promise.all(everyone.map(statusesOf))).toEqual([during, during]);

    await cluster[service].resume();
    for (const requests of everyone) {
      await expect.poll(async () => (await requests.ownAccount()).status, PATIENT).toBe(200);
      expect(await statusesOf(requests)).toEqual(ALL_WELL);
    }
    const log = cluster.demos.map(({ output }) => output()).join();
    expect(log).toContain('GET /accounts/view/{id}');
    expect(log).not.toMatch(/correct horse|scrypt\$/);
  });

  test('frozen, SIGTERM still ends a process', async () => {
    const demo = await startDemo(cluster.env);
    const requests = await visitorsAt(demo);
    await cluster[service].freeze();
    expect((await requests.ownAccount()).status).toBe(503);
    expect(await demo.stop('SIGTERM')).toBe(0);
  });
});

test('PostgreSQL that stops again and again under load gives no 500, and ends no process', async () => {
  const clients = cluster.demos.map(({ url }) => httpClient(url));
  const read = async (index) => (await clients[index % 2].get('/accounts/profile/123')).status;
  async function readUntilFault(index) {
    for (let turn = 0; turn < 5000; turn++) {
      const status = await read(index).catch(String);
      if (status !== 200) return status;
    }
  }
  for (let round = 0; round < 10; round++) {
    await cluster.postgres.resume();
    await expect.poll(() => Promise.all([read(0), read(1)]), PATIENT).toEqual([200, 200]);
    const faults = Promise.all(Array.from({ length: 30 }, (_item, index) => readUntilFault(index)));
    await read(0);
    await cluster.postgres.stop();
    expect(await faults).toEqual(Array(30).fill(503));
  }
});
