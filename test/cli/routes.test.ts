import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { sampleApp, sampleFolder } from './sample-app.js';

const withRouter = (code) => `
  import express from 'express';
  import { Controller, formbean, Get, PathParam, Post, Request } from 'formbean';
  @Controller() class Home { @Get('/') show() {} }
  const router = () => formbean({ controllers: [new Home()] });
  ${code}`;
const table = ['METHOD  PATH  HANDLER', 'GET     /     Home.show'];
const routesOf = (code, ...args) => sampleApp({ 'src/server.ts': withRouter(code) }).formbean('routes', ...args);

test('Each route is listed with its method, path, handler, name and conditions', () => {
  const { lines } = routesOf(`
    @Controller('/shop') class Shop {
      @Get('/{id}', { name: 'item' }) show() {}
      @Post(['/a', '/b'], { params: 'save', consumes: 'application/json' }) save() {}
      @Request('/any') any() {}
    }
    formbean({ controllers: [new Shop()] });`);
  expect(lines).toEqual([
    'METHOD  PATH        HANDLER    NAME  CONDITIONS',
    'GET     /shop/{id}  Shop.show  item',
    'POST    /shop/a     Shop.save        params: save; consumes: application/json',
    'POST    /shop/b     Shop.save        params: save; consumes: application/json',
    'ANY     /shop/any   Shop.any',
  ]);
});

test('An app that listens on a busy port, prints and holds a connection open is listed all the same', async () => {
  const busy = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void busy.close());
  await once(busy, 'listening');
  const result = routesOf(`
    setInterval(() => {}, 1000);
    console.log('starting');
    const server = express().use(router()).listen(${busy.address().port}, '127.0.0.1');
    await new Promise((resolve) => server.on('listening', resolve));
    console.log(server.address().port);`);
  expect(result).toEqual({ status: 0, stderr: '', lines: table });
});

test.each([
  ['only exports its router and holds a connection', 'setInterval(() => {}, 1000); export default router();'],
  ['starts in a callback', 'setInterval(() => {}, 1000); setTimeout(() => express().use(router()).listen(8080), 50);'],
  ['waits for ever', 'setInterval(() => {}, 1000); express().use(router()).listen(8080); await new Promise(() => {});'],
  ['starts only when it is run itself', 'if (process.argv.at(-1) === import.meta.filename) router();'],
])('An entry that %s is listed', (_how, code) => {
  expect(routesOf(code).lines).toEqual(table);
});

test('Several routers are listed one by one', () => {
  const { lines } = routesOf(`
    express().use(router()).listen(8080);
    await new Promise((resolve) => setTimeout(resolve, 50));
    formbean({ controllers: [] });`);
  expect(lines).toEqual(['Router 1 of 2', ...table, '', 'Router 2 of 2', 'No routes.']);
});

test('The entry is the module that the start script runs', () => {
  const { formbean } = sampleApp({
    'package.json': { type: 'module', scripts: { start: 'node --import ./trace.ts web/boot.ts' } },
    'trace.ts': '',
    'src/server.ts': '',
    'web/boot.ts': withRouter('router();'),
  });
  expect(formbean('routes').lines).toEqual(table);
});

test('A mistake in the setup is shown as its message alone', () => {
  const result = routesOf(`
    @Controller() class Wrong { @Get('/{id}') show(@PathParam('key') key) {} }
    formbean({ controllers: [new Wrong()] });`);
  expect(result).toEqual({ status: 2, lines: [], stderr: expect.stringMatching(/^Wrong\.show: .*'key'.*\n$/) });
});

test.each([
  ['never calls formbean()', '', /server\.ts never called formbean\(\)/],
  ['throws', "router(); throw new Error('no database');", /failed as it started:\nError: no database\n.*server\.ts:\d/],
  ['exits', "console.error('Set DB'); process.exit(3);", /ended with exit code 3\.\n\nIt printed:\nSet DB/],
])('An entry that %s is explained', (_how, code, message) => {
  expect(routesOf(code)).toEqual({ status: 2, lines: [], stderr: expect.stringMatching(message) });
});

test('An entry that never gets to formbean() is given up after --timeout', () => {
  const { status, stderr } = routesOf('setInterval(() => {}, 1000);', '--timeout', '0.5');
  expect(status).toBe(2);
  expect(stderr).toContain('had not started after 0.5 s');
});

test('A TypeScript entry without tsx is answered with how to install it', () => {
  const { status, stderr } = sampleFolder({ 'package.json': {}, 'server.ts': '' }).formbean('routes');
  expect(status).toBe(2);
  expect(stderr).toContain('npm install --save-dev tsx');
});
