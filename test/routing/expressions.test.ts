import { formbean, Get, Post } from 'formbean';
import { expect, test } from 'vitest';
import { AS_JSON, controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const serveRoutes = (routes) =>
  serve({ controllers: [controllerOf(routes.map(([key, route]) => [route, () => key]))] });

test.each([
  [String.raw`x=/\d+/`, ['7', '123'], [undefined, '', '12a', 'a12', String.raw`/\d+/`]],
  [String.raw`x!=/\d+/`, ['', '12a'], [undefined, '12']],
  ['x != /^notTr[ue]+/', ['false', 'notTrue1'], [undefined, 'notTrue']],
  ['x=/.*/', ['', 'a'], [undefined]],
  ['x=/a|bc/', ['a', 'bc'], ['ac', 'abc']],
  ['x=/(?iu:one)/', ['one', 'ONE'], ['ones']],
  ['x=/^(?iu:ONE|TWO)$/', ['two'], ['three']],
  ['x=/(?u)a(?i-u)b(?-iu:c)/', ['aBc'], ['Abc', 'abC']],
  ['x=/one/i', ['One'], ['one1']],
  ['x=/one/g', ['one'], ['One']],
  [String.raw`x=^\w+`, ['ab'], ['a-b']],
  [String.raw`x=/text\/.+/`, ['text/csv'], ['text/']],
  ['x=/a!=b|c=d/', ['a!=b', 'c=d'], ['a']],
  [String.raw`x=/[(?u)]+\(?u\)\Q(?u)\E/`, ['?uu)(?u)'], ['?uu)']],
  ['x=/home/', ['/home/', 'home'], ['/home']],
  ['x=^1.2', ['^1.2'], ['1.3']],
  ['x=/home', ['/home'], ['home']],
  ['x=/', ['/'], ['']],
  ['x=a.c', ['a.c'], ['abc']],
  ['x!=a', [undefined, '', 'b'], ['a']],
])(
  'The condition %s holds for %j and not for %j, on a parameter, a header and a cookie',
  async (condition, yes, no) => {
    const app = await serveRoutes([
      ['no', Get('/*')],
      ...['params', 'headers', 'cookies'].map((kind) => ['yes', Get(`/${kind}`, { [kind]: condition })]),
    ]);
    for (const value of [...yes, ...no]) {
      const pair = value === undefined ? 'other=1' : `x=${encodeURIComponent(value)}`;
      const answers = [
        await app.get(`/params?${pair}`),
        await app.get('/headers', value === undefined ? {} : { x: value }),
        await app.get('/cookies', { cookie: pair }),
      ];
      expect([value, ...answers.map(({ text }) => text)]).toEqual([
        value,
        ...Array(3).fill(yes.includes(value) ? 'yes' : 'no'),
      ]);
    }
  },
);

test('An expression judges the body, folds case by Unicode, and lets no final line break by', async () => {
  const app = await serveRoutes([['yes', Post('/', { params: 'x=/^(?iu:größe)$/' })]]);
  expect((await app.post('/', { x: 'GRÖßE' })).text).toBe('yes');
  expect((await app.postJson('/', { x: 'Größe' })).text).toBe('yes');
  const { status, json } = await app.post('/', { x: 'größe\n' }, AS_JSON);
  expect([status, json.detail]).toEqual([400, expect.stringContaining('x=/^(?iu:größe)$/')]);
});

test('Text beats an expression, and an expression beats a bare name, whatever the order of declaration', async () => {
  const routes = ['id', 'id=/[0-9]+/', 'id!=/[a-z0-9]+/', 'id=7'].map((params) => [params, Get('/', { params })]);
  for (const ordered of [routes, routes.toReversed()]) {
    const app = await serveRoutes(ordered);
    const answers = await Promise.all(['a', '8', '-', '7'].map(async (id) => (await app.get(`/?id=${id}`)).text));
    expect(answers).toEqual(routes.map(([key]) => key));
  }
});

test('A value that is built to make an expression backtrack is answered', async () => {
  const app = await serveRoutes([['yes', Post('/', { params: 'x=/(a+)+b/' })]]);
  expect((await app.post('/', { x: 'a'.repeat(100_000) })).status).toBe(400);
});

test.each([
  ['id=/(/', 'put a backslash before'],
  ['id=/(?!new).+/', "exclude values with 'name!=/…/'"],
  [String.raw`id!=/(a)\1/`, 'no back-references'],
  ['id=/[a-z&&[^b]]/', 'does not intersect'],
  [String.raw`id=/(?U)\w+/`, String.raw`write \pL`],
])('The condition %s stops the start, with the place and the fix', (condition, fix) => {
  for (const kind of ['params', 'headers', 'cookies']) {
    const start = () => formbean({ controllers: [controllerOf([[Get('/', { [kind]: condition }), () => '']])] });
    expect(start).toThrow(`Generated.handler0: The condition '${condition}'`);
    expect(start).toThrow(fix);
  }
});
