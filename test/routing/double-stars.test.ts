import express from 'express';
import fc from 'fast-check';
import { Context, Field, formbean, Get, On, Post, Required, route, text, Valid } from 'formbean';
import { expect, test } from 'vitest';
import { assertProperty } from '../support/properties.js';
import { controllerOf, echoPaths, rawRequest } from '../support/routes.js';
import { listen, serve } from '../support/server.js';

const servePaths = (patterns, base = '/') => serve({ controllers: [echoPaths(patterns, base)] });

test.each([
  ['/**/a/**', '/a', {}],
  ['/**/shops/**/{id}', '/x/shops/y/z/7', { id: '7' }],
  ['/**/{id:[0-9]+}/edit/**', '/1/2/edit/3/edit', { id: '2' }],
  ['/{*repo}/blob/{*file}', '/a/b/blob/c/blob/d', { repo: 'a/b', file: 'c/blob/d' }],
  ['/**/files/{*path}', '/a%2Fb/files/c/d', { path: 'c/d' }],
  ['/a/**/**/z', '/a/z', {}],
  ['/{*path}/**', '/a/b', { path: 'a/b' }],
  ['/**/{*path}', '/a/b', { path: 'a/b' }],
])('The pattern %s matches %s', async (pattern, path, variables) => {
  expect((await (await servePaths([pattern])).get(path)).json).toEqual({ pattern, variables });
});

test.each(['/a/../blob/c', '/a/blob/c%2Fd', '/a//b/blob/c'])('No {*name} of two takes a part of %s', async (path) => {
  expect((await rawRequest(await servePaths(['/{*repo}/blob/{*file}']), path)).status).toBe(404);
});

test('A pattern matches exactly the paths for which some choice of lengths fits', async () => {
  const fits = ([first, ...pattern], path) => {
    if (first === undefined) return path.length === 0;
    if (first === '**') return fits(pattern, path) || (path.length > 0 && fits([first, ...pattern], path.slice(1)));
    return path.length > 0 && (first === '*' || first === path[0]) && fits(pattern, path.slice(1));
  };
  let router;
  const app = await listen(express().use((req, res, next) => router(req, res, next)));
  const listOf = (...items) => fc.array(fc.constantFrom(...items), { maxLength: 7 });
  await assertProperty(
    fc.asyncProperty(listOf('**', '**', '*', 'a', 'b'), listOf('a', 'b'), async (pattern, path) => {
      router = formbean({ controllers: [echoPaths([`/${pattern.join('/')}`])] });
      expect((await rawRequest(app, `/${path.join('/')}`)).status).toBe(fits(pattern, path) ? 200 : 404);
    }),
    200,
  );
});

test('A path that is built to make many ** backtrack is answered', async () => {
  const app = await servePaths([`${'/**/a'.repeat(12)}/**/b/**`, `${'/**/?/*'.repeat(12)}/b`]);
  expect((await app.get('/a'.repeat(4000))).status).toBe(404);
});

test('A fixed end beats a further **, whatever the order of declaration', async () => {
  const ranked = ['/**/a/b', '/**/a/**/b', '/**/a/**', '/**'];
  for (const patterns of [
    [...ranked, '/**/a'],
    ['/**/a', ...ranked.toReversed()],
  ]) {
    const app = await servePaths(patterns);
    const winners = ['/x/a/b', '/x/a/y/b', '/x/a/y', '/x', '/x/a'].map(
      async (path) => (await app.get(path)).json.pattern,
    );
    expect(await Promise.all(winners)).toEqual([...ranked, '/**/a']);
  }
});

test('Two routes that differ only by a doubled ** stop the start', () => {
  expect(() => formbean({ controllers: [echoPaths(['/**/a', '/**/**/a'])] })).toThrow('both answer GET /**/a');
});

test('A URL is built for a route with two {*name}, unless it would give other values', async () => {
  const link = (url, { query }) => url(route('blob', query));
  const path = Get('/{*repo}/blob/{*file}', { name: 'blob' });
  const app = await serve({
    controllers: [
      controllerOf([
        [path, () => ''],
        [Get('/link'), link, Context('url'), Context('req')],
      ]),
    ],
  });
  expect((await app.get('/link?repo=a/b&file=c/blob')).text).toBe('/a/b/blob/c/blob');
  expect((await app.get('/link?repo=a/blob&file=c')).status).toBe(500);
  expect(app.logs[0].err.message).toContain('would not match it with the same values');
});

test.each(['/**/admin/**', '/{*a}/admin/{*b}'])('An interceptor on %s guards each such path', async (on) => {
  const interceptors = [{ on, except: '/**/open/**/*.css', preBinding: () => text('guarded') }];
  const app = await serve({ controllers: [controllerOf([[Get(['/**', '/x/admin']), () => 'open']])], interceptors });
  for (const path of ['/admin', '/x/admin', '/x/y/admin/z', '/x/admin/a%2Fb', '/x//admin//z', '/admin/open/a.js']) {
    expect([path, (await app.get(path)).text]).toEqual([path, 'guarded']);
  }
  for (const path of ['/x/admins/z', '/admin/open/y/a.css']) expect((await app.get(path)).text).toBe('open');
});

test('@On takes ** twice', async () => {
  class Note {
    @Field() @Required() @On('/**/admin/**') reason;
  }
  const paths = ['/{shop}/admin/notes/{id}', '/admin', '/{shop}/notes'];
  const app = await serve({ controllers: [controllerOf([[Post(paths), () => 'saved', Valid(Note)]])] });
  const statuses = ['/a/admin/notes/1', '/admin', '/a/notes'].map(async (path) => (await app.post(path, 'a=1')).status);
  expect(await Promise.all(statuses)).toEqual([422, 422, 200]);
});
