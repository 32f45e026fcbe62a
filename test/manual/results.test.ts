import { HttpError, status } from 'formbean';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering } from './small-app.js';

const BROWSER = { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };
const typeOf = ({ headers }) => headers.get('content-type').split(';')[0];

async function serveExamples() {
  const files = { 'media/talks/notes.txt': 'Some notes', 'media/.hidden': 'no', 'outside.txt': 'no' };
  const { values, folder } = await runSample('docs/results.md', 'Examples', { files });
  // The sample's root is relative, so it starts at the working directory.
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  return serve({ controllers: [new values.Examples()] });
}

test('A view, a redirect and JSON each take a header, a cookie or a status', async () => {
  const app = await serveExamples();
  const hello = await app.get('/hello');
  expect([hello.status, typeOf(hello), hello.page('p').text()]).toEqual([200, 'text/html', 'Hello, Ada']);
  expect(hello.headers.get('cache-control')).toBe('private');

  expect(await app.post('/theme')).toMatchObject({ status: 303, location: '/hello' });
  expect([...app.cookies]).toEqual([['theme', 'dark']]);

  const job = await app.post('/jobs');
  expect([job.status, typeOf(job), job.json]).toEqual([201, 'application/json', { id: 7 }]);
});

test('A file is a download under its own name, with ranges and conditional requests', async () => {
  const app = await serveExamples();
  const path = '/media/talks/notes.txt';
  const { text, headers } = await app.get(path);
  expect(text).toBe('Some notes');
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="?notes\.txt"?$/);
  expect(headers.get('cache-control')).toBe('no-cache');
  expect(await app.get(path, { range: 'bytes=0-3' })).toMatchObject({ status: 206, text: 'Some' });
  // Without a Cache-Control of the caller's, fetch adds no-cache to a conditional request.
  expect((await app.get(path, { 'if-none-match': headers.get('etag'), 'cache-control': 'max-age=0' })).status).toBe(
    304,
  );
});

test.each(['missing.txt', 'talks', '.hidden', '..%2Foutside.txt'])('The file name %s gets 404', async (name) => {
  expect((await (await serveExamples()).get(`/media/${name}`)).status).toBe(404);
});

test('The XML writer is chosen by Accept or by a suffix, and JSON is the fallback', async () => {
  const { site } = await runSample('docs/results.md', 'toXml', {
    declared: { toXml: ({ id }) => `<user id="${id}"/>` },
    controllers: [answering('/users/{id}', ({ params }) => ({ id: params.id }))],
  });
  const get = async (path, headers) => {
    const answer = await site.get(path, headers);
    return [typeOf(answer), answer.text];
  };
  const xml = ['application/xml', '<user id="7"/>'];
  const json = ['application/json', '{"id":"7"}'];

  expect(await get('/users/7', { accept: 'application/xml' })).toEqual(xml);
  expect(await get('/users/7', BROWSER)).toEqual(xml);
  expect(await get('/users/7.xml')).toEqual(xml);
  expect(await get('/users/7')).toEqual(json);
  expect(await get('/users/7', { accept: 'text/csv' })).toEqual(json);
  expect(await get('/users/7.json', BROWSER)).toEqual(json);
  expect(await get('/users/7.csv')).toEqual(['application/json', '{"id":"7.csv"}']);
});

function runErrorPages() {
  const controllers = [
    answering('/thrown', () => Promise.reject(new HttpError(404, 'No order {0}.', 7))),
    answering('/returned', () => status(404, 'No order {0}.', 7)),
    answering('/broken', () => Promise.reject(new Error('The disk is full'))),
  ];
  return runSample('docs/results.md', 'Trouble', { controllers });
}

test.each([
  ['/unknown', 404, 'Page not found', 'Check the address, or go back to the page you came from.'],
  ['/thrown', 404, 'Page not found', 'No order 7.'],
  ['/returned', 404, 'Page not found', 'No order 7.'],
  ['/broken', 500, 'Something went wrong', 'The fault is on our side. Try again later.'],
])('The error page of your own answers %s with %i', async (path, code, title, detail) => {
  const { status, page: $ } = await (await runErrorPages()).site.get(path, BROWSER);
  expect([status, $('title').text(), $('h1').text(), $('p').text()]).toEqual([code, title, title, detail]);
  expect($('a[href="/"]').text()).toBe('Home');
});

test('With error pages of your own, an exception is still logged and a client still gets problem JSON', async () => {
  const { site, logs } = await runErrorPages();
  const answer = await site.get('/broken', { accept: 'application/json' });
  expect([typeOf(answer), answer.json.status]).toEqual(['application/problem+json', 500]);
  expect(logs).toMatchObject([{ level: 'error', err: { message: 'The disk is full' } }]);
});
