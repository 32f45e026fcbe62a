import fc from 'fast-check';
import { Context, Get, Param, PathParam, route } from 'formbean';
import { expect, test } from 'vitest';
import { assertProperty } from '../support/properties.js';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const PATTERNS = {
  one: '/one/{a}',
  two: '/two é/{a}/x/{b}',
  mixed: '/mixed/{a}~{b:[0-9]+}.html',
  rest: '/rest/{*a}',
  slug: String.raw`/slug/{a:^.+-(\d+)$}`,
  items: ['/items', '/items/{a}'],
  wild: '/wild/*',
};
let url;
const echo = ([name, path]) => [Get(path, { name }), (path, query) => ({ name, path, query }), PathParam(), Param()];
const lend = (given) => {
  url = given;
};
const controller = controllerOf([...Object.entries(PATTERNS).map(echo), [Get('/'), lend, Context('url')]]);
const app = await serve({ controllers: [controller] }, { mount: '/shop' });
await app.get('/shop');

test.each([
  [route('one', { a: 'ü/ ?#%' }), '/shop/one/%C3%BC%2F%20%3F%23%25'],
  [route('one', { a: 0, tag: ['x', 'y&z'], no: undefined, none: null }), '/shop/one/0?tag=x&tag=y%26z'],
  [route('one', { a: 10n, at: new Date(0) }), '/shop/one/10?at=1970-01-01T00%3A00%3A00.000Z'],
  [route('rest', { a: 'x/y z' }), '/shop/rest/x/y%20z'],
  [route('slug', { a: 'red-shoes-12' }), '/shop/slug/red-shoes-12'],
  [route('items'), '/shop/items'],
  [route('items', { a: '' }), '/shop/items?a='],
  [route('items', { a: 'hats' }), '/shop/items/hats'],
])('A named route builds its URL, encoded and under the mount path (%#)', (link, expected) => {
  expect(url(link)).toBe(expected);
});

test.each([
  [route('onr'), "No route is named 'onr'. Did you mean 'one'?"],
  [route('two', { a: 1 }), 'it needs a value for {b}'],
  [route('mixed', { a: 1, b: 'x' }), 'would not match it with the same values'],
  [route('one', { a: '..' }), 'would not match it with the same values'],
  [route('wild'), "nothing fills '*'"],
])('A URL that could not lead to its route is refused (%#)', (link, message) => {
  expect(() => url(link)).toThrow(message);
});

test('A URL built for a route matches that route with the same values', async () => {
  const unit = fc.oneof(
    fc.constantFrom(...'/\\.%?#&+;~ \n'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  const text = fc.string({ unit, minLength: 1 }).filter((each) => !/^\.\.?$/.test(each));
  const folders = fc.array(
    text.filter((each) => !/[/\\]/.test(each)),
    { minLength: 1, maxLength: 4 },
  );
  const links = fc.oneof(
    fc.tuple(fc.constantFrom('one', 'items'), fc.record({ a: text })),
    fc.tuple(fc.constant('two'), fc.record({ a: text, b: text })),
    fc.tuple(fc.constant('mixed'), fc.record({ a: text, b: fc.nat().map(String) })),
    fc.tuple(fc.constant('rest'), fc.record({ a: folders.map((each) => each.join('/')) })),
  );
  await assertProperty(
    fc.asyncProperty(links, text, async ([name, path], q) => {
      expect((await app.get(url(route(name, { ...path, q })))).json).toEqual({ name, path, query: { q } });
    }),
  );
});
