import express from 'express';
import { expect, onTestFinished, test, vi } from 'vitest';
import { visit } from './echo-site.js';

const app = express().use((req, res) => {
  if (req.query.set) res.append('Set-Cookie', req.query.set);
  if (req.query.next) res.redirect(req.query.next);
  else res.type('text').send(req.get('cookie') ?? '');
});

async function visitorWith(...cookies: string[]) {
  const visitor = visit(app);
  for (const set of cookies) await visitor.open(`/folder/page?${new URLSearchParams({ set })}`);
  return visitor;
}

test('a cookie set by a redirect goes along with the next request', async () => {
  expect((await visit(app).open('/?set=a%3D1&next=/there')).text).toBe('a=1');
});

test('a cookie goes only under its path, and longer paths come first', async () => {
  const visitor = await visitorWith('a=root; Path=/', 'a=folder');
  expect((await visitor.open('/folder/other')).text).toBe('a=folder; a=root');
  expect((await visitor.open('/folder')).text).toBe('a=folder; a=root');
  expect((await visitor.open('/folders')).text).toBe('a=root');
});

test('a cookie is deleted by a past date or Max-Age=0, and only under its own path', async () => {
  const past = 'Expires=Thu, 01 Jan 1970 00:00:00 GMT';
  const visitor = await visitorWith('a=1', 'b=1', 'c=1', `a=; ${past}`, 'b=; Max-Age=0', `c=; Path=/; ${past}`);
  expect(visitor.cookies).toEqual({ c: '1' });
});

test('a cookie expires, by Max-Age rather than Expires', async () => {
  const visitor = await visitorWith('a=1; Max-Age=60; Expires=Thu, 01 Jan 1970 00:00:00 GMT');
  expect(visitor.cookies).toEqual({ a: '1' });
  onTestFinished(() => void vi.useRealTimers());
  vi.setSystemTime(Date.now() + 61_000);
  expect(visitor.cookies).toEqual({});
});

test('a test reads decoded cookies, sets its own and clears them', async () => {
  const visitor = await visitorWith('a=x%20y; Path=/');
  visitor.setCookie('b', 'p;q');
  expect(visitor.cookies).toEqual({ a: 'x y', b: 'p;q' });
  expect((await visitor.open('/')).text).toBe('a=x%20y; b=p%3Bq');
  visitor.clearCookies();
  expect((await visitor.open('/')).text).toBe('');
});
