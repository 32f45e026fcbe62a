import { Matches } from 'class-validator';
import expressSession from 'express-session';
import { Attribute, Context, Controller, Field, Get, Param, Post, redirect, Size, to, Valid } from 'formbean';
import { Form, Notices, Password, Text } from 'formbean/components';
import { afterEach, expect, test, vi } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';
import { WatchedStore } from '../support/session-store.js';

class Account {
  @Field(to.int) age;
  @Field() @Matches(/^a/, { message: 'Must match {2}' }) code;
  @Field(to.secret) @Size({ min: 20 }) password;
  created = new Date(5);
}

@Controller()
class Flashing {
  @Post('/save') save(
    @Param('to', to.text, { default: '/page' }) target,
    @Param('say') say,
    @Context('notices') notices,
  ) {
    notices.add(say ?? 'Saved.');
    return redirect(target);
  }
  @Post('/login') async login(@Context() { notices, renewSession }) {
    notices.add('Before.');
    await renewSession();
    notices.add('After.');
    return redirect('/page');
  }
  @Post('/logout') async logout(@Context() { notices, endSession }) {
    await endSession();
    notices.add('Bye.');
    return redirect('/page');
  }
  @Get('/moved') moved() {
    return redirect('/page');
  }
  @Get('/**') page() {
    return <Notices />;
  }
  @Post('/send') send(@Valid(Account, 'a') account, @Context('errors') errors) {
    return errors.has() ? redirect('/form') : redirect('/account').flash('account', account);
  }
  @Get('/account') account(@Attribute('account') account) {
    return [account instanceof Account, account?.created.getTime(), account?.password];
  }
  @Get('/form') form() {
    return (
      <Form action="/send">
        <Text name="a.age" />
        <Text name="a.code" />
        <Password name="a.password" />
      </Form>
    );
  }
}

async function start(delay = 0, isInFront = false) {
  const store = new WatchedStore(delay);
  const before = isInFront ? [expressSession({ store, secret: 's', resave: false, saveUninitialized: false })] : [];
  const app = await serve({ controllers: [new Flashing()], session: { store } }, { before });
  return { ...app, store, notices: async (path) => (await app.get(path)).page('body').text() };
}

afterEach(() => vi.useRealTimers());

test.each([false, true])(
  'With a slow store the flash is on the first page, once (session in front: %s)',
  async (isInFront) => {
    const app = await start(100, isInFront);
    for (const [path, expected] of [
      ['/save', 'Saved.'],
      ['/login', 'Before.After.'],
      ['/logout', 'Bye.'],
    ]) {
      const { location } = await app.post(path);
      expect([await app.notices(location), await app.notices(location)]).toEqual([expected, '']);
    }
    expect(app.store.writes).toHaveLength(6);
  },
);

test('A poll, an image or another tab takes nothing, and writes nothing', async () => {
  const app = await start();
  await app.post('/save');
  for (const path of ['/poll', '/favicon.ico', '/page/other', '/page?tab=2']) expect(await app.notices(path)).toBe('');
  await app.request('HEAD', '/page');
  expect([app.store.writes.length, await app.newClient().get('/page')]).toMatchObject([1, { text: '' }]);
  expect(await app.notices('/page')).toBe('Saved.');
});

test.each([
  ['/café', '/caf%c3%a9'],
  ['/a b/', '/a%20b'],
  ['/page', '/page/?'],
  ['page#top', '/page'],
  ['/x/../page', '/page'],
  ['/', '/'],
  ['/page?a=x y&b=é', '/page?b=%C3%A9&a=x+y'],
  ['/100%', '/100%25'],
])('A flash for %s arrives at %s', async (to, path) => {
  const app = await start();
  await app.post('/save', { to });
  expect(await app.notices(path)).toBe('Saved.');
});

test('Two tabs each get their own flash', async () => {
  const app = await start();
  for (const id of ['1', '2']) await app.post('/save', { to: `/page?id=${id}`, say: id });
  expect([await app.notices('/page?id=2'), await app.notices('/page?id=1')]).toEqual(['2', '1']);
});

test('A notice follows a second redirect, and its page is not stored by the browser', async () => {
  const app = await start();
  const { location } = await app.get((await app.post('/save', { to: '/moved' })).location);
  const { page, headers } = await app.get(location);
  expect([page('body').text(), headers.get('cache-control')]).toEqual(['Saved.', 'no-store']);
});

test('A flash expires', async () => {
  const app = await start();
  await app.post('/save');
  vi.setSystemTime(Date.now() + 181_000);
  expect(await app.notices('/page')).toBe('');
});

test('A page with notices, or a redirect with none, gives a new visitor no cookie and the store no write', async () => {
  const app = await start();
  for (const path of ['/page', '/moved', '/form']) await app.get(path);
  expect([app.cookies.size, app.store.writes]).toEqual([0, []]);
});

test('A flashed bean comes back once, as an instance with its dates and its secret sealed', async () => {
  const app = await start();
  const password = 'tiger'.repeat(4);
  await app.post('/send', { 'a.password': password });
  expect((await app.get('/account')).json).toEqual([true, 5, password]);
  expect((await app.get('/account')).json).toEqual([false, null, null]);
  expect(app.store.writes.join()).not.toContain('tiger');
});

test('Errors follow a redirect with what was typed, except a secret', async () => {
  const app = await start();
  const { page } = await app.get((await app.post('/send', 'a.age=abc&a.code=b&a.password=tiger')).location);
  expect([page('[name="a.age"]').val(), Object.keys(fieldErrors(page))]).toEqual([
    'abc',
    ['a.age', 'a.code', 'a.password'],
  ]);
  expect(app.store.writes.join()).not.toContain('tiger');
});
