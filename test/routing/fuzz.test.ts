import fc from 'fast-check';
import { Cookie, formbean, Get, Header, Param, PathParam, redirect, to } from 'formbean';
import { expect, test } from 'vitest';
import { assertProperty } from '../support/properties.js';
import { controllerOf, echoPaths, rawRequest } from '../support/routes.js';
import { serve } from '../support/server.js';

const madeOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));

test('Any text is a pattern or stops the start with a SetupError that names the handler', () => {
  const pieces = [
    ...'/{}*?:\\[]()^$|.+-a1é\ud800',
    '**',
    '{a}',
    '{b:',
    '{*c}',
    '\\d',
    '(?i)',
    '(?=',
    '(?P<n>',
    '{2,}',
    '\\Q',
  ];
  const patterns = fc.oneof(
    madeOf(pieces),
    madeOf(pieces, 5).map((regex) => `/x{a:${regex}}`),
  );
  assertProperty(
    fc.property(patterns, (pattern) => {
      let outcome = 'started';
      try {
        formbean({ controllers: [echoPaths([pattern])] });
      } catch (error) {
        outcome = String(error);
      }
      expect(outcome).toMatch(/^started$|^SetupError: Generated\.handler0: /);
    }),
    1000,
  );
});

test('No path, query or header gets a 500', async () => {
  const controllers = [
    echoPaths(['/a/{x}', '/a/{x}.{y}', '/a/{x:(\\d+)?z}/*', '/b/{*rest}', '/b/**/a']),
    controllerOf([
      [Get('/n/{n}'), (n) => ({ n }), PathParam('n', to.int), Param('q', to.list(to.date)), Header('x-n', to.int)],
      [Get('/go/{*to}'), (path) => redirect(path).flash('a', 1), PathParam('to'), Cookie('a', to.int)],
      [Get('/p', { produces: 'text/csv', params: 'q' }), (q) => redirect(q), Param('q', to.text, { default: '/' })],
    ]),
  ];
  const app = await serve({ controllers, suffixes: true, notFound: true, mode: 'production', secret: 's' });
  const pieces = [
    ...'//.%?#&=;:\\[]*az1é',
    '..',
    '%2F',
    '%00',
    '%0A',
    '%ff',
    '%C3',
    '%ED%A0%80',
    '.json',
    '?q=',
    '__proto__',
  ];
  const start = fc.constantFrom('/', '/a/', '/b/', '/n/', '/n/1', '/go/', '/p?q=');
  const header = madeOf([...'*/,;="%a1 ', 'q=', 'text/', 'formbean.sid=', 's:', 'a=']);
  const names = fc.constantFrom('accept', 'accept-language', 'cookie', 'x-n', 'content-type', 'origin', 'host');
  await assertProperty(
    fc.asyncProperty(
      fc.constantFrom('GET', 'GET', 'GET', 'HEAD', 'POST', 'OPTIONS'),
      start,
      madeOf(pieces),
      fc.dictionary(names, header, { maxKeys: 3 }),
      async (method, first, rest, headers) => {
        expect((await rawRequest(app, first + rest, { method, headers })).status).toBeLessThan(500);
      },
    ),
    600,
  );
  expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);
});
