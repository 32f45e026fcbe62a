import { expect, test } from 'vitest';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';

const runOrders = () => runSample('docs/routes.md', 'Orders');

test('The orders are served under the mount path, and a redirect to a named route keeps it', async () => {
  const { site } = await runOrders();
  expect((await site.get('/shop/orders')).json).toEqual([]);
  expect((await site.get('/shop/orders/')).json).toEqual([]);
  expect((await site.get('/shop/Orders')).status).toBe(404);
  expect((await site.get('/orders')).status).toBe(404);
  expect((await site.request('DELETE', '/shop/orders/7')).location).toBe('/shop/orders?removed=7');
});

test('An order is removed by DELETE or by a form with _method, and the redirect leads to the list', async () => {
  const { Orders } = (await runOrders()).values;
  const app = await serve({ controllers: [new Orders(new Map([1, 2, 3].map((id) => [id, { id }])))] });

  const deleted = await app.request('DELETE', '/orders/1');
  // After a 302, fetch repeats any method but POST, and the list has no DELETE route.
  expect(deleted.status).toBe(303);
  const posted = await app.post('/orders/2', { _method: 'DELETE' });
  expect(posted.status).toBe(303);
  expect((await app.get(posted.location)).json).toEqual([{ id: 3 }]);
});

test('Only digits match the id, and other methods are answered as the table says', async () => {
  const { site } = await runOrders();
  expect((await site.request('DELETE', '/shop/orders/seven')).status).toBe(404);

  const wrong = await site.get('/shop/orders/7');
  expect([wrong.status, wrong.headers.get('allow')]).toEqual([405, expect.stringContaining('DELETE')]);
  const options = await site.request('OPTIONS', '/shop/orders');
  expect([options.status, options.headers.get('allow')]).toEqual([204, expect.stringContaining('GET')]);
  expect(await site.request('HEAD', '/shop/orders')).toMatchObject({ status: 200, text: '' });
});
