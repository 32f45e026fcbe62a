import diagnostics from 'node:diagnostics_channel';
import express from 'express';
import { Context, formbean, Get } from 'formbean';
import { expect, test } from 'vitest';
import { httpClient } from '../support/http-client.js';
import { controllerOf } from '../support/routes.js';
import { listen } from '../support/server.js';
import { SteeredStore } from './session-app.js';

function counter(name, options) {
  const count = (session) => {
    session[name] = (session[name] ?? 0) + 1;
    return [session.a, session.b];
  };
  return formbean({ controllers: [controllerOf([[Get(`/${name}`), count, Context('session')]])], ...options });
}

async function countsAfter(first, second) {
  const client = httpClient((await listen(express().use(counter('a', first), counter('b', second)))).url);
  for (const path of ['/a', '/b', '/a']) await client.get(path);
  return (await client.get('/b')).json;
}

test('Two routers with default options have one session', async () => {
  expect(await countsAfter({}, {})).toEqual([2, 2]);
});

test('So do two with the same store and secret', async () => {
  const options = { secret: 's', session: { store: new SteeredStore() } };
  expect(await countsAfter(options, options)).toEqual([2, 2]);
});

test('Two routers with different cookie names each have their own', async () => {
  expect(await countsAfter({}, { session: { name: 'admin.sid' } })).toEqual([null, 2]);
});

test("formbean subscribes to none of http's diagnostics channels, and leaves the router's handle alone", async () => {
  const router = counter('a');
  const app = express().use(router);
  const handles = () => [router.handle, app.router.handle];
  const client = httpClient((await listen(app)).url);
  expect((await client.get('/a')).status).toBe(200);

  const names = ['server.request.start', 'server.response.created', 'server.response.finish', 'client.request.start'];
  expect(names.filter((name) => diagnostics.hasSubscribers(`http.${name}`))).toEqual([]);
  expect(handles()).toEqual([express.Router.prototype.handle, express.Router.prototype.handle]);
  expect(express.Router.prototype.handle.name).toBe('handle');
});
