import { redirect } from 'formbean';
import { expect, test } from 'vitest';
import { failOnce, gate, SteeredStore, startApp } from './session-app.js';

const countViews = (req, _res, next) => {
  req.session.views = (req.session.views ?? 0) + 1;
  next();
};

test("What middleware in front changes is stored, beside the handler's change and another request's", async () => {
  const slowOnly = (req, _res, next) => {
    if (req.session.stage === 'ready') delete Object.assign(req.session, { stage: 'seen' }).note;
    next();
  };
  const app = await startApp({}, { before: [slowOnly] });
  await app.set({ stage: 'ready', note: 'old', tags: new Set([1]) });
  const finish = await app.hold(({ session }) => void Object.assign(session, { mine: 1 }));
  const [id, text] = [...app.store.sessions][0];
  app.store.sessions.set(id, JSON.stringify({ ...JSON.parse(text), theirs: 2 }));
  await finish();
  expect(await app.values()).toEqual({ stage: 'seen', tags: new Set([1]), mine: 1, theirs: 2 });
});

test.each([
  ['changes nothing', () => {}, {}],
  ['changes another key', (session) => Object.assign(session, { seen: true }), { seen: true }],
])('A request that waits in middleware which %s undoes no write of the meantime', async (_what, change, changed) => {
  const [arrival, release] = [gate(), gate()];
  const slow = async (req, _res, next) => {
    if (req.method === 'GET') {
      change(req.session);
      arrival.open();
      await release.opened;
    }
    next();
  };
  const app = await startApp({}, { before: [slow] });
  await app.set({ userId: 7, cart: 1 });
  const waiting = app.page();
  await arrival.opened;
  await app.run(({ session }) => void delete Object.assign(session, { cart: 2 }).userId);
  release.open();
  await waiting;
  expect(await app.values()).toEqual({ cart: 2, ...changed });
});

test('A handler can set back what middleware in front has saved', async () => {
  const saveStage = (req, _res, next) =>
    req.session.stage === 'ready' ? Object.assign(req.session, { stage: 'seen' }).save(next) : next();
  const app = await startApp({}, { before: [saveStage] });
  await app.set({ stage: 'ready' });
  await app.set({ stage: 'ready' });
  expect(JSON.parse([...app.store.sessions.values()][0]).stage).toBe('ready');
});

test('Middleware in front can start the session, and its change brings back no ended one', async () => {
  const app = await startApp({}, { before: [countViews] });
  await app.page();
  expect(await app.values()).toEqual({ views: 2 });
  await app.set({ userId: 7 });
  const old = app.copyClient();
  const finish = await app.hold(() => {});
  await app.run(({ endSession }) => endSession());
  await finish();
  expect(await app.values(old)).toEqual({ views: 1 });
});

test('saveUninitialized stores an empty session', async () => {
  const app = await startApp({ saveUninitialized: true });
  await app.page();
  expect([app.cookies.size, app.store.sessions.size]).toEqual([1, 1]);
});

test.each([
  ['nothing more', () => {}, []],
  ['a notice', ({ notices }) => notices.add('Bye.'), ['Bye.']],
])("With unset: 'destroy', req.session = null and %s ends the session", async (_what, more, shown) => {
  const app = await startApp({ unset: 'destroy' });
  await app.set({ userId: 7 });
  const old = app.copyClient();
  await app.send((context) => {
    context.req.session = null;
    more(context);
    return redirect('/page');
  });
  expect([await app.page(), await app.values(old)]).toEqual([shown, {}]);
});

test("With unset: 'keep', req.session = null only drops the request's changes", async () => {
  const app = await startApp({});
  await app.set({ userId: 7 });
  await app.run(({ req }) => {
    req.session.cart = 1;
    req.session = null;
  });
  expect(await app.values()).toEqual({ userId: 7 });
});

test('When the second read fails, resave does not write the whole session back', async () => {
  let isFailing = false;
  const failSecondRead = (req, _res, next) => {
    if (isFailing) req.sessionStore.next.get = failOnce;
    req.session.visited = isFailing ? Math.random() : undefined;
    next();
  };
  const app = await startApp({ resave: true, unset: 'destroy' }, { before: [failSecondRead] });
  await app.set({ userId: 7 });
  isFailing = true;
  expect((await app.send(({ session }) => session.userId)).status).toBe(503);
  const finish = await app.hold(() => {});
  isFailing = false;
  await app.set({ cart: 1 });
  expect([(await finish()).status, await app.values()]).toEqual([200, { userId: 7, cart: 1 }]);
});

test('A short id that another cookie happens to hold is still a new session', async () => {
  const app = await startApp({ genid: () => '1' });
  app.cookies.set('consent', '1');
  await app.set({ userId: 7 });
  expect(await app.values()).toEqual({ userId: 7 });
});

test('A store that reorders keys, as jsonb does, is not written to by a request that only reads', async () => {
  const store = new SteeredStore();
  const app = await startApp({}, { session: { store } });
  await app.set({ userId: 7 });
  const [id, text] = [...store.sessions][0];
  const { cookie } = JSON.parse(text);
  const reordered = JSON.stringify({ userId: 7, cookie: Object.fromEntries(Object.entries(cookie).reverse()) });
  store.sessions.set(id, reordered);
  await app.values();
  expect(store.sessions.get(id)).toBe(reordered);
});
