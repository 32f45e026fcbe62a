import { formbean } from 'formbean';
import { afterEach, expect, test, vi } from 'vitest';
import { Sealer } from '../../framework/session/sealer.js';
import { WatchedStore } from '../support/session-store.js';
import { serveEcho } from './echo-app.js';

afterEach(() => vi.unstubAllEnvs());

/** Gets a session and a token under one secret, and tells which of them an app with another still takes. */
async function carriedOver(before, after) {
  const shared = { session: { store: new WatchedStore() }, csrf: { token: true } };
  const first = await serveEcho({ ...shared, secret: before });
  const _csrf = (await first.get('/')).page('[name=_csrf]').val();
  await first.post('/count', { _csrf });

  const second = await serveEcho({ ...shared, secret: after });
  for (const [name, value] of first.cookies) second.cookies.set(name, value);
  const token = (await second.post('/echo', { _csrf })).status === 200;
  const fresh = (await second.get('/')).page('[name=_csrf]').val();
  return { token, session: (await second.post('/count', { _csrf: fresh })).json === 2 };
}

test.each([
  ['old', 'old', true],
  ['old', ['new', 'old'], true],
  [['new', 'old'], 'new', true],
  [['new', 'old'], 'old', false],
  ['old', 'new', false],
])('What was signed under %j is taken under %j: %s', async (before, after, isTaken) => {
  expect(await carriedOver(before, after)).toEqual({ token: isTaken, session: isTaken });
});

test('FORMBEAN_SECRET is a list with commas, and the option beats it', async () => {
  vi.stubEnv('FORMBEAN_SECRET', 'new, old');
  expect(await carriedOver('old', undefined)).toEqual({ token: true, session: true });
  expect(await carriedOver('old', 'other')).toEqual({ token: false, session: false });
});

test('In development each app without a secret makes its own', async () => {
  vi.stubEnv('FORMBEAN_SECRET', undefined);
  expect(await carriedOver(undefined, undefined)).toEqual({ token: false, session: false });
});

test.each([undefined, '', ' ', [], ['']])('Production does not start with the secret %j', (secret) => {
  vi.stubEnv('FORMBEAN_SECRET', ' , ');
  expect(() => formbean({ controllers: [], secret, mode: 'production' })).toThrow('FORMBEAN_SECRET');
  vi.stubEnv('NODE_ENV', 'production');
  expect(() => formbean({ controllers: [], secret })).toThrow('FORMBEAN_SECRET');
});

test('A sealed value is hidden, and opens only unchanged and for its purpose', () => {
  const sealer = new Sealer(['secret']);
  const sealed = sealer.seal('one', 'hunter2');
  expect(Buffer.from(sealed, 'base64url').includes('hunter2')).toBe(false);
  expect([sealer.open('one', sealed), sealer.open('two', sealed)]).toEqual(['hunter2', undefined]);
  const changed = [...sealed].flatMap((letter, at) => [
    sealed.slice(0, at),
    sealed.slice(0, at) + (letter === 'A' ? 'B' : 'A') + sealed.slice(at + 1),
  ]);
  expect([...changed, `${sealed}=`].filter((each) => sealer.open('one', each) !== undefined)).toEqual([]);
});

test.each([
  [1, true],
  [false, false],
])('With `trust proxy` at %s, cookies behind an HTTPS proxy are Secure: %s', async (trust, isSecure) => {
  const app = await serveEcho({ csrf: { token: true } }, { settings: { 'trust proxy': trust } });
  const https = { 'x-forwarded-proto': 'https' };
  const form = await app.get('/', https);
  const counted = await app.post('/count', { _csrf: form.page('[name=_csrf]').val() }, https);
  const cookies = [form, counted].flatMap(({ headers }) => headers.getSetCookie());
  expect(cookies.map((cookie) => cookie.includes('; Secure'))).toEqual([isSecure, isSecure]);
  expect(app.logs.some(({ message }) => message.includes('trust proxy'))).toBe(!isSecure);
});
