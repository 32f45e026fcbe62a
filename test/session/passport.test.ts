import express from 'express';
import { Bean, Context, Field, Post, redirect } from 'formbean';
import { Passport } from 'passport';
import { Strategy } from 'passport-local';
import { describe, expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { call, EVERY_SETUP, hoursOf, MONTH, startApp } from './session-app.js';

class Order {
  @Field() address;
}

const ADA = { passport: { user: 'ada' } };
const KEEP = { keepSessionInfo: true };

async function start(front) {
  const passport = new Passport();
  passport.use(new Strategy((name, password, done) => done(null, password === 'tiger' && { name })));
  passport.serializeUser(({ name }, done) => setImmediate(done, null, name));
  passport.deserializeUser((name, done) => done(null, { name }));

  const signIn = async ({ req, res, session, notices }) => {
    const user = await new Promise((resolve, reject) => {
      passport.authenticate('local', (error, found) => (error ? reject(error) : resolve(found)))(req, res, reject);
    });
    if (!user) return 'refused';
    await call(req, 'login', user);
    session.greeted = true;
    notices.add('Welcome.');
    return redirect('/page');
  };
  const order = Bean(Order, 'order', { session: true });
  const controller = controllerOf([
    [Post('/login'), signIn, Context()],
    [Post('/leave'), (_order, req) => call(req, 'logout').then(() => 'left'), order, Context('req')],
  ]);
  const before = [express.urlencoded(), passport.initialize(), ...(front ? [passport.session()] : [])];
  return startApp(front, { controllers: [controller], before });
}

const login = (options) => (context) => call(context.req, 'login', { name: 'ada' }, options);
const logout = (options) => (context) => call(context.req, 'logout', options);

describe.each(EVERY_SETUP)('With Passport and %s', (_name, front) => {
  test('a sign-in starts a new session, which has what the handler writes afterwards', async () => {
    const app = await start(front);
    await app.set({ cart: 1 });
    const old = app.copyClient();
    expect((await app.post('/login', { username: 'ada', password: 'wrong' })).text).toBe('refused');
    await app.post('/login', { username: 'ada', password: 'tiger' });
    expect([await app.page(), await app.values(), await app.values(old)]).toEqual([
      ['Welcome.'],
      { ...ADA, greeted: true },
      {},
    ]);
    if (front) expect(await app.run(({ req }) => req.user)).toEqual({ name: 'ada' });
  });

  test('keepSessionInfo keeps beans, dates, the longer life and what another request wrote', async () => {
    const app = await start(front);
    const stored = { order: Object.assign(new Order(), { address: 'Bergen' }), at: new Date(1), cart: 1 };
    await app.run(({ session }) => Object.assign(Object.assign(session, stored).cookie, { maxAge: MONTH }));
    const finish = await app.hold(login(KEEP));
    await app.set({ theirs: 2 });
    expect([hoursOf(await finish()), await app.values()]).toStrictEqual([720, { ...stored, theirs: 2, ...ADA }]);
    await app.run(logout(KEEP));
    expect(await app.values()).toStrictEqual({ ...stored, theirs: 2, passport: {} });
  });

  test('keepSessionInfo keeps nothing of a session that has ended meanwhile', async () => {
    const app = await start(front);
    await app.set({ isAdmin: true, tags: new Set([1]) });
    const finish = await app.hold(login(KEEP));
    await app.run(({ endSession }) => endSession());
    await finish();
    expect(await app.values()).toEqual(ADA);
  });

  test('a sign-out holds against a slow write, and against a second sign-out', async () => {
    const app = await start(front);
    await app.run(login({}));
    const old = app.copyClient();
    const slow = [
      await app.hold(({ session }) => void Object.assign(session, { cart: 1 })),
      await app.hold(logout({})),
    ];
    await app.run(logout({}));
    for (const finish of slow) expect((await finish()).status).toBe(200);
    expect([await app.values(), await app.values(old)]).toEqual([{}, {}]);
  });
});

test("A sign-out drops the handler's session bean", async () => {
  const app = await start();
  await app.set({ order: Object.assign(new Order(), { address: 'Bergen' }) });
  await app.post('/leave');
  expect(await app.values()).toEqual({});
});
