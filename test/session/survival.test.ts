import { once } from 'node:events';
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formbean } from 'formbean';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { bundleApp, bundlePackage } from '../cli/bundle.js';
import { MULTIPART, partHead, startRequest } from '../http/raw-request.js';
import { startChild } from '../support/child-server.js';
import { newFolder, temporaryFilesIn } from '../support/folders.js';
import { httpClient } from '../support/http-client.js';
import { STREAMS } from './awkward-streams.js';
import { MISUSES, STORABLE, UNSTORABLE } from './awkward-values.js';
import { HOUR } from './session-app.js';

const SOON = { interval: 5, timeout: 20_000 };
const query = (values) => `?${new URLSearchParams(values)}`;

let uploads;
let program;
let server;
beforeAll(() => {
  uploads = newFolder();
  program = join(newFolder(), 'server.mjs');
  writeFileSync(program, bundleApp("import './test/session/awkward-server.ts';", bundlePackage().paths));
});
// A test that ends the process must not fail the later ones too.
beforeEach(async () => {
  if (server?.isRunning()) return;
  server = await startChild(process.execPath, ['--max-old-space-size=256', program, uploads], /http:\S+(?=\s)/);
  server.url = server.match;
});
afterAll(() => server?.stop());

describe('The process goes on', () => {
  afterEach(async () => {
    const answer = await fetch(`${server.url}/own/read`).catch(() => server.exited);
    expect(answer.status, server.output().slice(-2000)).toBe(200);
  });

  describe.each(['own', 'front'])('with the %s session', (mount) => {
    async function visitor() {
      const client = httpClient(`${server.url}/${mount}`);
      await client.post('/store', { name: 'before' });
      return client;
    }
    const shown = async (client) => (await client.get('/read?show=1')).json.value;

    test.each(Object.keys(STORABLE))('after it has stored and flashed %s', async (name) => {
      const client = await visitor();
      const answers = [
        await client.post('/store', { name }),
        await client.get('/read'),
        await client.post('/store', { name, answer: 'res' }),
        await client.post('/flash', { name }),
        await client.get('/read'),
      ];
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 303, 200]);
    });

    test('and a class with private fields comes back as its JSON', async () => {
      const client = await visitor();
      await client.post('/store', { name: 'private fields and toJSON' });
      expect(await shown(client)).toEqual({ updated: new Date(0).toJSON(), total: { cents: 5 } });
    });

    test.each(Object.keys(UNSTORABLE))('after it has refused %s, and the old value stays', async (name) => {
      const client = await visitor();
      const answers = [await client.post('/store', { name }), await client.post('/flash', { name })];
      // An answer that has started is cut off.
      await client.post('/store', { name, answer: 'res' }).catch(() => {});
      expect([answers.map(({ status }) => status), await shown(client)]).toEqual([[500, 500], 'before']);
    });

    test.each(Object.keys(MISUSES))('after %s', async (name) => {
      const client = await visitor();
      await client.post('/store', { name });
      expect(await shown(client)).toBe('before');
    });
  });

  test.each(['before', 'during', 'after'])('when the client of a stream leaves %s the handler', async (leaves) => {
    for (const name of Object.keys(STREAMS)) {
      if (leaves === 'after' && name === 'a stream that never starts') continue;
      const id = `${name} ${leaves}`;
      const { sending } = startRequest(server.url, `/own/stream${query({ name, leaves, id })}`, { method: 'GET' });
      // A stream that fails cuts the connection itself.
      await once(sending.end(), leaves === 'after' ? 'response' : 'information').catch(() => {});
      sending.destroy();
      expect((await fetch(`${server.url}/completed${query({ id })}`).catch(() => ({}))).status, id).toBe(200);
    }
  });

  test.each(['throws', 'rejects', 'rejects with nothing', 'calls back twice'])('when the store %s', async (fault) => {
    const control = httpClient(server.url);
    const statuses = {};
    for (const [method, name] of [
      ['get', 'save'],
      ['set', 'save'],
      ['set', 'renewSession'],
      ['destroy', 'renewSession'],
      ['destroy', 'endSession'],
      ['destroy', 'regenerate'],
      ['destroy', 'destroy'],
      ['touch', undefined],
    ]) {
      const client = httpClient(`${server.url}/faulty`);
      await client.post('/store', { name: 'before' });
      await control.post(`/break${query({ method, fault })}`);
      statuses[`${method} ${name}`] = (await (name ? client.post('/call', { name }) : client.get('/read'))).status;
      await control.post(`/break${query({ method })}`);
    }
    const { 'touch undefined': ofTouch, ...others } = statuses;
    expect([ofTouch, new Set(Object.values(others))], JSON.stringify(statuses)).toEqual([200, new Set([503])]);
  });
});

// Node 24 warns with DEP0174 when a function that returns a promise is promisified.
test('A store whose methods are async, as those of connect-redis are, causes no warning', async () => {
  const client = httpClient(`${server.url}/faulty`);
  for (const name of ['save', 'reload', 'renewSession', 'regenerate', 'endSession', 'destroy'])
    expect((await client.post('/call', { name })).status).toBe(200);
  expect(server.output().trim()).toBe(server.url);
});

test("A start sweeps the uploads of a killed process and old ones of other machines, and leaves a live one's", async () => {
  const { sending } = startRequest(server.url, '/own/store', { headers: { 'content-type': MULTIPART } });
  onTestFinished(() => sending.destroy());
  sending.write(partHead('file', { filename: 'a.bin' }) + 'a'.repeat(2 ** 20));
  await expect.poll(() => temporaryFilesIn(uploads), SOON).toHaveLength(1);
  const [ofChild] = temporaryFilesIn(uploads);

  function leave(name, hoursAgo) {
    const seconds = (Date.now() - hoursAgo * HOUR) / 1000;
    writeFileSync(join(uploads, name), '');
    utimesSync(join(uploads, name), seconds, seconds);
    return name;
  }
  const others = [leave('formbean-upload-elsewhere.1.recent', 0.5), leave('not-formbeans', 100)];
  leave('formbean-upload-elsewhere.1.old', 2);
  leave('formbean-upload-zz-of-an-older-version', 2);
  const files = () => readdirSync(uploads).sort();

  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => vi.useRealTimers());
  formbean({ controllers: [], uploads: { directory: uploads } });
  await expect.poll(files, SOON).toEqual([ofChild, ...others].sort());

  await server.stop('SIGKILL');
  vi.advanceTimersByTime(5 * 60_000);
  await expect.poll(files, SOON).toEqual(others.sort());
});
