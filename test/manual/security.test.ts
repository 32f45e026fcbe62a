import { Field, to } from 'formbean';
import { expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { formData } from '../support/http-client.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering, formFor } from './small-app.js';

class Album {
  @Field(to.list(to.file)) photos;
}

test("The guard opens a user's pages to that user alone, whatever the query or the body says", async () => {
  const { ownerOnly } = (await runSample('docs/security.md', 'ownerOnly')).values;
  const signIn = answering('/login', ({ session }) => {
    session.userId = 7;
  });
  const pages = answering(['/users/{id}', '/users/{id}/settings'], ({ params }) => ({ id: params.id }));
  const app = await serve({ controllers: [signIn, pages], interceptors: [ownerOnly] });

  for (const path of ['/users/7', '/users/undefined']) expect((await app.get(path)).status).toBe(404);
  await app.post('/login');
  expect((await app.get('/users/7')).json).toEqual({ id: '7' });
  expect((await app.post('/users/7/settings?id=8', { id: '8' })).json).toEqual({ id: '7' });
  for (const path of ['/users/8', '/users/8/settings', '/users/8/settings?id=7']) {
    expect((await app.post(path, { id: '7' })).status).toBe(404);
  }
});

async function runWithTokens() {
  const controllers = [formFor(Album, 'album'), answering('/token', ({ csrfToken }) => ({ csrfToken }))];
  return (await runSample('docs/security.md', 'trustedOrigins', { controllers })).site;
}

test('A trusted origin needs no token, and is matched whole', async () => {
  const site = await runWithTokens();
  const statusFrom = async (origin) =>
    (await site.post('/form', '', { origin, 'sec-fetch-site': 'cross-site' })).status;
  expect(await statusFrom('https://pay.example.com')).toBe(200);
  for (const origin of ['http://pay.example.com', 'https://pay.example.com:8443', 'https://a.pay.example.com']) {
    expect(await statusFrom(origin)).toBe(403);
  }
});

test("Every other client needs its own cookie's token, in the form or the header", async () => {
  const site = await runWithTokens();
  const { _csrf } = Object.fromEntries(hiddenFields((await site.get('/form')).page));
  const { csrfToken } = (await site.get('/token')).json;
  expect([...site.cookies.keys()]).toEqual(['formbean.csrf']);

  expect((await site.post('/form', { _csrf })).status).toBe(200);
  expect((await site.post('/form', formData({ _csrf }))).status).toBe(200);
  expect((await site.post('/form', '', { 'x-csrf-token': csrfToken })).status).toBe(200);

  expect((await site.post('/form')).status).toBe(403);
  expect((await site.post(`/form?${new URLSearchParams({ _csrf })}`)).status).toBe(403);
  expect((await site.newClient().post('/form', { _csrf })).status).toBe(403);
  expect((await site.post('/form', { _csrf }, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
});

const MIB = 1024 * 1024;

async function upload(...sizes) {
  const form = formFor(Album, 'album', { read: ({ photos }) => photos.map(({ size }) => size) });
  const { site } = await runSample('docs/security.md', 'fileSize', { controllers: [form] });
  const files = sizes.map((size) => ['album.photos', new File([Buffer.alloc(size)], 'photo.png')]);
  const { status, text } = await site.post('/form', formData(files));
  return { status, text, saved: form.saved };
}

test('The limits let two files through, also one above the default size', async () => {
  expect((await upload(11 * MIB, 1)).saved).toEqual([[11 * MIB, 1]]);
});

test.each([
  ['A third file', [1, 1, 1], '(limits.files)'],
  ['A file of more than 50 MiB', [50 * MIB + 1], 'Photos must be 50 MB or smaller.'],
])('%s gets a 413 that names the limit', async (_, sizes, setting) => {
  expect(await upload(...sizes)).toEqual({ status: 413, text: expect.stringContaining(setting), saved: [] });
});
