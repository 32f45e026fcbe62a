import { redirect } from 'formbean';
import { describe, expect, test } from 'vitest';
import { call, EVERY_SETUP, gate, HOUR, startApp } from './session-app.js';

const SLOW_REQUESTS = {
  'adds a notice': ({ notices }) => {
    notices.add('Saved.');
    return redirect('/page');
  },
  'writes a value': ({ session }) => void Object.assign(session, { cart: ['tea'] }),
  'only reads': ({ session }) => String(session.userId),
  'saves by itself': ({ session }) => call(Object.assign(session, { cart: ['tea'] }), 'save'),
};

describe.each(EVERY_SETUP)('With %s', (_name, front) => {
  const start = (options) => startApp(front, { session: { cookie: { maxAge: HOUR } }, ...options });

  test.each([
    ['endSession()', ({ endSession }) => endSession()],
    ['session.destroy()', ({ session }) => call(session, 'destroy')],
    ['session.regenerate()', ({ session }) => call(session, 'regenerate')],
  ])('no slow request brings back a session after %s', async (_how, signOut) => {
    const app = await start();
    await app.set({ userId: 7 });
    const old = app.copyClient();
    const throughResponse = ({ session, res }) => res.send(Object.assign(session, { cart: ['tea'] }).id);
    const slow = await Promise.all([throughResponse, ...Object.values(SLOW_REQUESTS)].map(app.hold));
    await app.run(signOut);
    for (const finish of slow) expect((await finish()).status).toBeLessThan(400);
    expect([await app.values(), await app.values(old), app.logs]).toEqual([{}, {}, []]);
  });

  test.each(Object.entries(SLOW_REQUESTS))('a slow request that %s leaves a renewal alone', async (_what, work) => {
    const app = await start();
    await app.set({ theme: 'dark' });
    const old = app.copyClient();
    const finish = await app.hold(work);
    await app.run(async ({ session, renewSession }) => {
      await renewSession();
      session.userId = 7;
    });
    expect((await finish()).headers.getSetCookie()).toEqual([]);
    expect([await app.values(), await app.values(old)]).toEqual([{ theme: 'dark', userId: 7 }, {}]);
  });

  test('a request that saved before a renewal, and ends after it, does not send the old cookie', async () => {
    const app = await start();
    await app.set({ theme: 'dark' });
    const [saved, renewed] = [gate(), gate()];
    const answer = app.send(async ({ session }) => {
      await call(Object.assign(session, { cart: 1 }), 'save');
      saved.open();
      await renewed.opened;
    });
    await saved.opened;
    await app.run(({ renewSession }) => renewSession());
    renewed.open();
    await answer;
    expect(await app.values()).toEqual({ theme: 'dark', cart: 1 });
  });

  test('a renewal keeps what others wrote meanwhile, and nothing of a session that they ended', async () => {
    const app = await start();
    const renew = ({ session, renewSession }) => Object.assign(session, { mine: 1 }) && renewSession();
    await app.set({ userId: 7, gone: new Set([1]), empty: 1 });
    let finish = await app.hold(renew);
    await app.run(({ session }) => delete Object.assign(session, { seen: new Map([[1, 2]]), empty: null }).gone);
    await finish();
    expect(await app.values()).toEqual({ userId: 7, seen: new Map([[1, 2]]), empty: null, mine: 1 });

    await app.run(({ session }) => delete session.mine);
    finish = await app.hold(renew);
    await app.run(({ endSession }) => endSession());
    await finish();
    expect(await app.values()).toEqual({ mine: 1 });
  });

  test.each(Object.entries(SLOW_REQUESTS))('a slow request that %s undoes no other change', async (_what, work) => {
    const app = await start();
    await app.set({ userId: 7, at: new Date(1), tags: new Set(['a']), note: 'old' });
    const finish = await app.hold(work);
    await app.run(({ session }) => delete Object.assign(session, { at: new Date(2), tags: new Set(['b']) }).note);
    await finish();
    const { cart: _cart, ...others } = await app.values();
    expect(others).toEqual({ userId: 7, at: new Date(2), tags: new Set(['b']) });
  });

  test('fifty parallel writes of different keys all stay', async () => {
    const app = await start();
    await app.set({ userId: 7 });
    const kinds = [(index) => index, (index) => new Date(index), (index) => new Set([index])];
    const entries = Array.from({ length: 50 }, (_item, index) => [`key${index}`, kinds[index % 3](index)]);
    const held = await Promise.all(
      entries.map(([key, value]) => app.hold(({ session }) => void Object.assign(session, { [key]: value }))),
    );
    await Promise.all(held.map((finish) => finish()));
    expect(await app.values()).toEqual({ userId: 7, ...Object.fromEntries(entries) });
  });

  test('a handler that answers through res also writes only its own change', async () => {
    const app = await start();
    await app.set({ userId: 7 });
    const finish = await app.hold(({ session, res }) => res.send(Object.assign(session, { mine: 1n }).id));
    await app.set({ theirs: 2 });
    await finish();
    expect(await app.values()).toEqual({ userId: 7, mine: 1n, theirs: 2 });
  });
});

test.each([
  ['a plain value', 'a set', 'plain', new Set([1])],
  ['a set', 'a plain value', new Set([1]), 'plain'],
  ['a date', 'a set', new Date(1), new Set([1])],
])('Of two writes to one key, the later stays: %s, then %s', async (_first, _second, earlier, later) => {
  const app = await startApp();
  await app.set({ userId: 7 });
  const finish = await app.hold(({ session }) => void Object.assign(session, { key: later }));
  await app.set({ key: earlier });
  await finish();
  expect(await app.values()).toEqual({ userId: 7, key: later });
});

test('A write that has run out of time does not go on, and so brings back no ended session', async () => {
  const app = await startApp(undefined, { limits: { storeTime: 150 } });
  await app.set({ userId: 7 });
  const old = app.copyClient();
  let answerLate;
  const { status } = await app.send(({ session }) => {
    session.cart = 1;
    app.store.next.get = (proceed) => {
      answerLate = proceed;
    };
  });
  await app.run(({ endSession }) => endSession());
  answerLate();
  await app.values();
  expect([status, await app.values(old)]).toEqual([503, {}]);
});
