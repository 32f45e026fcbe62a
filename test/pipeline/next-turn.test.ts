import { AsyncLocalStorage } from 'node:async_hooks';
import express from 'express';
import { Controller, formbean, Param, Post } from 'formbean';
import { createVisitor } from 'formbean/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { serve } from '../support/server.js';

const requestIds = new AsyncLocalStorage();

@Controller()
class EchoController {
  @Post('/')
  echo(@Param('word') word) {
    return { word, id: requestIds.getStore() };
  }
}

const controllers = [new EchoController()];
afterEach(() => vi.useRealTimers());

test('Requests that are served together keep their own values and their own async context', async () => {
  const app = await serve({ controllers }, { before: [(req, _res, next) => requestIds.run(req.get('x-id'), next)] });
  const ids = Array.from({ length: 30 }, (_id, index) => String(index));
  const answers = await Promise.all(ids.map((id) => app.post('/', { word: id }, { 'x-id': id })));
  expect(answers.map(({ json }) => json)).toEqual(ids.map((id) => ({ word: id, id })));
});

test('Middleware in front that listens to the body and formbean both get all of it', async () => {
  let heard = '';
  const listen = (req, _res, next) => {
    req.on('data', (chunk) => {
      heard += chunk;
    });
    next();
  };
  const app = await serve({ controllers }, { before: [listen] });
  expect([(await app.post('/', 'word=bean')).json.word, heard]).toEqual(['bean', 'word=bean']);
});

test('An app is served while its tests fake setImmediate', async () => {
  const app = await serve({ controllers });
  vi.useFakeTimers({ toFake: ['setImmediate'] });
  expect((await app.post('/', 'word=bean')).json.word).toBe('bean');
});

test('A route that the app adds to the router is served too', async () => {
  const router = formbean({ controllers }).get('/own', (req, res) => res.send(req.baseUrl));
  expect((await createVisitor(express().use('/app', router)).open('/app/own')).text).toBe('/app');
});
