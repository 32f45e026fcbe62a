import { Get, json, OnException, PathParam } from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const writers = {
  'application/xml': async (value, { locale }) => `<user lang="${locale}">${value.id}</user>`,
};
const user = (id) => ({ id });
const controllers = [
  controllerOf([
    [Get('/users/{id}'), user, PathParam('id')],
    [Get('/xml/{id}', { produces: 'application/xml' }), user, PathParam('id')],
    [Get('/files/{*id}'), user, PathParam('id')],
    [Get('/names/{id}.{ending}'), user, PathParam('id')],
    [Get('/always'), () => json({ id: 1 })],
    [Get('/sitemap'), () => 'page'],
    [Get('/sitemap.xml'), () => 'map'],
    [Get('/report', { produces: 'text/csv' }), () => 'a,b'],
    [Get('/unwritable', { produces: 'text/csv' }), () => ({})],
    [Get('/failing', { produces: 'text/csv' }), () => Promise.reject(new RangeError())],
    [OnException(RangeError), () => ({ failed: true })],
  ]),
];
const plain = await serve({ controllers, writers });
const suffixed = await serve({ controllers, writers, suffixes: true });

test.each([
  ['application/xml', '<user lang="en">7</user>', 'application/xml'],
  ['application/json;q=0.5, application/*', '<user lang="en">7</user>', 'application/xml'],
  ['application/json', '{"id":"7"}', 'application/json'],
  ['*/*', '{"id":"7"}', 'application/json'],
  ['image/png', '{"id":"7"}', 'application/json'],
])('Accept: %s gets %s', async (accept, body, type) => {
  const { text, headers } = await plain.get('/users/7', { accept });
  expect([text, headers.get('content-type').split(';')[0], headers.get('vary')]).toEqual([body, type, 'Accept']);
});

test('produces fixes the writer, and json() is always JSON', async () => {
  expect((await plain.get('/xml/7')).text).toBe('<user lang="en">7</user>');
  expect((await plain.get('/always', { accept: 'application/xml' })).json).toEqual({ id: 1 });
});

test('A suffix is part of the path until suffixes are switched on', async () => {
  expect((await plain.get('/users/7.xml')).json).toEqual({ id: '7.xml' });
});

test.each([
  ['/users/7.xml', '<user lang="en">7</user>'],
  ['/users/7.json', '{"id":"7"}'],
  ['/users/v1.2.json', '{"id":"v1.2"}'],
  ['/users/abc.jar', '<user lang="en">abc.jar</user>'],
  ['/report.csv', 'a,b'],
  ['/sitemap.xml', 'map'],
  ['/files/a/b.json', '<user lang="en">a/b.json</user>'],
  ['/names/a.b.json', '<user lang="en">a.b</user>'],
])('With suffixes, %s gets %s from a client that accepts XML', async (path, body) => {
  expect((await suffixed.get(path, { accept: 'application/xml' })).text).toBe(body);
});

test('A suffix for a type that the route does not produce gets 406', async () => {
  expect((await suffixed.get('/xml/7.json')).status).toBe(406);
});

test('A suffix does not lead past a guard', async () => {
  const app = await serve({ controllers, suffixes: true, interceptors: [{ on: '/users/7', preBinding: () => false }] });
  expect([(await app.get('/users/7.json')).status, (await app.get('/users/8.json')).status]).toEqual([403, 200]);
});

test("An object of a type with no writer is the app's fault, unless an @OnException method returned it", async () => {
  expect((await plain.get('/unwritable')).status).toBe(500);
  expect(plain.logs[0].err.message).toContain("add 'text/csv' to `writers`");
  expect((await plain.get('/failing')).json).toEqual({ failed: true });
});
