import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import * as framework from 'formbean';
import { Field, Required, redirect, to } from 'formbean';
import { FileInput, Form, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startChild } from '../support/child-server.js';
import { newFolder } from '../support/folders.js';
import { hiddenFields, parsePage } from '../support/html.js';
import { listen } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering, formFor } from './small-app.js';

// pino writes straight to the process's output, where a test cannot read it.
const logged = vi.hoisted(() => []);
vi.mock('pino', async (importOriginal) => {
  const { pino } = await importOriginal();
  return { pino: (options = {}) => pino(options, { write: (line) => logged.push(JSON.parse(line)) }) };
});

class Application {
  @Field() @Required() name;
  @Field(to.file) letter;
}

async function startRedis() {
  const { server } = await listen();
  const { port } = server.address();
  await once(server.close(), 'close');
  const args = ['--bind', '127.0.0.1', '--port', port, '--dir', newFolder(), '--save', ''];
  const start = async () => {
    const redis = await startChild('redis-server', args, /Ready to accept connections/);
    onTestFinished(() => redis.stop());
    return redis;
  };
  return { url: `redis://127.0.0.1:${port}`, start, stop: (await start()).stop };
}

/** Runs the sample twice in production mode, as two processes would, on one Redis and one folder. */
async function deploy() {
  const redis = await startRedis();
  vi.stubEnv('REDIS_URL', redis.url);
  vi.stubEnv('NODE_ENV', 'production');
  vi.stubEnv('FORMBEAN_SECRET', 'the same for every process');
  const shared = newFolder();
  const { folderUploadStore } = framework;
  const inShared = vi.spyOn(framework, 'folderUploadStore').mockImplementation(() => folderUploadStore(shared));
  onTestFinished(() => {
    inShared.mockRestore();
    vi.unstubAllEnvs();
  });

  const pay = vi.fn(() => redirect('/receipt'));
  const tags = [<Text key="name" name="application.name" />, <FileInput key="letter" name="application.letter" />];
  const form = formFor(Application, 'application', { tags, read: ({ letter }) => letter.text() });
  const controllers = [
    form,
    answering('/count', ({ session }) => {
      session.count = (session.count ?? 0) + 1;
      return session.count;
    }),
    answering('/address', ({ req }) => req.ip),
    answering('/checkout', () => <Form action="/pay" />),
    answering('/pay', pay, { method: 'POST', once: true }),
  ];
  const run = async () => {
    const sample = await runSample('docs/deployment.md', 'forms', { controllers });
    onTestFinished(() => sample.values.client.destroy());
    return sample;
  };
  return { redis, shared, pay, saved: form.saved, first: await run(), second: await run() };
}

const cookieHeader = (cookies) => ({
  cookie: cookies.map(([name, value]) => `${name}=${value}`).join('; '),
});

test('It listens on loopback only, and trusts one proxy for the address and for Secure cookies', async () => {
  const { site, askedFor } = (await deploy()).first;
  expect(askedFor).toEqual([8080, '127.0.0.1']);
  expect((await site.get('/address', { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' })).text).toBe('192.0.2.2');
  const { headers } = await site.get('/count', { 'x-forwarded-proto': 'https' });
  expect(headers.get('set-cookie')).toContain('; Secure');
});

test('A session and a once claim are shared through Redis', async () => {
  const { first, second, pay } = await deploy();
  expect((await first.site.get('/count')).json).toBe(1);
  const cookie = cookieHeader([...first.site.cookies]);
  expect((await second.site.get('/count', cookie)).json).toBe(2);

  const token = hiddenFields((await first.site.get('/checkout')).page);
  for (const { site } of [first, second]) expect((await site.post('/pay', token, cookie)).location).toBe('/receipt');
  expect(pay).toHaveBeenCalledOnce();
});

test('An upload that one kept in the shared folder reaches the handler of the other', async () => {
  const { first, second, shared, saved } = await deploy();
  const visitor = createVisitor(first.site.url);
  const page = await visitor.open('/form');
  const refused = await page.attach('Letter', { name: 'letter.txt', content: 'Dear all' }).press('Submit');
  expect(readdirSync(shared)).toHaveLength(1);

  const fields = [...hiddenFields(parsePage(refused.html)), ['application.name', 'Ada']];
  await second.site.post('/form', fields, cookieHeader(Object.entries(visitor.cookies)));
  expect(saved).toEqual(['Dear all']);
});

test('While Redis is away only the requests that need it get 503, pino logs why, and all recovers', async () => {
  const { first, redis, pay } = await deploy();
  const { site, values } = first;
  await site.get('/count');
  const token = hiddenFields((await site.get('/checkout')).page);
  await redis.stop();
  await expect.poll(() => values.client.isReady, { timeout: 20_000 }).toBe(false);

  expect((await site.get('/count')).status).toBe(503);
  expect((await site.post('/pay', token)).status).toBe(503);
  expect((await site.get('/address')).status).toBe(200);
  expect(pay).not.toHaveBeenCalled();
  expect(logged).toContainEqual(expect.objectContaining({ msg: 'Redis' }));
  expect(logged).toContainEqual(expect.objectContaining({ route: expect.stringContaining('/count') }));

  await redis.start();
  await expect.poll(() => values.client.isReady, { timeout: 20_000 }).toBe(true);
  expect((await site.get('/count')).status).toBe(200);
});
