import { Context, Cookie, Get, Param, redirect, text } from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const controllers = [
  controllerOf([
    [Get('/set'), (value) => redirect('/').cookie('a', value), Param('value')],
    [Get('/clear'), () => text('').cookie('a', null)],
    [Get('/own'), (cookies) => cookies.set('a', '1', { httpOnly: false, maxAge: 60_000 }), Context('cookies')],
    [Get('/own-clear'), (cookies) => cookies.clear('a'), Context('cookies')],
    [Get('/'), (a) => [a], Cookie('a')],
  ]),
];
const app = await serve({ controllers }, { settings: { 'trust proxy': 1 } });
const setCookie = async (path, headers = {}) => (await app.get(path, headers)).headers.get('set-cookie');

test('A cookie is HttpOnly and SameSite=Lax, and Secure over HTTPS, unless its options say otherwise', async () => {
  expect(await setCookie('/set?value=1')).toBe('a=1; Path=/; HttpOnly; SameSite=Lax');
  expect(await setCookie('/set?value=1', { 'x-forwarded-proto': 'https' })).toContain('; Secure');
  expect(await setCookie('/own')).toMatch(/^a=1; Max-Age=60; Path=\/; Expires=[^;]+; SameSite=Lax$/);
});

test.each(['é 表', 'a; Domain=example.com', '"a"', '%41', 'a\nb', 'j:{}'])(
  'The value %j comes back whole',
  async (value) => {
    await app.get(`/set?${new URLSearchParams({ value })}`);
    expect((await app.get('/')).json).toEqual([value]);
  },
);

test.each(['/clear', '/own-clear'])('%s clears the cookie', async (path) => {
  expect(await setCookie(path)).toMatch(/^a=; Path=\/; Expires=Thu, 01 Jan 1970/);
});

test('A broken Cookie header spoils no other cookie', async () => {
  expect((await app.get('/', { cookie: '=;;b=%zz; __proto__=x; a=1; a=2' })).json).toEqual(['1']);
});
