import { expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering } from './small-app.js';

async function serveSignIn(options = {}) {
  const { SignIn } = (await runSample('docs/sessions.md', 'SignIn')).values;
  const remember = answering('/remember', ({ session }) => {
    session.basket = 'tea';
  });
  const basket = answering('/basket', ({ session }) => ({ basket: session.basket }));
  return serve({ controllers: [new SignIn(), remember, basket], ...options });
}

test('The first sample signs a visitor in', async () => {
  const app = await serveSignIn();
  expect(await app.post('/login')).toMatchObject({ status: 303, location: '/me' });
  expect((await app.get('/me')).json).toEqual({ userId: 7 });
  expect((await app.newClient().get('/me')).json).toEqual({});
});

test('No cookie is set until something is written, and then it is HttpOnly and SameSite=Lax', async () => {
  const app = await serveSignIn();
  expect((await app.get('/me')).headers.getSetCookie()).toEqual([]);
  const [cookie] = (await app.post('/login')).headers.getSetCookie();
  expect(cookie).toMatch(/^formbean\.sid=.*; HttpOnly; SameSite=Lax$/);
});

test('Signing in gives the session a new id and keeps its values, and the old id opens nothing', async () => {
  const app = await serveSignIn();
  await app.post('/remember');
  const old = app.cookies.get('formbean.sid');
  await app.post('/login');

  expect(app.cookies.get('formbean.sid')).not.toBe(old);
  expect((await app.get('/basket')).json).toEqual({ basket: 'tea' });
  for (const path of ['/me', '/basket']) {
    expect((await app.newClient().get(path, { cookie: `formbean.sid=${old}` })).json).toEqual({});
  }
});

test("The sign-in's notice reaches the next page, once", async () => {
  const postHandle = ({ res, notices }) => void res.setHeader('X-Notices', notices.texts().join());
  const app = await serveSignIn({ interceptors: [{ on: '/me', postHandle }] });
  await app.post('/login');
  expect((await app.get('/me')).headers.get('x-notices')).toBe('login.done');
  expect((await app.get('/me')).headers.get('x-notices')).toBe('');
});

async function serveCheckout() {
  const { Checkout, Order } = (await runSample('docs/sessions.md', 'Checkout')).values;
  const thanks = answering('/thanks', ({ model }) => ({ ...model.order, isOrder: model.order instanceof Order }));
  return serve({ controllers: [new Checkout(), thanks] });
}

test('The order is gathered over two posts, flashed as a bean, and then dropped', async () => {
  const app = await serveCheckout();
  expect((await app.post('/checkout/address', { 'order.address': 'Bergen' })).location).toBe('/checkout/payment');
  expect((await app.post('/checkout/payment', { 'order.payment': 'card' })).location).toBe('/thanks');

  expect((await app.get('/thanks')).json).toEqual({ address: 'Bergen', payment: 'card', isOrder: true });
  expect((await app.get('/thanks')).json).toEqual({ isOrder: false });
  expect((await app.post('/checkout/payment', { 'order.payment': 'card' })).status).toBe(422);
});

test('The first step binds only the address, and a failed submit changes nothing', async () => {
  const app = await serveCheckout();
  await app.post('/checkout/address', { 'order.address': 'Bergen', 'order.payment': 'free' });
  const failed = await app.post('/checkout/payment', { 'order.address': 'Oslo' }, { accept: 'application/json' });
  expect([failed.status, failed.json.errors]).toEqual([422, { 'order.payment': ['Payment is required.'] }]);

  await app.post('/checkout/payment', { 'order.payment': 'card' });
  expect((await app.get('/thanks')).json).toMatchObject({ address: 'Bergen', payment: 'card' });
});

test('An empty order starts no session', async () => {
  const app = await serveCheckout();
  expect((await app.post('/checkout/address')).status).toBe(303);
  expect([...app.cookies]).toEqual([]);
});
