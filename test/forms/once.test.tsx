import { setTimeout as sleep } from 'node:timers/promises';
import { Check, Context, Controller, Get, Param, Post, redirect, to } from 'formbean';
import { Form, Text } from 'formbean/components';
import { beforeEach, expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { formData } from '../support/http-client.js';
import { serve } from '../support/server.js';

let runs;
let fails;
let gate;
beforeEach(() => {
  runs = [];
  fails = undefined;
  gate = undefined;
});

const Page = () => (
  <Form action="/pay">
    <Text name="item" />
  </Form>
);

@Controller()
class PayController {
  @Get('/pay')
  form() {
    return <Page />;
  }

  // The rule fails once the item is bought, as "this username is taken" would.
  @Post('/pay', { once: true, onError: Page })
  @Check({ param: 'item', required: true, is: (item) => !runs.includes(item) || item === 'again' })
  async pay(@Param('item') item, @Param('receipt', to.file) _receipt, @Context() { errors, session, res }) {
    await (gate ?? sleep(30));
    if (fails === 'throws') throw new Error('The bank is closed.');
    if (fails === 'errors') return errors.add('Declined.');
    session.buyer = item;
    runs.push(item);
    if (item === 'by hand') return res.redirect(303, '/shop/orders/own');
    return item === 'page' ? 'Thanks' : redirect(`/orders/${runs.length}`);
  }
}

const app = await serve({ controllers: [new PayController()] }, { mount: '/shop' });
const newToken = async () => Object.fromEntries(hiddenFields((await app.get('/shop/pay')).page));
const pay = (fields, client = app.newClient()) => client.post('/shop/pay', fields);

test('Each drawing of the form has its own token, needs no session, and stays out of shared caches', async () => {
  const { headers } = await app.get('/shop/pay');
  expect([headers.get('set-cookie'), headers.get('cache-control')]).toEqual([null, 'private']);
  expect(await newToken()).not.toEqual(await newToken());
});

test("Twenty copies at once run the handler once, and each gets the first one's redirect", async () => {
  const fields = { item: 'tea', ...(await newToken()) };
  const answers = await Promise.all(Array.from({ length: 20 }, () => pay(fields)));
  answers.push(await pay(fields));
  expect(runs).toEqual(['tea']);
  expect(new Set(answers.map(({ status, location }) => `${status} ${location}`))).toEqual(
    new Set(['303 /shop/orders/1']),
  );
});

test('Going back and sending changed values is a new submission, and so is a new form', async () => {
  const token = await newToken();
  await pay({ item: 'again', ...token });
  await pay({ item: 'milk', ...token });
  await pay({ item: 'again', ...(await newToken()) });
  expect(runs).toEqual(['again', 'milk', 'again']);
});

test('A file counts by its content', async () => {
  const token = await newToken();
  for (const content of ['a', 'a', 'b'])
    await pay(formData({ item: 'again', receipt: new File([content], 'r.txt'), ...token }));
  expect(runs).toHaveLength(2);
});

test.each([
  ['throws', 500],
  ['errors', 422],
])('A submit whose handler %s can be tried again', async (how, status) => {
  const fields = { item: 'tea', ...(await newToken()) };
  fails = how;
  expect((await pay(fields)).status).toBe(status);
  fails = undefined;
  expect((await pay(fields)).status).toBe(303);
  expect(runs).toEqual(['tea']);
});

test('A client that sends no token is served, each time', async () => {
  await pay({ item: 'again' });
  await pay({ item: 'again' });
  expect(runs).toHaveLength(2);
});

test('A repeat of a submission that was answered with a page is told that it has been sent', async () => {
  const fields = { item: 'page', ...(await newToken()) };
  expect((await pay(fields)).text).toBe('Thanks');
  const repeat = await pay(fields);
  expect([repeat.status, repeat.page('p').text()]).toEqual([
    409,
    'This form has already been sent. There is no need to send it again.',
  ]);
});

test('A repeat gets a redirect that the handler sent through res', async () => {
  const fields = { item: 'by hand', ...(await newToken()) };
  expect([(await pay(fields)).location, (await pay(fields)).location]).toEqual([
    '/shop/orders/own',
    '/shop/orders/own',
  ]);
  expect(runs).toHaveLength(1);
});

test('After a double click, the second request gets the cookie that the dropped first one earned', async () => {
  const fields = { item: 'tea', ...(await newToken()) };
  let open;
  gate = new Promise((resolve) => {
    open = resolve;
  });
  const dropped = new AbortController();
  const arrived = new Promise((resolve) => app.server.once('request', (_req, res) => resolve(res)));
  const first = fetch(`${app.url}/shop/pay`, {
    method: 'POST',
    body: new URLSearchParams(fields),
    signal: dropped.signal,
  });
  const response = await arrived;
  await expect.poll(() => response.req.readableEnded).toBe(true);
  dropped.abort();
  await expect(first).rejects.toThrow();
  await expect.poll(() => response.destroyed).toBe(true);
  open();

  const second = await pay(fields);
  expect([second.location, runs]).toEqual(['/shop/orders/1', ['tea']]);
  expect(second.headers.get('set-cookie')).toMatch(/^formbean\.sid=/);
});

test('A repeat from a browser with other cookies gets the redirect and no cookie', async () => {
  const fields = { item: 'tea', ...(await newToken()) };
  await pay(fields);
  const other = await app.newClient().post('/shop/pay', fields, { cookie: 'someone=else' });
  expect([other.location, other.headers.get('set-cookie')]).toEqual(['/shop/orders/1', null]);
});

test('A store that fails gives 503, and the handler does not run', async () => {
  const store = { claim: () => Promise.reject(new Error('down')), set: async () => {}, delete: async () => {} };
  const broken = await serve({ controllers: [new PayController()], once: { store } });
  expect((await broken.post('/pay', { item: 'tea', _once: 'x' })).status).toBe(503);
  expect(runs).toEqual([]);
});
