import { Readable } from 'node:stream';
import compression from 'compression';
import express from 'express';
import { Body, Delete, Field, Get, Post, stream, to, Valid } from 'formbean';
import helmet from 'helmet';
import { expect, test, vi } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Job {
  @Field() company;
}
class Profile {
  @Field(to.int) age;
  @Field(to.list(to.text)) tags;
  @Field(to.list(to.bean(Job))) jobs;
}

const LONG = 'long '.repeat(1000);
const controllers = [
  controllerOf([
    [Get('/page'), () => <p>{LONG}</p>],
    [Get('/stream'), () => stream('text/plain', Readable.from([LONG, LONG]))],
    [Get('/fault'), () => JSON.parse('{')],
    [Post('/form'), (profile) => profile, Valid(Profile, 'p')],
    [Delete('/form'), () => 'deleted'],
    [Post('/json'), (profile) => profile, Body(Profile)],
  ]),
];

test('compression in front compresses pages and streams, and keeps Vary', async () => {
  const app = await serve({ controllers }, { before: [compression()] });
  const [page, streamed] = [await app.get('/page'), await app.get('/stream')];
  expect([page.text, streamed.text]).toEqual([`<p>${LONG}</p>`, LONG + LONG]);
  expect([page, streamed].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', 'gzip']);
  expect(page.headers.get('vary')).toBe('Accept-Language, Accept-Encoding');
});

test("helmet's headers are on pages and on error pages, which need nothing inline", async () => {
  const app = await serve({ controllers }, { before: [helmet()] });
  for (const path of ['/page', '/fault']) {
    const { headers, page } = await app.get(path);
    expect(headers.get('content-security-policy')).toContain("default-src 'self'");
    expect(page('script, style, [style]')).toHaveLength(0);
  }
});

test('A logger in front sees each request end', async () => {
  const lines = [];
  const log = (req, res, next) => {
    res.on('finish', () => lines.push(`${req.method} ${req.originalUrl} ${res.statusCode}`));
    next();
  };
  const app = await serve({ controllers }, { before: [log] });
  for (const path of ['/page', '/stream', '/fault']) await app.get(path);
  await vi.waitFor(() => expect(lines).toEqual(['GET /page 200', 'GET /stream 200', 'GET /fault 500']));
});

test.each([
  ['express.urlencoded and express.json', [express.urlencoded(), express.json()]],
  ['the extended express.urlencoded', [express.urlencoded({ extended: true })]],
  ['express.raw', [express.raw({ type: '*/*' })]],
])('A body that %s has read binds the same', async (_name, before) => {
  const app = await serve({ controllers }, { before });
  const profile = { age: 18, tags: ['a', 'b'], jobs: [{ company: 'x' }] };
  expect((await app.post('/form', 'p.age=18&p.tags=a&p.tags=b&p.jobs[0][company]=x')).json).toEqual(profile);
  expect((await app.postJson('/json', { ...profile, age: '18' })).json).toEqual(profile);
  expect((await app.post('/form', '_method=DELETE')).text).toBe('deleted');
});
