import { Readable } from 'node:stream';
import { Context, Get, json, Param, Post, redirect, status, text, view } from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const Hello = ({ name = 'you', mark = '' }) => <p>{name + mark}</p>;
const HTML = 'text/html; charset=utf-8';
const TEXT = 'text/plain; charset=utf-8';
const JSON_TYPE = 'application/json; charset=utf-8';
const BYTES = 'application/octet-stream';

const serveHandler = (handler, options = {}) =>
  serve({ controllers: [controllerOf([[Get('/', options), handler, Context()]])], views: { 'a/hello': Hello } });

async function* chunks() {
  yield 'a';
  yield 'b';
}

test.each([
  ['JSX', () => <Hello name="<b>" />, 200, HTML, '<p>&lt;b></p>'],
  ['A whole document', () => <html lang="en" />, 200, HTML, '<!doctype html><html lang="en"></html>'],
  ['A view with props', () => view(Hello, { name: 'Ada' }).bind('mark', '!'), 200, HTML, '<p>Ada!</p>'],
  ['A named view', async () => view('a/hello').status(201), 201, HTML, '<p>you</p>'],
  ['The view command', () => 'view: a/hello', 200, HTML, '<p>you</p>'],
  ['The redirect command', () => 'redirect:/next', 302, null, ''],
  ['A string', () => '<b>é</b>', 200, TEXT, '<b>é</b>'],
  ['An empty string', () => '', 200, TEXT, ''],
  ['text()', () => text('view: a/hello'), 200, TEXT, 'view: a/hello'],
  ['json()', () => json(null), 200, JSON_TYPE, 'null'],
  ['An object', () => ({ id: 2n ** 64n }), 200, JSON_TYPE, '{"id":"18446744073709551616"}'],
  [
    'An object with no prototype',
    () => Object.assign(Object.create(null), { type: 'b' }),
    200,
    JSON_TYPE,
    '{"type":"b"}',
  ],
  ['JSON that looks like an element', () => JSON.parse('{"constructor":null}'), 200, JSON_TYPE, '{"constructor":null}'],
  ['false', () => false, 200, JSON_TYPE, 'false'],
  ['A buffer', () => Buffer.from('ab'), 200, BYTES, 'ab'],
  ['A stream', () => Readable.from(['a', 'b']), 200, BYTES, 'ab'],
  ['A web stream', () => new Blob(['ab']).stream(), 200, BYTES, 'ab'],
  ['An async generator', chunks, 200, BYTES, 'ab'],
  ['Nothing', () => undefined, 204, null, ''],
  ['A status', () => status(202, 'Job {0} waits', 7), 202, TEXT, 'Job 7 waits'],
  ['An answer through res', ({ res }) => res.status(201).json(1), 201, JSON_TYPE, '1'],
  ['A later answer through res', ({ res }) => void setImmediate(() => res.json(1)), 200, JSON_TYPE, '1'],
])('%s is sent with its status and type', async (_name, handler, code, type, body) => {
  const app = await serveHandler(handler);
  const answer = await app.get('/');
  expect([answer.status, answer.headers.get('content-type'), answer.text, app.logs]).toEqual([code, type, body, []]);
});

test('On a route with produces, a string is the body and never a command', async () => {
  const answer = await (await serveHandler(() => 'redirect: /x', { produces: 'text/csv' })).get('/');
  expect([answer.headers.get('content-type'), answer.text]).toEqual(['text/csv; charset=utf-8', 'redirect: /x']);
});

test('Headers are added to what is there, and a line break cannot start another', async () => {
  const app = await serveHandler(({ cookies, res }) => {
    cookies.set('a', '1');
    res.vary('Origin');
    return json(1)
      .header('X-Name', 'é\r\nX-Other: 1')
      .header('X-Count', 2)
      .header('Set-Cookie', 'b=2')
      .header('Vary', 'DNT');
  });
  const { headers } = await app.get('/');
  expect(Object.fromEntries(headers)).toMatchObject({
    'x-name': '%C3%A9%0D%0AX-Other: 1',
    'x-count': '2',
    vary: 'Origin, DNT',
  });
  expect([...app.cookies.keys()]).toEqual(['a', 'b']);
});

test.each([
  ['a view that is not listed', () => 'view: a/helo', "Did you mean 'a/hello'?"],
  ['a status that is none', () => status(42), '42 is no HTTP status'],
  ['a header name that is none', () => json(1).header('a b', 'c'), 'Header name'],
  ['a view that throws', () => view(() => JSON.parse('{')), 'JSON'],
])('Returning %s gets a 500 and a log entry', async (_name, handler, message) => {
  const app = await serveHandler((context) => {
    context.session.user = 'ada';
    return handler();
  });
  expect((await app.get('/')).status).toBe(500);
  expect(app.logs.map(({ err }) => err.message)).toEqual([expect.stringContaining(message)]);
});

test('A redirect is 303 after a POST, 302 after a GET, or what the handler says', async () => {
  const entries = [
    [Get(), () => redirect('/a')],
    [Post(), () => redirect('/a')],
    [Get('/old'), () => redirect('/a').status(301)],
  ];
  const app = await serve({ controllers: [controllerOf(entries)] });
  const answers = [await app.get('/'), await app.post('/'), await app.get('/old')];
  expect(answers.map(({ status, location }) => `${status} ${location}`)).toEqual(['302 /a', '303 /a', '301 /a']);
});

const go = (to, external) => redirect(to, { external: external !== undefined });
const redirector = () => controllerOf([[Get('/a/go'), go, Param('to'), Param('external')]]);
const root = await serve({ controllers: [redirector()] });
const shop = await serve({ controllers: [redirector()] }, { mount: '/shop' });
const locations = async (to, more = {}) => {
  const query = new URLSearchParams({ to, ...more });
  return [(await root.get(`/a/go?${query}`)).location, (await shop.get(`/shop/a/go?${query}`)).location];
};

test.each([
  ['/café?q=a b#top', '/caf%C3%A9?q=a%20b#top'],
  ['/a%20b', '/a%20b'],
  ['next', '/a/next'],
  ['?page=2', '/a/go?page=2'],
  ['/../../x', '/x'],
  ['/a\r\nSet-Cookie: a=1', '/aSet-Cookie:%20a=1'],
  ...['//example.com', '/\\example.com', '\\\\example.com', '/\t/example.com', '/.//example.com'].map((to) => [
    to,
    '/',
  ]),
  ...['https://example.com/x', 'https:example.com', 'javascript:alert(1)', 'http://['].map((to) => [to, '/']),
])('A redirect to %j stays in the app, at %s', async (to, path) => {
  expect(await locations(to)).toEqual([path, `/shop${path}`]);
});

test('A redirect cannot climb out of the mount path, and says so in the log', async () => {
  expect((await locations('../../other'))[1]).toBe('/shop/');
  expect((await locations(`${shop.url}/shopping`))[1]).toBe('/shop/');
  expect((await locations(`${shop.url}/shop/x`))[1]).toBe('/shop/x');
  expect(shop.logs.map(({ message }) => message)).toEqual([expect.stringContaining('{ external: true }')]);
});

test('An external redirect goes where it is told, except to a script', async () => {
  expect(await locations('https://example.com/é', { external: 'yes' })).toEqual(
    Array(2).fill('https://example.com/%C3%A9'),
  );
  expect(await locations('/other', { external: 'yes' })).toEqual(['/other', '/other']);
  expect(await locations('java\nscript:alert(1)', { external: 'yes' })).toEqual(['/', '/shop/']);
});
