import { redirect } from 'formbean';
import { describe, expect, test } from 'vitest';
import { call, EVERY_SETUP, failOnce, startApp } from './session-app.js';

describe.each(EVERY_SETUP)('With %s', (_name, front) => {
  async function signedIn() {
    const app = await startApp(front);
    await app.set({ userId: 7, tags: new Set(['a']) });
    return { app, old: app.copyClient(), stored: { userId: 7, tags: new Set(['a']) } };
  }

  test.each([
    ['renewSession()', ({ renewSession }) => renewSession(), true],
    ['session.reload()', ({ session }) => call(session, 'reload'), true],
    ['endSession()', ({ endSession }) => endSession(), false],
    ['session.regenerate()', ({ session }) => call(session, 'regenerate'), false],
    ['session.destroy()', ({ session }) => call(session, 'destroy'), false],
  ])('a session that was taken before %s is still the current one', async (_call, work, keepsValues) => {
    const { app, stored } = await signedIn();
    const isOneObject = await app.run(async (context) => {
      const { session, req } = context;
      await work(context);
      session.after = 1;
      return context.session === req.session && session.id === req.sessionID;
    });
    expect([isOneObject, await app.values()]).toEqual([true, { ...(keepsValues && stored), after: 1 }]);
  });

  test('objects that were taken before a renewal can still be changed', async () => {
    const { app } = await signedIn();
    await app.set({ list: [], visit: { at: new Date(1) } });
    await app.run(async ({ session: { tags, list, visit }, renewSession }) => {
      await renewSession();
      tags.add('b');
      list.push(1);
      visit.at = new Date(2);
    });
    expect(await app.values()).toEqual({ userId: 7, tags: new Set(['a', 'b']), list: [1], visit: { at: new Date(2) } });
  });

  test("reload shows another request's change, and drops the handler's own", async () => {
    const { app, stored } = await signedIn();
    const finish = await app.hold(async ({ session }) => {
      await call(Object.assign(session, { mine: 1, tags: 'lost' }), 'reload');
      return [session.theirs.get(1), [...session.tags]];
    });
    await app.set({ theirs: new Map([[1, 2]]) });
    expect([(await finish()).json, await app.values()]).toEqual([[2, ['a']], { ...stored, theirs: new Map([[1, 2]]) }]);
  });

  test('a second save after a failed one stores the change', async () => {
    const { app, stored } = await signedIn();
    const results = await app.run(async ({ session }) => {
      session.cart = 1;
      app.store.next.set = failOnce;
      const first = await call(session, 'save').catch(() => 'failed');
      await call(session, 'save');
      return [first, JSON.parse(app.store.sessions.get(session.id)).cart];
    });
    expect([results, await app.values()]).toEqual([['failed', 1], { ...stored, cart: 1 }]);
  });

  test('a save that fails gives 503, and the session stays as it was', async () => {
    const { app, stored } = await signedIn();
    app.store.next.set = failOnce;
    const { status } = await app.send(({ session }) => void Object.assign(session, { cart: 1 }));
    expect([status, await app.values()]).toEqual([503, stored]);
  });

  describe.each([
    ['returns a redirect', () => redirect('/page')],
    ['answers through res', ({ res }) => res.send('done')],
  ])('when the handler does not wait, and %s,', (_how, answer) => {
    test.each([
      ['a renewal', ({ renewSession }) => renewSession(), true],
      ['two renewals', ({ renewSession }) => [renewSession(), renewSession()], true],
      ['a save and a renewal', ({ session, renewSession }) => [session.save(), session.save(), renewSession()], true],
      ['an end', ({ endSession }) => endSession(), false],
      ['a renewal and an end', ({ renewSession, endSession }) => [renewSession(), endSession()], false],
      ['a reload and an end', ({ session, endSession }) => [session.reload(), endSession()], false],
      ['a destroy', ({ session }) => session.destroy(), false],
    ])('what it writes after %s is in the new session', async (_calls, work, keepsValues) => {
      const { app, old, stored } = await signedIn();
      await app.send((context) => {
        work(context);
        context.session.after = 1;
        return answer(context);
      });
      expect([await app.values(), await app.values(old)]).toEqual([{ ...(keepsValues && stored), after: 1 }, {}]);
    });
  });

  test.each(['renewSession', 'endSession'])('a failed %s() gives one 503, awaited or not', async (name) => {
    const { app, stored } = await signedIn();
    for (const work of [(context) => context[name](), (context) => void context[name]()]) {
      app.store.next.destroy = failOnce;
      expect([(await app.send(work)).status, app.logs.splice(0).length]).toEqual([503, 1]);
    }
    expect(await app.values()).toEqual(stored);
  });

  test('a plain object in the place of req.session ends the session', async () => {
    const { app, old } = await signedIn();
    await app.run(({ req }) => void Object.assign(req, { session: {} }));
    expect([await app.values(), await app.values(old)]).toEqual([{}, {}]);
  });

  test('deleting every key empties the session', async () => {
    const app = await startApp(front);
    await app.set({ userId: 7 });
    await app.run(({ session }) => {
      for (const key of Object.keys(session)) delete session[key];
    });
    expect(await app.values()).toEqual({});
  });
});
