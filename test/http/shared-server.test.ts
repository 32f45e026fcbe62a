import { once } from 'node:events';
import { IncomingMessage, request, ServerResponse } from 'node:http';
import express from 'express';
import { Context, Controller, formbean, Get } from 'formbean';
import { expect, test } from 'vitest';
import { listen } from '../support/server.js';

// formbean touches only its own requests, so whatever else shares the server or the process must notice nothing.

@Controller()
class Echo {
  @Get('/echo') echo(@Context() { req }) {
    return { url: req.url, query: req.query.q, own: req.own };
  }
}

const newApp = () => express().use(formbean({ controllers: [new Echo()] }));

const isPlain = (req, res) =>
  Object.getPrototypeOf(req) === IncomingMessage.prototype && Object.getPrototypeOf(res) === ServerResponse.prototype;
const tellIfPlain = (req, res) => res.end(isPlain(req, res) ? 'plain' : 'changed');
const textAt = async (url) => (await fetch(url)).text();

test.each([
  ['an app', (app) => app],
  ['an app inside another', (app) => express().use(app)],
  ['a function round an app', (app) => (req, res) => app(req, res)],
])('The first request to %s and the later ones are served alike', async (_what, wrap) => {
  const app = newApp();
  app.request.own = 'added';
  const { url } = await listen(wrap(app));
  for (const q of ['first', 'second', 'third']) {
    const response = await fetch(`${url}/echo?q=${q}`);
    expect(await response.json()).toEqual({ url: `/echo?q=${q}`, query: q, own: 'added' });
    expect(response.headers.has('date')).toBe(true);
  }
});

test("What shares a server with the app gets Node's own request and response", async () => {
  const app = newApp();
  const { url } = await listen((req, res) => (req.url === '/other' ? tellIfPlain(req, res) : app(req, res)));
  await textAt(`${url}/echo`);
  expect(await textAt(`${url}/other`)).toBe('plain');
});

test('So does a listener that comes later, before the app or in its place', async () => {
  const { server, url } = await listen(newApp());
  await textAt(`${url}/echo`);
  const seen = [];
  server.prependListener('request', (req, res) => seen.push(isPlain(req, res)));
  await textAt(`${url}/echo`);
  expect(seen).toEqual([true]);

  server.removeAllListeners('request').on('request', tellIfPlain);
  expect(await textAt(url)).toBe('plain');
});

test('So does a listener for `Expect: 100-continue`', async () => {
  const { server, url } = await listen(newApp());
  await textAt(`${url}/echo`);
  server.on('checkContinue', tellIfPlain);
  const [response] = await once(
    request(url, { method: 'POST', headers: { expect: '100-continue' } }).end(),
    'response',
  );
  expect((await response.toArray()).join('')).toBe('plain');
});
