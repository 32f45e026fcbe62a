import { createClient } from 'redis';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { httpClient } from '../support/http-client.js';
import { startRedis, startTestServer, together } from './services.js';

const MONTH = 30 * 24 * 3600;

let redis;
let servers;
beforeAll(async () => {
  const { url } = await startRedis();
  redis = await createClient({ url }).connect();
  await redis.aclSetUser('limited', ['on', '>password', '~*', '+@all', '-@scripting']);
  const env = { REDIS_URL: url, REDIS_URL_WITHOUT_EVAL: url.replace('//', '//limited:password@') };
  servers = await together(...[0, 1].map(() => startTestServer('test/cluster/session-server.tsx', env)));
});
afterAll(() => redis?.destroy());

/** A signed-in visitor with one cookie jar for both processes. */
async function signIn(mount) {
  const client = httpClient('');
  const at = (index, path) => new URL(path.startsWith(mount) ? path : mount + path, servers[index % 2].url).href;
  const visitor = {
    get: (index, path, headers) => client.get(at(index, path), headers),
    post: (index, path, fields) => client.post(at(index, path), fields),
    act: (index, fields) => visitor.post(index, '/do', fields),
    keys: async (index, headers) => (await visitor.get(index, '/keys', headers)).json.sort(),
    cookie: () => [...client.cookies].map((pair) => pair.join('=')).join('; '),
    /** Sends each `[process, fields]`, and waits until all are in their handlers. Gives a function that lets them end. */
    async hold(...requests) {
      const answers = requests.map(([index, fields]) => visitor.act(index, { hold: 'yes', ...fields }));
      const ask = (method, path) => Promise.all(servers.map(({ url }) => httpClient(url).request(method, path)));
      const held = async () => (await ask('GET', '/held')).reduce((sum, { json }) => sum + json, 0);
      await expect.poll(held, { interval: 10, timeout: 30_000 }).toBe(requests.length);
      return async () => {
        await ask('POST', '/release');
        for (const { status } of await Promise.all(answers)) expect(status).toBeLessThan(400);
      };
    },
  };
  await visitor.act(0, { key: 'userId' });
  return visitor;
}

const FIFTY = Array.from({ length: 50 }, (_item, index) => `key${index}`);
const writeOf = (key, index) => ({ key, ...(index % 3 === 0 && { dated: 'yes' }) });

describe.each([
  ['its own session', '/own'],
  ['express-session in front', '/front'],
])('On Redis, with two processes and %s', (_name, mount) => {
  test('fifty parallel writes of different keys all stay', async () => {
    for (let round = 0; round < 5; round++) {
      const visitor = await signIn(mount);
      const finish = await visitor.hold(...FIFTY.map((key, index) => [index, writeOf(key, index)]));
      await finish();
      expect(await visitor.keys(round)).toEqual([...FIFTY, 'userId'].sort());
    }
  });

  test.each([
    ['a sign-out', { end: 'yes' }, []],
    ['a renewal', { renew: 'yes', key: 'isAdmin' }, ['isAdmin', 'userId']],
  ])('slow requests at one process do not undo %s at the other', async (_what, fields, keys) => {
    const visitor = await signIn(mount);
    const cookie = visitor.cookie();
    const finish = await visitor.hold([0, { say: 'Saved' }], [0, { key: 'cart' }], [0, {}]);
    await visitor.act(1, fields);
    await finish();
    expect([await visitor.keys(0), await visitor.keys(1, { cookie })]).toEqual([keys, []]);
  });

  test('a sign-out in the midst of fifty writes holds', async () => {
    const visitor = await signIn(mount);
    const cookie = visitor.cookie();
    const writes = FIFTY.map((key, index) => [index, { key }]);
    const finish = await visitor.hold(...writes.toSpliced(25, 0, [1, { end: 'yes' }]));
    await finish();
    expect([await visitor.keys(0), await visitor.keys(1, { cookie })]).toEqual([[], []]);
  });

  test('a wizard step and the flashes of both processes all stay', async () => {
    const visitor = await signIn(mount);
    const submit = async (index, path, field) =>
      visitor.post(index, path, [...hiddenFields((await visitor.get(index + 1, path)).page), field]);
    const names = ['a', 'b', 'c', 'd'];
    const finish = await visitor.hold(...names.map((say, index) => [index, { say }]));
    const { location } = await submit(1, '/trip/from', ['trip.from', 'Oslo']);
    await finish();
    expect((await submit(0, location, ['trip.to', 'Bergen'])).json).toEqual({ from: 'Oslo', to: 'Bergen' });
    for (const [index, name] of names.entries()) {
      const shown = async (at) => (await visitor.get(at, `/page/${name}`)).json;
      expect([await shown(index + 1), await shown(index)]).toEqual([[name], []]);
    }
  });

  test('slow requests do not shorten the life that the other process has set', async () => {
    await redis.flushAll();
    const visitor = await signIn(mount);
    const finish = await visitor.hold([0, { key: 'cart' }], [0, {}]);
    await visitor.act(1, { life: MONTH * 1000 });
    await finish();
    const [key] = await redis.keys('sess:*');
    expect(await redis.ttl(key)).toBeGreaterThan(MONTH / 2);
  });
});

test('With its own session, fifty writes that arrive as they please all stay', async () => {
  const visitor = await signIn('/own');
  await Promise.all(FIFTY.map((key, index) => visitor.act(index, writeOf(key, index))));
  expect(await visitor.keys(0)).toEqual([...FIFTY, 'userId'].sort());
});

// Node 24 warns with DEP0174 of a function that is promisified though it returns a promise, as connect-redis's do.
test('The processes have printed nothing but their address, and so no deprecation warning', () => {
  expect(servers.map(({ output }) => output().trim())).toEqual(servers.map(({ url }) => url));
});

test("A Redis that forbids EVAL gets one warning, and one process's writes and sign-out still hold", async () => {
  const visitor = await signIn('/no-eval');
  let finish = await visitor.hold(...FIFTY.map((key) => [0, { key }]));
  await finish();
  expect(await visitor.keys(1)).toEqual([...FIFTY, 'userId'].sort());

  const cookie = visitor.cookie();
  finish = await visitor.hold([0, { key: 'cart' }]);
  await visitor.act(0, { end: 'yes' });
  await finish();
  expect(await visitor.keys(1, { cookie })).toEqual([]);
  expect(servers[0].output().match(/does not allow EVAL/g)).toHaveLength(1);
});
