import { promisify } from 'node:util';
import expressSession from 'express-session';
import { Bean, Context, Controller, Field, Get, Model, Post, Required, Session, to, Valid, view } from 'formbean';
import { describe, expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';
import { WatchedStore } from '../support/session-store.js';

class Item {
  @Field(to.dateTime) due;
}
class Order {
  @Field() @Required() name;
  @Field(to.secret) pin;
  @Field(to.list(to.bean(Item))) items = [];
}

const orderWith = (pin) => Object.assign(new Order(), { pin });

@Controller()
class Orders {
  @Get('/form') form(@Bean(Order, 'order', { session: true }) order) {
    return order;
  }
  @Post('/step') step(@Valid(Order, 'order', { session: true }) order) {
    return order;
  }
  @Get('/review') review() {
    return view(({ order }) => <p>{order?.name}</p>);
  }
  @Get('/classes') classes(@Session('order') order) {
    return [order instanceof Order, order.items[0] instanceof Item, order.items[0].due instanceof Date, order.pin];
  }
  @Post('/done') done(@Valid(Order, 'order', { session: true }) order, @Context('complete') complete) {
    complete();
    return order;
  }
}

describe.each(['its own session', 'express-session in front'])('With %s', (kind) => {
  /** `run` sends a request whose handler is the given function of the context. */
  async function start(controllers = []) {
    const store = new WatchedStore();
    let work;
    const runner = controllerOf([[Get('/run'), (context) => work(context), Context()]]);
    const before =
      kind === 'its own session'
        ? []
        : [expressSession({ store, secret: 's', resave: false, saveUninitialized: false })];
    const app = await serve({ controllers: [runner, ...controllers], session: { store } }, { before });
    async function run(given) {
      let value;
      work = async (context) => {
        value = await given(context);
        return 'done';
      };
      expect([(await app.get('/run')).status, app.logs]).toEqual([200, []]);
      return value;
    }
    return { app, store, run };
  }

  test('a value is set, read and cleared, and a visitor who only reads gets no cookie', async () => {
    const { app, store, run } = await start();
    expect([await run(({ session }) => session.user), app.cookies.size, store.writes]).toEqual([undefined, 0, []]);
    await run(({ session }) => Object.assign(session, { user: 'ada' }));
    expect(await run(({ session }) => session.user)).toBe('ada');
    await run(({ session }) => delete session.user);
    expect(await run(({ session }) => session.user)).toBeUndefined();
  });

  test.each([
    ['a date', { at: [new Date(5)] }],
    ['a bigint', 2n ** 70n],
    ['a map of sets', new Map([[1, new Set(['a'])]])],
    ['bytes', Buffer.from('ab')],
    ['a list that looks like a tag', [orderWith('1'), ['date', 5], Number.NaN, /a/i]],
  ])('what was stored comes back as it was, and can be replaced and deleted: %s', async (_name, value) => {
    const { run } = await start();
    await run(({ session }) => Object.assign(session, { a: value, b: value }));
    expect(await run(({ session }) => session.a)).toStrictEqual(value);
    await run(({ session }) => delete Object.assign(session, { a: 'plain' }).b);
    expect(await run(({ session }) => [session.a, session.b])).toEqual(['plain', undefined]);
  });

  test('a value that holds itself is stored without the way back', async () => {
    const { run } = await start();
    const loop = { name: 'a', self: undefined };
    await run(({ session }) => Object.assign(session, { loop: Object.assign(loop, { self: loop }) }));
    expect(await run(({ session }) => session.loop)).toEqual({ name: 'a' });
  });

  test('a bean is kept across requests until the handler completes it', async () => {
    const { app, store } = await start([new Orders()]);
    await app.get('/form');
    expect([app.cookies.size, store.writes]).toEqual([0, []]);
    await app.post('/step', 'order.name=Ada&order.pin=tiger');
    await app.post('/step', 'order.items[0].due=2030-01-02T03:04:00Z');
    expect((await app.post('/step', 'order.name=&order.pin=other')).status).toBe(422);
    expect((await app.get('/classes')).json).toEqual([true, true, true, 'tiger']);
    expect((await app.get('/review')).text).toBe('<p>Ada</p>');
    expect((await app.newClient().get('/form')).json).toEqual({ items: [] });
    expect((await app.post('/done')).json).toMatchObject({ name: 'Ada' });
    expect((await app.get('/form')).json).toEqual({ items: [] });
  });

  test('a @Model method makes the bean that the session lacks', async () => {
    let made = 0;
    const controller = controllerOf([
      [Model('order'), () => Object.assign(new Order(), { name: `order ${++made}` })],
      [Get('/'), (order) => order.name, Bean(Order, 'order', { session: true })],
    ]);
    const { app } = await start([controller]);
    expect([(await app.get('/')).text, (await app.get('/')).text, made]).toEqual(['order 1', 'order 1', 1]);
  });

  test('reading a session with a secret or a date writes nothing, and changing a bean in place does', async () => {
    const { store, run } = await start();
    await run(({ session }) => Object.assign(session, { order: orderWith('tiger'), at: new Date() }));
    await run(({ session }) => session.order);
    expect(store.writes).toHaveLength(1);
    await run(({ session }) => Object.assign(session.order, { pin: 'lily' }));
    expect([await run(({ session }) => session.order.pin), store.writes.length]).toEqual(['lily', 2]);
  });

  test.each([
    ['returns', () => {}],
    ['answers through res', ({ res }) => res.send('done')],
    ['saves the session itself', ({ session }) => promisify(session.save).call(session)],
  ])('no secret reaches the store as typed when the handler %s', async (_name, finish) => {
    const { store, run } = await start();
    await run((context) => {
      Object.assign(context.session, { order: orderWith('tiger'), byId: new Map([[1, orderWith('tiger')]]) });
      return finish(context);
    });
    expect(await run(({ session }) => [session.order.pin, session.byId.get(1).pin])).toEqual(['tiger', 'tiger']);
    expect(store.writes.join()).not.toContain('tiger');
  });

  test('renewSession changes the id and keeps the values, and endSession drops them', async () => {
    const { store, run } = await start();
    const old = await run(({ session }) => Object.assign(session, { order: orderWith('tiger'), n: 1 }).id);
    await run(({ renewSession }) => renewSession());
    expect([store.sessions.has(old), store.writes.length]).toEqual([false, 2]);
    expect(await run(({ session }) => [session.order.pin, session.n])).toEqual(['tiger', 1]);
    await run(({ endSession }) => endSession());
    expect(await run(({ session }) => [session.order, session.n])).toEqual([undefined, undefined]);
  });
});

test('A route outside formbean shares the values of a session in front, dates included', async () => {
  const before = [expressSession({ secret: 's', resave: false, saveUninitialized: false })];
  const after = [(req, res) => res.json([req.session.at, Object.assign(req.session, { at: 'changed' }).at])];
  const controller = controllerOf([
    [Post('/set'), (session) => Object.assign(session, { at: new Date(0) }).id, Context('session')],
    [Get('/get'), (at) => at, Session('at')],
  ]);
  const app = await serve({ controllers: [controller] }, { before, after });
  await app.post('/set');
  expect((await app.get('/outside')).json).toEqual(['1970-01-01T00:00:00.000Z', 'changed']);
  expect((await app.get('/get')).text).toBe('changed');
});

const signIn = () => [
  controllerOf([[Get(), (session) => Object.assign(session, { n: (session.n ?? 0) + 1 }).n, Context('session')]]),
];
const HTTPS = { 'x-forwarded-proto': 'https' };

test('The session cookie is HttpOnly and SameSite=Lax, and Secure over HTTPS', async () => {
  const app = await serve({ controllers: signIn() }, { settings: { 'trust proxy': 1 } });
  const cookie = async (headers) => (await app.newClient().get('/', headers)).headers.get('set-cookie');
  expect(await cookie({})).toMatch(/^formbean\.sid=[^;]+; Path=\/; HttpOnly; SameSite=Lax$/);
  expect([await cookie(HTTPS), app.logs]).toEqual([expect.stringContaining('; Secure'), []]);
});

test.each([{}, { secure: true }])(
  'Behind a proxy that is not trusted, one log line names the setting (%o)',
  async (cookie) => {
    const app = await serve({ controllers: signIn(), session: { cookie } });
    for (const _twice of [1, 2]) await app.get('/', HTTPS);
    expect(app.logs).toMatchObject([{ level: 'warn', message: expect.stringContaining("'trust proxy'") }]);
  },
);

test.each(['formbean.sid=', 'formbean.sid=s%3Aa.b', 'formbean.sid=%'])(
  'The cookie %s starts a new session',
  async (cookie) => {
    expect((await (await serve({ controllers: signIn() })).get('/', { cookie })).json).toBe(1);
  },
);

test('A store that is down gives 503 to the routes that need the session, and no others', async () => {
  const store = new WatchedStore();
  const app = await serve({
    controllers: [...signIn(), controllerOf([[Get('/open'), () => 'open']])],
    session: { store },
  });
  await app.get('/');
  store.get = (_id, done) => done(new Error('The store is down.'));
  store.set = (_id, _data, done) => done(new Error('The store is down.'));
  const answers = [await app.get('/'), await app.newClient().get('/'), await app.get('/open')];
  expect(answers.map(({ status }) => status)).toEqual([503, 503, 200]);
});
