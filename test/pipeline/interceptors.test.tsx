import { Context, Controller, Get, json, Param, Post, Request, redirect, status, text, to, view } from 'formbean';
import { expect, test, vi } from 'vitest';
import { controllerOf, echoPaths, rawRequest } from '../support/routes.js';
import { serve } from '../support/server.js';

const PLAIN = [
  'preBinding',
  'postBinding',
  'preValidation',
  'postValidation',
  'preHandle',
  'postHandle',
  'preView',
  'postView',
];

/** Serves one page behind the interceptors A and B, and gives the order of the calls for a request. */
async function trace(path, changes = {}) {
  const calls = [];
  const tracer = (name) => ({
    ...Object.fromEntries(PLAIN.map((hook) => [hook, async () => void calls.push(`${name}.${hook}`)])),
    async around(_context, next) {
      calls.push(`${name}.around(`);
      await next().finally(() => calls.push(`${name}.around)`));
    },
    completed: (_context, error) => calls.push(`${name}.completed${error ? ` ${error.name}` : ''}`),
  });
  const Page = () => <p>{calls.push('view') && 'page'}</p>;
  const handler = (fails) => {
    calls.push('handler');
    if (fails) throw new RangeError();
    return <Page />;
  };
  const controllers = [controllerOf([[Get(), handler, Param('fails', to.boolean)]])];
  const app = await serve({ controllers, interceptors: [tracer('A'), { ...tracer('B'), ...changes }] });
  const { status, text } = await app.get(path);
  await vi.waitFor(() => expect(calls.at(-1)).toMatch(/^A.completed/));
  return { status, text, calls, logs: app.logs };
}

const BEFORE = [
  ...['A.preBinding', 'B.preBinding', 'B.postBinding', 'A.postBinding'],
  ...['A.preValidation', 'B.preValidation', 'B.postValidation', 'A.postValidation'],
];
const HANDLING = ['A.preHandle', 'B.preHandle', 'A.around(', 'B.around(', 'handler', 'B.around)', 'A.around)'];

test('Two interceptors run their pre-hooks in order and the rest in reverse', async () => {
  expect((await trace('/')).calls).toEqual([
    ...BEFORE,
    ...HANDLING,
    ...['B.postHandle', 'A.postHandle', 'A.preView', 'B.preView', 'view', 'B.postView', 'A.postView'],
    ...['B.completed', 'A.completed'],
  ]);
});

test('After an exception only the completed hooks run, and they see it', async () => {
  const { status, calls } = await trace('/?fails=yes');
  expect([status, calls]).toEqual([500, [...BEFORE, ...HANDLING, 'B.completed RangeError', 'A.completed RangeError']]);
});

test('Bad input stops before preHandle', async () => {
  expect((await trace('/?fails=maybe')).calls).toEqual([...BEFORE, 'B.completed HttpError', 'A.completed HttpError']);
});

test.each(['preBinding', 'postBinding', 'preValidation', 'postValidation', 'preHandle', 'around'])(
  'A result from %s ends the request',
  async (hook) => {
    const { text: body, calls } = await trace('/', { [hook]: () => text('stopped') });
    expect([body, calls.includes('handler')]).toEqual(['stopped', false]);
  },
);

test.each([
  ['false', () => false, 403],
  ['a command', () => 'redirect: /login', 302],
  ['JSX', () => <p>Closed</p>, 200],
  ['an answer through res', ({ res }) => res.sendStatus(401), 401],
  ['an exception', () => JSON.parse('{'), 500],
])('A guard refuses with %s', async (_name, preBinding, code) => {
  const { status, calls } = await trace('/', { preBinding });
  expect([status, calls.includes('handler')]).toEqual([code, false]);
});

test('around, postHandle and preView can replace the result', async () => {
  const around = (_context, next) => next().catch(() => status(409));
  expect((await trace('/?fails=yes', { around })).status).toBe(409);
  expect((await trace('/', { postHandle: (_context, result) => result.status(201) })).status).toBe(201);
  expect((await trace('/', { preView: () => <i /> })).text).toBe('<i></i>');
});

test('A completed hook that throws is logged, and the others still run', async () => {
  const { status, logs } = await trace('/', { completed: () => JSON.parse('{') });
  expect([status, logs.length]).toEqual([200, 1]);
});

test('A guard runs before the body is read', async () => {
  const controllers = [controllerOf([[Post(), () => 'ran', Param('a')]])];
  const app = await serve({ controllers, interceptors: [{ preBinding: () => redirect('/login') }] });
  expect((await app.post('/', '{broken', { 'content-type': 'application/json' })).location).toBe('/login');
});

test.each([
  [{ on: '/admin/**' }, ['/admin', '/admin/users', '/%61dmin/users/', '/admin/x%2Fy'], ['/shop/users', '/administer']],
  [{ on: '/admin/{*rest}' }, ['/admin/x%2Fy'], ['/shop/users']],
  [{ on: '/files/private/**' }, ['/files/private/a', '/files/priv%61te/a'], ['/files/public/a']],
  [{ on: '/*/users', except: '/shop/*' }, ['/admin/users'], ['/shop/users', '/admin']],
  [{ except: ['/admin', '/files/**'] }, ['/administer'], ['/admin', '/files/a']],
  [{ on: 'GET /admin' }, ['/admin'], ['/administer']],
  [{ on: 'POST /admin' }, [], ['/admin']],
])('The scope %o guards some requests and not others', async (scope, guarded, open) => {
  const controllers = [echoPaths(['/admin', '/administer', '/admin/{x}', '/{area}/users', '/files/{*path}'])];
  const app = await serve({ controllers, interceptors: [{ ...scope, preBinding: () => false }] });
  for (const method of ['GET', 'HEAD']) {
    for (const path of guarded) expect([path, (await rawRequest(app, path, { method })).status]).toEqual([path, 403]);
    for (const path of open) expect([path, (await rawRequest(app, path, { method })).status]).toEqual([path, 200]);
  }
});

test('A scope can name a route, or the method that _method asks for', async () => {
  const controllers = [
    controllerOf([
      [Get('/a', { name: 'a' }), () => 'a'],
      [Request('/b', { method: ['POST', 'DELETE'] }), () => 'b'],
    ]),
  ];
  const app = await serve({ controllers, interceptors: [{ on: ['a', 'DELETE /b'], preBinding: () => false }] });
  const answers = [
    await app.get('/a'),
    await app.post('/b'),
    await app.post('/b?_method=delete'),
    await app.post('/b', '_method=delete'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([403, 200, 403, 403]);
});

test("A controller's own hooks run for its routes, inside the app's", async () => {
  @Controller()
  class Own {
    word = 'own';
    preView({ model }) {
      model.words.push(this.word);
    }
    @Get() page() {
      return view(({ words }) => <p>{words.join()}</p>);
    }
    @Get('/completed') completed(@Context('model') model) {
      return json(model);
    }
  }
  class Shared {
    word = 'shared';
    preView({ model }) {
      model.words = [this.word];
    }
  }
  const app = await serve({ controllers: [new Own()], interceptors: [new Shared()] });
  expect([(await app.get('/')).text, (await app.get('/completed')).json]).toEqual(['<p>shared,own</p>', {}]);
});
