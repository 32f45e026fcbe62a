import { Context, Controller, Get, Post, text } from 'formbean';
import { expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering, localesWith } from './small-app.js';

function runGuarded() {
  const login = answering('/account/login', ({ req, session }) => {
    if (req.method === 'POST') session.userId = 7;
    return text('login');
  });
  const controllers = [login, answering(['/account', '/account/orders/{id}', '/about'])];
  return runSample('docs/interceptors.md', 'signedIn', { controllers });
}

test('The guard sends a stranger from every account page to the sign-in page, which it leaves open', async () => {
  const { site, logs } = await runGuarded();
  for (const path of ['/account', '/account/orders/1']) {
    expect(await site.get(path)).toMatchObject({ status: 302, location: '/account/login' });
  }
  expect((await site.get('/account/login')).text).toBe('login');
  expect((await site.get('/about')).text).toBe('reached');
  expect((await site.get('/account/no/route')).status).toBe(404);

  await site.post('/account/login');
  expect((await site.get('/account/orders/1')).text).toBe('reached');
  expect(logs).toEqual([]);
});

test('The timer runs around every handler and leaves its result, and not where the guard has answered', async () => {
  const { site } = await runGuarded();
  const about = await site.get('/about');
  expect([about.text, about.headers.get('server-timing')]).toEqual([
    'reached',
    expect.stringMatching(/^handler;dur=[\d.]+$/),
  ]);
  expect((await site.get('/account')).headers.has('server-timing')).toBe(false);
});

test("The cart's own method turns its exception into a redirect that carries the error", async () => {
  const { values } = await runSample('docs/interceptors.md', 'SoldOut');
  @Controller('/cart')
  class CartWithRoutes extends values.Cart {
    @Get() show(@Context('errors') errors) {
      return errors.texts();
    }
    @Post() add() {
      throw new values.SoldOut('Tea');
    }
  }
  const app = await serve({
    controllers: [new CartWithRoutes()],
    locales: localesWith('cart.soldOut={0} is sold out.'),
  });

  expect(await app.post('/cart')).toMatchObject({ status: 303, location: '/cart' });
  expect((await app.get('/cart')).json).toEqual(['Tea is sold out.']);
  expect(app.logs).toEqual([]);
});

test("The advice answers for every controller, and the cart's method for no other", async () => {
  const thrower = answering('/throw/{name}', ({ params }) => Promise.reject(new values[params.name]()));
  const { values, site, logs } = await runSample('docs/interceptors.md', 'SoldOut', { controllers: [thrower] });

  const missing = await site.get('/throw/NotFound');
  expect([missing.status, missing.page('h1').text(), logs]).toEqual([404, 'Page not found', []]);
  expect((await site.get('/throw/SoldOut')).status).toBe(500);
});
