import expressSession from 'express-session';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { HOUR, hoursOf, MONTH, OWN_AND_FRONT, SteeredStore, startApp } from './session-app.js';

afterEach(() => vi.useRealTimers());

const remember = ({ session }) => {
  session.cookie.maxAge = MONTH;
};
const write = ({ session }) => void Object.assign(session, { cart: 1 });

function passHours(hours) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ['Date'] });
  vi.setSystemTime(now + hours * HOUR);
}

describe.each(OWN_AND_FRONT)('With %s', (_name, front) => {
  async function signedIn(session) {
    const app = await startApp(front, {
      session: { store: new expressSession.MemoryStore(), cookie: { maxAge: 4 * HOUR }, ...session },
    });
    await app.set({ userId: 7 });
    return app;
  }

  test('a visitor who only reads gets a fresh cookie with rolling, and none without', async () => {
    const [fixed, rolling] = [await signedIn(), await signedIn({ rolling: true })];
    for (const _twice of [1, 2]) {
      passHours(3);
      expect([hoursOf(await rolling.get('/page')), hoursOf(await fixed.get('/page'))]).toEqual([4, undefined]);
    }
    expect(await rolling.values()).toEqual({ userId: 7 });
    passHours(5);
    expect(await rolling.values()).toEqual({});
  });

  test('a longer life is sent and stored, and a renewal keeps it', async () => {
    const app = await signedIn();
    expect(hoursOf(await app.send(remember))).toBe(720);
    expect(hoursOf(await app.send(({ renewSession }) => renewSession()))).toBe(720);
    passHours(700);
    expect(await app.values()).toEqual({ userId: 7 });
  });

  test.each([
    ['before', (context) => remember(context) ?? context.renewSession()],
    ['after', (context) => context.renewSession().then(() => remember(context))],
  ])('a longer life that is set just %s a renewal is kept', async (_when, work) => {
    const app = await signedIn({ cookie: {} });
    expect([hoursOf(await app.send(work)), hoursOf(await app.send(write))]).toEqual([720, 720]);
  });

  test('the session after an end has the usual life', async () => {
    const app = await signedIn();
    await app.send(remember);
    expect(hoursOf(await app.send(({ endSession }) => endSession()))).toBe(4);
  });

  test.each([
    ['writes', write],
    ['only reads', () => {}],
    ['renews', ({ renewSession }) => renewSession()],
  ])('a slow request that %s does not shorten the life that another has set', async (_what, work) => {
    const app = await signedIn({ rolling: true });
    const finish = await app.hold(work);
    await app.send(remember);
    expect(hoursOf(await finish())).toBe(720);
    passHours(700);
    expect(await app.values()).toMatchObject({ userId: 7 });
  });
});

test('Rolling extends a session in a store that has no touch', async () => {
  const store = new SteeredStore();
  const app = await startApp(undefined, { session: { store, rolling: true, cookie: { maxAge: 4 * HOUR } } });
  await app.set({ userId: 7 });
  passHours(3);
  await app.page();
  const hoursLeft = () => (Date.parse(JSON.parse([...store.sessions.values()][0]).cookie.expires) - Date.now()) / HOUR;
  await expect.poll(() => Math.round(hoursLeft()), { interval: 5 }).toBe(4);
});

test('A rolling cookie does not replace that of a renewal', async () => {
  const app = await startApp(undefined, { session: { rolling: true } });
  await app.set({ userId: 7 });
  const finish = await app.hold(() => {});
  await app.run(({ renewSession }) => renewSession());
  await finish();
  expect(await app.values()).toEqual({ userId: 7 });
});
