import { Controller, Get, PathParam } from 'formbean';
import { expect, test } from 'vitest';
import { AS_JSON, echoPaths, rawRequest } from '../support/routes.js';
import { serve } from '../support/server.js';

const VERSIONED = String.raw`/{name:[a-z-]+}-{version:\d{1,2}\.\d{1,2}\.\d{1,2}}{ext:\.[a-z]+}`;
const SLUG = String.raw`/view/{id:^.+-(\d+)$}`;
const servePaths = (patterns, base = '/') => serve({ controllers: [echoPaths(patterns, base)] });

test.each([
  ['/user/{name}', '/user/a+b', { name: 'a+b' }],
  ['/user/{name}', '/user/abc.jar', { name: 'abc.jar' }],
  ['/user/{name}', '/user/v1.2.3', { name: 'v1.2.3' }],
  ['/user/{name}', '/user/J%C3%BCrgen%20M', { name: 'Jürgen M' }],
  ['/user/{name}', '/user/a%2Fb', { name: 'a/b' }],
  ['/user/{name}', '/user/%2541', { name: '%41' }],
  ['/user/{name}', '/user/a;b=c?x=1', { name: 'a;b=c' }],
  ['/user/{name}', '/user/ada/', { name: 'ada' }],
  ['/{v1}/{v2}.do', '/a/b.c.do', { v1: 'a', v2: 'b.c' }],
  [VERSIONED, '/spring-web-3.0.5.jar', { name: 'spring-web', version: '3.0.5', ext: '.jar' }],
  [SLUG, '/view/red-shoes-12345', { id: '12345' }],
  ['/{kind:(?:a|b)c}', '/bc', { kind: 'bc' }],
  ['/{kind:new|old}-{id}', '/old-7', { kind: 'old', id: '7' }],
  ['/{code:[{}]+}', '/%7B%7D', { code: '{}' }],
  ['/t?st', '/t%F0%9F%98%80st', {}],
  ['/img/*.png', '/img/a.b.png', {}],
  ['/a/**', '/a', {}],
  ['/a/**/z/{id}', '/a/b/c/z/1', { id: '1' }],
  ['/files/{*path}', '/files/a/b%20c.txt', { path: 'a/b c.txt' }],
  ['/café', '/caf%C3%A9', {}],
  ['/a.b(c)+', '/a.b(c)+', {}],
])('The pattern %s matches %s', async (pattern, path, variables) => {
  const app = await servePaths([pattern]);
  expect((await app.get(path)).json).toEqual({ pattern, variables });
});

test.each([
  ['/user/{name}', '/user'],
  ['/user/{name}', '/user//'],
  ['/user/{name}', '/user/a/b'],
  ['/user/{name}', '/USER/a'],
  ['/user/{name}', '/%75ser/a'],
  ['/{v1}/{v2}.do', '/a/bxdo'],
  [VERSIONED, '/spring-web-300.0.5.jar'],
  [SLUG, '/view/red-shoes'],
  ['/{id:\\d+}', '/12%0A'],
  ['/{kind:new|old}', '/newer'],
  ['/t?st', '/tst'],
  ['/img/*.png', '/img/a/b.png'],
  ['/files/{*path}', '/files/private%2Fx'],
  ['/files/{*path}', '/files/private%5Cx'],
  ['/files/{*path}', '/files/a//x'],
  ['/files/{*path}', '/files/a/%2E%2E/x'],
])('The pattern %s does not match %s', async (pattern, path) => {
  expect((await rawRequest(await servePaths([pattern]), path)).status).toBe(404);
});

test.each(['%', '%zz', '%E0%A4%A', '%ff'])('The broken encoding %s gets 400, naming the variable', async (text) => {
  const answer = await (await servePaths(['/user/{name}'])).get(`/user/${text}`, AS_JSON);
  expect([answer.status, Object.keys(answer.json.errors)]).toEqual([400, ['name']]);
});

test.each([
  ['/users/{type}', '/single/{id}'],
  ['users/{type}/', 'single/{id}/'],
  ['/users/{type}/', '/single/{id}'],
])('The class path %s and the method path %s give both variables', async (base, own) => {
  const app = await servePaths([own], base);
  for (const path of ['/users/admin/single/7', '/users/admin/single/7/']) {
    expect((await app.get(path)).json.variables).toEqual({ type: 'admin', id: '7' });
  }
});

test('The most specific route wins, whatever the order of declaration', async () => {
  const ranked = ['/index/b', '/index/?', '/index/{x:[a-z]}', '/index/{x}', '/index/*', '/index/**', '/{y}/b', '/**'];
  for (const [index, winner] of ranked.entries()) {
    for (const patterns of [ranked.slice(index), ranked.slice(index).reverse()]) {
      expect((await (await servePaths(patterns)).get('/index/b')).json.pattern).toBe(winner);
    }
  }
});

test('A path that has ended beats one whose ** takes nothing', async () => {
  expect((await (await servePaths(['/a/**', '/a'])).get('/a')).json.pattern).toBe('/a');
});

test('One handler answers several paths, under each path of its class', async () => {
  @Controller(['/shop', '/store'])
  class Items {
    @Get(['/items', '/items/{category}'])
    list(@PathParam('category', undefined, { required: false }) category) {
      return category ?? 'all';
    }
  }
  const app = await serve({ controllers: [new Items()] });
  expect((await app.get('/shop/items')).text).toBe('all');
  expect((await app.get('/store/items/hats')).text).toBe('hats');
});

test('A subclass inherits routes, and replaces those of a method that it decorates again', async () => {
  @Controller('/base')
  class Base {
    @Get('/kept/{id}') kept(@PathParam('id') id) {
      return `base ${id}`;
    }
    @Get('/old') moved() {
      return 'old';
    }
  }
  @Controller('/sub')
  class Sub extends Base {
    override kept(id) {
      return `sub ${id}`;
    }
    @Get('/new') override moved() {
      return 'new';
    }
  }
  const app = await serve({ controllers: [new Sub()] });
  expect((await app.get('/sub/kept/1')).text).toBe('sub 1');
  expect([(await app.get('/sub/new')).status, (await app.get('/sub/old')).status]).toEqual([200, 404]);
});

test('A path that is built to make a pattern backtrack is answered', async () => {
  const app = await servePaths(['/a/{x:(a+)+b}', '/b/{a}-{b}-{c}-{d}-{e}.html', '/c/*a*a*a*a*a*a*b', '/d/**/a/{x}/b']);
  const paths = [
    `/a/${'a'.repeat(8000)}`,
    `/b/${'-'.repeat(8000)}`,
    `/c/${'a'.repeat(8000)}`,
    `/d${'/a'.repeat(4000)}`,
  ];
  for (const path of paths) expect((await app.get(path)).status).toBe(404);
});

test('A request that names the whole URL, as a proxy may, finds its route', async () => {
  const app = await servePaths(['/user/{name}']);
  expect(JSON.parse((await rawRequest(app, `${app.url}/user/ada?x=1`)).text).variables).toEqual({ name: 'ada' });
});
