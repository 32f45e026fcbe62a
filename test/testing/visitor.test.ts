import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import express from 'express';
import { createVisitor } from 'formbean/testing';
import { describe, expect, test } from 'vitest';
import { echo, openHtml, visit } from './echo-site.js';

const form = (action) => `<form method="post" action="${action}"><input name="a" value="1"><button>OK</button></form>`;

const app = express()
  .get('/form', (req, res) => res.send(form(req.query.action)))
  .all('/headers', (req, res) => res.json(req.headers))
  .all('/redirect/:status', (req, res) => res.redirect(Number(req.params.status), req.query.to ?? '/to'))
  .get('/loop', (_req, res) => res.redirect('/loop'))
  .use(echo);

describe('requests', () => {
  test('a typed address and a submit carry the headers of a browser', async () => {
    const visitor = visit(app, { language: 'de', headers: { 'X-Extra': '1' } });
    const typed = JSON.parse((await visitor.open('/headers')).text);
    expect(typed).toMatchObject({ 'accept-language': 'de', 'sec-fetch-site': 'none', 'x-extra': '1' });
    expect(typed.accept).toMatch(/^text\/html/);
    expect(typed.origin).toBeUndefined();

    const page = await visitor.open('/form?action=/headers');
    visitor.language = 'fr';
    expect(JSON.parse((await page.press('OK')).text)).toMatchObject({
      'accept-language': 'fr',
      'sec-fetch-site': 'same-origin',
      'content-length': '3',
      origin: new URL(page.url).origin,
      referer: page.url,
    });
  });

  test("a test's own header replaces the visitor's, whatever its case", async () => {
    const page = await visit(app, { headers: { 'Sec-Fetch-Site': 'cross-site' } }).open('/headers');
    expect(JSON.parse(page.text)['sec-fetch-site']).toBe('cross-site');
  });

  test.each([
    [301, 'GET /to'],
    [302, 'GET /to'],
    [303, 'GET /to'],
    [307, 'POST /to a=1'],
    [308, 'POST /to a=1'],
  ])('a %i after a POST leads to %s', async (status, request) => {
    const page = await (await visit(app).open(`/form?action=/redirect/${status}`)).press('OK');
    expect([page.path, page.text]).toEqual(['/to', request]);
  });

  test('a redirect loop ends with an error', async () => {
    await expect(visit(app).open('/loop')).rejects.toThrow('More than 20 redirects, through /loop.');
  });

  test('a refusal is read even if the server never takes the upload', async () => {
    const refusing = express()
      .get('/', (_req, res) =>
        res.send('<form method="post" enctype="multipart/form-data"><input type="file" name="f"><button>OK</button>'),
      )
      .post('/', (_req, res) => res.status(413).send('Too large'));
    const page = await visit(refusing).open('/');
    const answer = await page.attach('f', { name: 'big', content: Buffer.alloc(20 << 20) }).press('OK');
    expect([answer.status, answer.text]).toEqual([413, 'Too large']);
  });

  test('no redirect, link, form or address takes the visitor to another origin', async () => {
    let requests = 0;
    const other = await visit(express().use((_req, res) => res.json(++requests))).open('/');

    const redirect = await visit(app).open(`/redirect/302?to=${other.url}`);
    expect([redirect.status, redirect.headers.get('location')]).toEqual([302, other.url]);
    const page = await openHtml(`<a href="${other.url}">Away</a>${form(other.url)}`);
    await expect(page.follow('Away')).rejects.toThrow('outside the site under test');
    await expect(page.press('OK')).rejects.toThrow('outside the site under test');
    await expect(visit(app).open(other.url)).rejects.toThrow('outside the site under test');
    expect(requests).toBe(1);
  });
});

describe('the site', () => {
  test('an address reaches a running server, which stays up when that visitor closes', async () => {
    const page = await visit(app).open('/');
    const guest = createVisitor(`${page.url}base/`);
    expect((await guest.open('to')).text).toBe('GET /base/to');
    await guest.close();
    expect((await page.reload()).status).toBe(200);
  });

  test('an address without a scheme is refused', async () => {
    await expect(visit('no-scheme').open('/')).rejects.toThrow("with http:// or https://, not 'no-scheme'");
  });

  test('a closed visitor says so, and can be closed again', async () => {
    const visitor = visit(app);
    const page = await visitor.open('/');
    await visitor.close();
    await expect(page.reload()).rejects.toThrow('This visitor is closed.');
  });

  test('a forgotten close does not keep the process alive', async () => {
    const script = `
      import { createVisitor } from '${new URL('../../framework/testing/index.ts', import.meta.url)}';
      console.log((await createVisitor((req, res) => res.end('done')).open('/')).text);`;
    const run = promisify(execFile)(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', script]);
    expect((await run).stdout).toBe('done\n');
  });
});
