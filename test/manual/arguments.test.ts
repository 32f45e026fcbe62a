import { expect, test, vi } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { shownOn } from './samples.js';
import { answering } from './small-app.js';

const JSON_PLEASE = { accept: 'application/json' };

async function serveSearch() {
  const { Search } = (await runSample('docs/arguments.md', 'Search')).values;
  return serve({ controllers: [new Search()] });
}

test('Each parameter of the search comes from its own place, converted', async () => {
  const app = await serveSearch();
  const { json } = await app.get('/shops/3/search?q=red+shoes&page=2&tag=a&tag=b', { 'x-client': 'till' });
  expect(json).toEqual({ shop: 3, words: 'red shoes', page: 2, tags: ['a', 'b'], client: 'till' });
});

test('The default stands in for a missing or blank page, and a list that was not sent is empty', async () => {
  const app = await serveSearch();
  for (const query of ['q=x', 'q=x&page=']) {
    expect((await app.get(`/shops/3/search?${query}`)).json).toEqual({ shop: 3, words: 'x', page: 1, tags: [] });
  }
});

test.each([
  ['/shops/3/search', 'q'],
  ['/shops/3/search?q=x&page=two', 'page'],
  ['/shops/three/search?q=x', 'shop'],
])('%s gets 400, which names %s', async (path, name) => {
  const { status, json } = await (await serveSearch()).get(path, JSON_PLEASE);
  expect([status, Object.keys(json.errors)]).toEqual([400, [name]]);
});

test('A refusal is the problem JSON that the page on results shows', async () => {
  const { json } = await (await serveSearch()).get('/shops/3/search', JSON_PLEASE);
  const shown = JSON.parse(shownOn('docs/results.md', 'json', 'about:blank'));
  expect(json).toEqual({ ...shown, errors: { q: ['Q is required.'] } });
});

test('A decorator of your own gives the handler an admin, and everyone else 403', async () => {
  const users = { ada: { name: 'Ada', roles: ['admin'] }, bob: { name: 'Bob', roles: ['clerk'] } };
  const { values } = await runSample('docs/arguments.md', 'UserIn', {
    declared: { findUser: async (id) => users[id] },
  });
  const signIn = answering('/as/{id}', ({ session, params }) => {
    session.userId = params.id;
  });
  const app = await serve({ controllers: [new values.Admin(), signIn] });

  expect((await app.get('/admin')).status).toBe(403);
  await app.post('/as/bob');
  expect((await app.get('/admin')).status).toBe(403);
  await app.post('/as/ada');
  expect(await app.get('/admin')).toMatchObject({ status: 200, text: 'Ada' });
});

test('Posted fields are laid over a copy of the pet in the model, so its owner is still there', async () => {
  const findPet = vi.fn(async () => stored);
  const { Pet, Pets } = (await runSample('docs/arguments.md', 'Pets', { declared: { findPet } })).values;
  const stored = Object.assign(new Pet(), { name: 'Rex', owner: 'Ada' });
  const app = await serve({ controllers: [new Pets()] });

  const { json } = await app.post('/pets/4', { 'pet.name': 'Fido', 'pet.owner': 'Bob' });
  expect(json).toEqual({ name: 'Fido', owner: 'Ada' });
  expect(findPet.mock.calls).toEqual([[4]]);
  expect(stored.name).toBe('Rex');
  expect((await app.post('/pets/4', { 'pet.name': '' })).status).toBe(422);
});
