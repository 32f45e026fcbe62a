import { formbean } from 'formbean';
import { describe, expect, test } from 'vitest';
import { formData } from '../support/http-client.js';
import { serveEcho } from './echo-app.js';
import { FORM, sendRaw } from './raw-request.js';

const TRUSTED = 'https://pay.example';
const app = await serveEcho({ csrf: { trustedOrigins: [TRUSTED] } });

async function statusOf(headers, method = 'POST', { url } = app) {
  const all = { host: 'shop.example', 'content-type': FORM, ...headers };
  return (await sendRaw(url, '/echo', { method, headers: all, body: 'text=a' })).status;
}

test.each([
  [{}, 200],
  [{ 'sec-fetch-site': 'same-origin' }, 200],
  [{ 'sec-fetch-site': 'none' }, 200],
  [{ 'sec-fetch-site': 'same-origin', origin: 'https://public.example' }, 200],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ 'sec-fetch-site': 'cross-site', origin: 'https://shop.example' }, 403],
  [{ 'sec-fetch-site': 'unheard-of' }, 403],
  [{ origin: 'https://shop.example' }, 200],
  [{ origin: 'http://shop.example:8080', host: 'SHOP.example:8080' }, 200],
  [{ origin: 'http://[::1]:8080', host: '[::1]:8080' }, 200],
  [{ origin: 'https://shop.example:8443' }, 403],
  [{ origin: 'https://shop.example.evil.example' }, 403],
  [{ origin: 'https://shop.example@evil.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ origin: 'https://evil.example', 'x-forwarded-host': 'evil.example' }, 403],
  [{ origin: TRUSTED, 'sec-fetch-site': 'cross-site' }, 200],
  [{ origin: 'http://pay.example', 'sec-fetch-site': 'cross-site' }, 403],
  [{ origin: 'https://sub.pay.example' }, 403],
])('A post with %j gets %i', async (headers, status) => {
  const { calls } = app.counts;
  expect([await statusOf(headers), app.counts.calls - calls]).toEqual([status, status === 200 ? 1 : 0]);
});

test('Every method is checked but GET, HEAD and OPTIONS', async () => {
  const methods = ['GET', 'HEAD', 'OPTIONS', 'POST', 'PUT', 'PATCH', 'DELETE'];
  const statuses = await Promise.all(methods.map((method) => statusOf({ 'sec-fetch-site': 'cross-site' }, method)));
  expect(statuses).toEqual([200, 200, 204, 403, 403, 403, 403]);
});

test('A link cannot become a post by _method', async () => {
  expect((await app.get('/count?_method=POST', { 'sec-fetch-site': 'cross-site' })).status).toBe(405);
});

test("A trusted proxy's X-Forwarded-Host counts as the host", async () => {
  const proxied = await serveEcho({}, { settings: { 'trust proxy': 1 } });
  const headers = { host: 'inner:8080', 'x-forwarded-host': 'shop.example' };
  expect(await statusOf({ ...headers, origin: 'https://shop.example' }, 'POST', proxied)).toBe(200);
  expect(await statusOf({ ...headers, origin: 'https://evil.example' }, 'POST', proxied)).toBe(403);
});

test.each(['pay.example', 'https://pay.example/', 'https://pay.example/path', '*', 'null', 'https://*.pay.example'])(
  'The trusted origin %s stops the start',
  (origin) => {
    expect(() => formbean({ controllers: [], csrf: { trustedOrigins: [origin] } })).toThrow('csrf.trustedOrigins');
  },
);

test('Without token mode a form has no token, and sets no cookie', async () => {
  const { page, headers } = await app.newClient().get('/');
  expect([page('[name=_csrf]').length, headers.get('set-cookie')]).toEqual([0, null]);
});

describe('In token mode', async () => {
  const strict = await serveEcho({ csrf: { token: true, trustedOrigins: [TRUSTED] } });

  async function visit() {
    const client = strict.newClient();
    const { page, headers } = await client.get('/');
    return { client, page, headers, token: page('#plain [name=_csrf]').val() };
  }

  test('only a form that posts to this site carries one, and the page is private', async () => {
    const { page, headers } = await visit();
    const forms = page('form:has([name=_csrf])').toArray();
    expect(forms.map(({ attribs }) => attribs.id)).toEqual(['plain', 'upload']);
    expect(headers.get('cache-control')).toBe('private');
    expect(headers.getSetCookie()).toEqual([expect.stringMatching(/^formbean\.csrf=.*HttpOnly; SameSite=Lax$/)]);
  });

  test("a form is taken with its token, also after the visitor's next page, and JSON with the header", async () => {
    const { client, token } = await visit();
    await client.get('/');
    expect((await client.post('/echo', { _csrf: token, text: 'a' })).json).toEqual({ text: 'a' });
    expect((await client.postJson('/echo', { text: 'a' }, { 'x-csrf-token': token })).json).toEqual({ text: 'a' });
  });

  test('a multipart form is taken wherever its token stands, and leaves no file without one', async () => {
    const { client, page } = await visit();
    const token = ['_csrf', page('#upload [name=_csrf]').val()];
    const file = ['file', new File(['content'], 'a.txt')];
    expect((await client.post('/echo', formData([token, file]))).json.file.content).toBe('content');
    expect((await client.post('/echo', formData([file, token]))).json.file.content).toBe('content');
    expect((await client.post('/echo', formData([file]))).status).toBe(403);
    expect((await client.post('/echo', formData([['_csrf', new File([token[1]], 'a')]]))).status).toBe(403);
    expect(strict.leftFiles()).toEqual([]);
  });

  test("a token that is missing, changed, in the query or another browser's gets 403", async () => {
    const { client, token } = await visit();
    const answers = [
      await client.request('POST', '/echo'),
      await client.post('/echo', { _csrf: '' }),
      await client.post('/echo', { _csrf: `${token[0] === 'A' ? 'B' : 'A'}${token.slice(1)}` }),
      await client.post('/echo', { _csrf: token.slice(0, -4) }),
      await client.post('/echo', { _csrf: client.cookies.get('formbean.csrf') }),
      await client.post(`/echo?_csrf=${token}`, 'text=a'),
      await client.post('/echo', { _csrf: (await visit()).token }),
      await strict.newClient().post('/echo', { _csrf: token }),
    ];
    expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 403));
    expect(answers[0].text).toContain('security token');
  });

  test('a good token does not let a cross-site post through, and a trusted origin needs none', async () => {
    const { client, token } = await visit();
    expect((await client.post('/echo', { _csrf: token }, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
    expect((await client.post('/echo', 'text=a', { origin: TRUSTED })).status).toBe(200);
  });
});
