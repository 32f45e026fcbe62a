import { Bean, Context, Field, Get, Header, HttpError, Model, Param, Post, status, to, Valid } from 'formbean';
import { Link } from 'formbean/components';
import pino from 'pino';
import { expect, test } from 'vitest';
import { AS_BROWSER, AS_JSON, controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Login {
  @Field() user;
  @Field(to.secret) password;
}

const PASSWORD = 'tiger "lily" 9';
const fail = (login) => {
  throw Object.assign(new Error(`SELECT 1 WHERE ${JSON.stringify(login)}`, { cause: new Error(login.password) }), {
    login,
  });
};
const controllers = [
  controllerOf([
    [Get('/number'), () => 'fine', Param('n', to.int)],
    [Get('/denied'), () => status(403)],
    [Get('/order'), () => Promise.reject(new HttpError(404, 'No order {0}.', '<b>'))],
    [Get('/fault'), () => Promise.reject(new Error('Broken.'))],
    [Post('/login/{site}'), fail, Valid(Login)],
  ]),
];
const options = { controllers, notFound: true, limits: { body: 100 }, locales: { supported: ['de'] } };
const production = { ...options, mode: 'production', secret: 'secret' };
const REQUESTS = {
  400: (app, headers) => app.get('/number?n=x', headers),
  403: (app, headers) => app.get('/denied', headers),
  404: (app, headers) => app.get('/unknown', headers),
  405: (app, headers) => app.post('/number', '', headers),
  413: (app, headers) => app.post('/login/a', 'a'.repeat(200), headers),
  500: (app, headers) => app.get('/fault', headers),
};

test.each(Object.keys(REQUESTS))('%s has a translated page, and problem JSON', async (code) => {
  const app = await serve(production);
  const ask = (headers) => REQUESTS[code](app, headers);
  const [english, german] = [await ask(AS_BROWSER), await ask({ ...AS_BROWSER, 'accept-language': 'de' })];
  expect([english.status, german.page('html').attr('lang'), german.headers.get('content-language')]).toEqual([
    +code,
    'de',
    'de',
  ]);
  for (const part of ['h1', 'main > p']) expect(german.page(part).text()).not.toBe(english.page(part).text());
  expect(german.headers.get('vary')).toBe('Accept, Accept-Language');
  expect((await ask(AS_JSON)).json).toMatchObject({
    type: 'about:blank',
    status: +code,
    title: english.page('h1').text(),
  });
});

test.each(Object.keys(REQUESTS))('The page for %s can be replaced, alone or with all others', async (code) => {
  const errorPages = { 404: () => <Link href="/">Lost</Link>, default: ({ status }) => <h1>{status}</h1> };
  const answer = await REQUESTS[code](await serve({ ...options, errorPages }), AS_BROWSER);
  expect([answer.status, answer.text]).toEqual([+code, code === '404' ? '<a href="/">Lost</a>' : `<h1>${code}</h1>`]);
});

test('An error page that throws gives way to the plain one', async () => {
  const app = await serve({ ...options, errorPages: { default: () => JSON.parse('{') } });
  expect((await app.get('/denied')).page('h1').text()).toBe('Access denied');
  expect(app.logs).toHaveLength(1);
});

test("An HttpError's message is shown as text, and is not logged", async () => {
  const app = await serve(production);
  expect([(await app.get('/order')).page('main > p').text(), app.logs]).toEqual(['No order <b>.', []]);
});

test('In production a fault shows no stack, query or path', async () => {
  const app = await serve(production);
  for (const headers of [AS_BROWSER, AS_JSON]) {
    const { status, text } = await app.post('/login/acme?token=abc', { user: 'ada', password: PASSWORD }, headers);
    expect(status).toBe(500);
    expect(text).not.toMatch(/SELECT|\.tsx?|login|acme|token|ada|tiger|Generated/);
  }
});

test('In development a fault shows the exception, the route and the bound values, without secrets', async () => {
  const { page, text } = await (await serve(options)).post('/login/acme', { user: 'ada', password: PASSWORD });
  expect(page('pre').text()).toMatch(/SELECT 1.*error-pages\.test\.tsx/s);
  expect(page('main').text()).toContain('POST /login/{site} (Generated.handler4)');
  expect(
    page('dd')
      .toArray()
      .map((each) => page(each).text()),
  ).toEqual(['ada', '[secret]']);
  expect(text).not.toMatch(/tiger|lily/);
});

test("pino fits as the logger, and gets the route but never a secret's value", async () => {
  const lines = [];
  const app = await serve({ ...production, logger: pino({}, { write: (line) => lines.push(line) }) });
  await app.post(`/login/acme?${new URLSearchParams({ password: PASSWORD })}`, { user: 'ada' });
  await app.postJson('/login/acme', { user: 'ada', password: PASSWORD });
  const entry = {
    level: 50,
    route: 'POST /login/{site} (Generated.handler4)',
    err: { stack: expect.stringContaining('SELECT') },
  };
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([entry, entry]);
  expect(lines.join()).not.toMatch(/tiger|lily/);
});

test("A secret from the session, or in a @Model method's argument, is struck out too", async () => {
  const kept = controllerOf([
    [Post('/keep'), () => 'kept', Bean(Login, '', { session: true })],
    [Get('/use'), fail, Bean(Login, '', { session: true })],
  ]);
  const modelled = controllerOf([
    [Model('key'), (password) => fail({ password }), Header('x-key', to.secret)],
    [Get('/model'), () => 'unreached'],
  ]);
  const app = await serve({ controllers: [kept, modelled] });
  await app.post('/keep', { password: PASSWORD });
  const answers = [await app.get('/use'), await app.get('/model', { 'x-key': PASSWORD })];
  expect(answers.map(({ status }) => status)).toEqual([500, 500]);
  expect([...answers.map(({ text }) => text), ...app.logs.map(({ err }) => err.stack)].join()).not.toMatch(/tiger/);
});

test.each([
  ['a string', 'text'],
  ['undefined', undefined],
  ['an object with no prototype', Object.create(null)],
  ["another service's 404", Object.assign(new Error('Upstream'), { status: 404 })],
  ['an HttpError with no status', new HttpError(undefined)],
])('Throwing %s gets a 500 page', async (_name, thrown) => {
  const app = await serve({ controllers: [controllerOf([[Get(), () => Promise.reject(thrown)]])] });
  const answer = await app.get('/');
  expect([answer.status, answer.page('h1').text(), app.logs.length]).toEqual([500, 'Something went wrong', 1]);
});

test('An error page has none of the headers that described the failed answer', async () => {
  const handler = (res) => {
    res.attachment('a.zip').set({ 'Cache-Control': 'max-age=31536000', 'Content-Encoding': 'gzip', 'X-Id': '7' });
    throw new Error('Broken.');
  };
  const { headers } = await (await serve({ controllers: [controllerOf([[Get(), handler, Context('res')]])] })).get('/');
  const names = ['content-disposition', 'cache-control', 'content-encoding', 'x-id'];
  expect(names.map((name) => headers.get(name))).toEqual([null, null, null, '7']);
});

test('A logger that throws keeps nobody from an answer', async () => {
  const app = await serve({ ...options, logger: { error: () => JSON.parse('{'), warn() {} } });
  expect((await app.get('/fault')).page('h1').text()).toBe('Something went wrong');
});
