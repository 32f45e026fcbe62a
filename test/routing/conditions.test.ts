import express from 'express';
import { Delete, Get, Param, Patch, Post, Put, Request } from 'formbean';
import { expect, test } from 'vitest';
import { formData } from '../support/http-client.js';
import { AS_BROWSER, AS_JSON, controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

/** Serves routes that answer with their own key. */
const serveRoutes = (routes, around = {}) =>
  serve({ controllers: [controllerOf(Object.entries(routes).map(([key, route]) => [route, () => key]))] }, around);

const CONDITIONS = ['user', 'mode=edit', 'mode!=view', '!draft'];
const CASES = [
  [{ user: 'a', mode: 'edit' }, 'special'],
  [{ user: '', mode: 'edit' }, 'special'],
  [{ mode: 'edit' }, 'plain'],
  [{ user: 'a', mode: 'view' }, 'plain'],
  [{ user: 'a' }, 'plain'],
  [{ user: 'a', mode: 'edit', draft: '' }, 'plain'],
] as const;

test.each(CASES)('The parameters %o choose the %s route, wherever they are sent', async (values, expected) => {
  const app = await serveRoutes({ plain: Request('/'), special: Request('/', { params: CONDITIONS }) });
  const answers = [
    await app.get(`/?${new URLSearchParams(values)}`),
    await app.post('/', values),
    await app.post('/', formData(values)),
    await app.postJson('/', values),
  ];
  expect(answers.map(({ text }) => text)).toEqual(Array(4).fill(expected));
});

test.each(CASES)('The headers or cookies %o choose the %s route', async (values, expected) => {
  const app = await serveRoutes({
    plain: Get(['/headers', '/cookies']),
    special: Get('/headers', { headers: CONDITIONS.map((each) => each.replace('user', 'User')) }),
    'special ': Get('/cookies', { cookies: CONDITIONS }),
  });
  const cookie = Object.entries(values).map((pair) => pair.join('='));
  expect((await app.get('/headers', values)).text).toBe(expected);
  expect((await app.get('/cookies', { cookie: cookie.join('; ') })).text.trim()).toBe(expected);
});

test('A condition judges the value that the handler gets', async () => {
  const controllers = [controllerOf([[Post('/', { params: 'mode=edit' }), (mode) => mode, Param('mode')]])];
  const app = await serve({ controllers });
  expect((await app.post('/?mode=view', 'mode=edit&mode=view')).text).toBe('edit');
  expect((await app.post('/?mode=edit', 'mode=view&mode=edit')).status).toBe(400);
});

test('An unmet parameter condition gets 400 and is named', async () => {
  const answer = await (await serveRoutes({ only: Get('/', { params: ['a', 'mode=edit'] }) })).get('/?a', AS_JSON);
  expect([answer.status, answer.json.detail]).toEqual([400, expect.stringContaining('mode=edit')]);
});

test('An image button meets a condition on its name', async () => {
  const app = await serveRoutes({ other: Post('/'), save: Post('/', { params: 'save' }) });
  expect((await app.post('/', 'save.x=3&save.y=4')).text).toBe('save');
});

test('The wrong method gets 405 with Allow, and OPTIONS lists the same methods', async () => {
  const app = await serveRoutes({ get: Get('/a'), remove: Delete('/{x}') });
  const [wrong, options] = [await app.post('/a'), await app.request('OPTIONS', '/a')];
  expect([wrong.status, wrong.headers.get('allow')]).toEqual([405, 'GET, HEAD, DELETE, OPTIONS']);
  expect([options.status, options.headers.get('allow')]).toEqual([204, 'GET, HEAD, DELETE, OPTIONS']);
});

test('HEAD gets the headers of the route that GET would reach, unless that path has its own', async () => {
  const app = await serveRoutes({
    four: Get(['/a', '/b']),
    'its own': Request(['/b', '/**'], { method: ['head', 'OPTIONS'] }),
  });
  const [a, b] = [await app.request('HEAD', '/a'), await app.request('HEAD', '/b')];
  expect([a.text, a.headers.get('content-length'), b.headers.get('content-length')]).toEqual(['', '4', '7']);
  expect((await app.request('OPTIONS', '/b')).text).toBe('its own');
});

test('A route for one method beats a route for any', async () => {
  const app = await serveRoutes({ any: Request('/'), post: Post('/') });
  expect([(await app.post('/')).text, (await app.request('PUT', '/')).text]).toEqual(['post', 'any']);
});

test('_method lets a form reach PUT, PATCH and DELETE, and nothing else', async () => {
  const app = await serveRoutes({ get: Get(), post: Post(), put: Put(), patch: Patch(), delete: Delete() });
  for (const method of ['put', 'patch', 'delete']) {
    expect((await app.post('/', { _method: method })).text).toBe(method);
    expect((await app.post('/', formData({ _method: method.toUpperCase() }))).text).toBe(method);
    expect((await app.post(`/?_method=${method}`)).text).toBe(method);
  }
  expect((await app.post('/', '_method=GET')).text).toBe('post');
  expect((await app.get('/?_method=DELETE')).text).toBe('get');
});

test('Content-Type chooses the narrowest route that consumes it, or gets 415', async () => {
  const app = await serveRoutes({
    text: Post('/', { consumes: 'text/*' }),
    csv: Post('/', { consumes: 'text/csv' }),
    json: Post('/', { consumes: ['application/json', 'application/*+json'] }),
  });
  const send = (type) => app.post('/', '{}', { 'content-type': type, ...AS_JSON });
  expect((await send('Text/CSV; charset=utf-8')).text).toBe('csv');
  expect((await send('text/plain')).text).toBe('text');
  expect((await send('application/merge-patch+json')).text).toBe('json');
  expect((await send('image/png')).json).toMatchObject({ status: 415, detail: expect.stringContaining('text/csv') });
});

test.each([
  ['text/csv', 'csv'],
  ['application/json', 'json'],
  ['application/json; charset=utf-8', 'json'],
  ['text/csv;header=present;q=0.9, application/json;q=0.1', 'csv'],
  ['application/json, text/plain, */*', 'json'],
  [AS_BROWSER.accept, 'page'],
  ['*/*', 'page'],
  ['image/png', 'page'],
])('Accept: %s chooses the %s route, and the answer varies by it', async (accept, expected) => {
  const app = await serveRoutes({
    csv: Get('/', { produces: 'text/csv' }),
    page: Get('/'),
    json: Get('/', { produces: 'application/json' }),
  });
  const answer = await app.get('/', { accept });
  expect([answer.text, answer.headers.get('vary')]).toEqual([expected, 'Accept']);
});

test.each(['image/png', 'text/csv;q=0', ';;,='])('Accept: %s gets 406 from a route for CSV', async (accept) => {
  const answer = await (await serveRoutes({ csv: Get('/', { produces: 'text/csv' }) })).get('/', { accept });
  expect([answer.status, answer.text]).toEqual([406, expect.stringContaining('text/csv')]);
});

test('An answer varies by the headers and cookies that could have chosen another route', async () => {
  const app = await serveRoutes({
    plain: Get(['/', '/alone']),
    part: Get('/', { headers: 'HX-Request' }),
    beta: Get('/', { cookies: 'beta' }),
  });
  expect((await app.get('/')).headers.get('vary')).toBe('hx-request, Cookie');
  expect((await app.get('/alone')).headers.get('vary')).toBeNull();
});

test('An unknown path, or an unmet header condition, goes on to the next handler with its body', async () => {
  const after = [express.urlencoded(), (req, res) => res.json({ next: req.body })];
  const app = await serveRoutes({ hidden: Post('/hidden', { headers: 'x-key' }) }, { after });
  for (const path of ['/unknown', '/unknown/%zz', '/hidden']) {
    expect((await app.post(path, 'a=1')).json).toEqual({ next: { a: '1' } });
  }
});

test('A request whose body was read to choose a route is not passed on without it', async () => {
  const after = [(_req, res) => res.send('next')];
  const app = await serveRoutes({ hidden: Post('/', { headers: 'x-key', params: 'a' }) }, { after });
  expect((await app.post('/', 'a=1')).status).toBe(404);
});
