import { Context, Controller, forward, Get, OnException, Param, Post, redirect, status } from 'formbean';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../support/server.js';

class BankClosed extends Error {}

let paid;
let work;
let outer;
let inner;
let tokens = 0;
beforeEach(() => {
  paid = [];
  work = outer = inner = undefined;
  tokens++;
});

function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

@Controller()
class Payments {
  @Post('/pay/{order}', { once: true })
  async pay(@Param('order') order, @Context() context) {
    const result = await work?.(context);
    paid.push(order);
    return result ?? redirect('/thanks');
  }

  @Post('/other-bank', { once: true })
  otherBank() {
    paid.push('at the other bank');
    return redirect('/thanks');
  }

  @OnException(BankClosed)
  closed() {
    return forward('/other-bank');
  }

  @Get('/broken')
  broken() {
    throw new Error('The page is broken.');
  }
}

const interceptors = [() => outer, () => inner].map((hook) => ({
  around: (_context, next) => (hook() ?? ((run) => run()))(next),
}));
const start = (once = {}) => serve({ controllers: [new Payments()], interceptors, once });
const app = await start();
const pay = (path = '/pay/1', site = app) => site.newClient().post(path, { _once: `token-${tokens}` });

function fakeTimers(...toFake) {
  vi.useFakeTimers({ toFake });
  onTestFinished(() => vi.useRealTimers());
}

test('The same token and values at another URL are another submission', async () => {
  for (const path of ['/pay/1', '/pay/2', '/pay/2?tip=1', '/pay/1']) await pay(path);
  expect(paid).toEqual(['1', '2', '2']);
});

test('A claim is still held when its handler has run for longer than the lease', async () => {
  const entries = new Map();
  const held = (key) => (entries.get(key)?.expires > Date.now() ? entries.get(key).value : undefined);
  const set = async (key, value, lifetime) => void entries.set(key, { value, expires: Date.now() + lifetime });
  const claims = [];
  const claim = async (key, value, lifetime) => {
    claims.push(held(key));
    return held(key) ?? set(key, value, lifetime);
  };
  const site = await start({ store: { claim, set, delete: async (key) => void entries.delete(key) } });
  const [entered, bank, asked] = [gate(), gate(), gate()];
  work = () => entered.open() ?? bank.opened;
  fakeTimers('Date', 'setInterval', 'clearInterval');

  const first = pay('/pay/1', site);
  await entered.opened;
  await vi.advanceTimersByTimeAsync(30_000);
  claims.push = asked.open;
  const second = pay('/pay/1', site);
  await asked.opened;
  bank.open();
  expect([(await first).location, (await second).location, paid]).toEqual(['/thanks', '/thanks', ['1']]);
});

test("A repeat gets the first answer's cookies for a minute, and then only its redirect", async () => {
  work = ({ cookies }) => void cookies.set('user', 'ada');
  fakeTimers('Date');
  await pay();
  vi.advanceTimersByTime(59_000);
  expect((await pay()).headers.get('set-cookie')).toMatch(/^user=ada/);
  vi.advanceTimersByTime(2000);
  const late = await pay();
  expect([late.location, late.headers.get('set-cookie'), paid]).toEqual(['/thanks', null, ['1']]);
});

describe('A handler that ran to its end does not run again', () => {
  const Broken = () => {
    throw new Error('The view is broken.');
  };

  test.each([
    ['forwards to a page that throws', () => forward('/broken')],
    ['forwards to no route', () => forward('/nowhere')],
    ['returns a view that throws', () => <Broken />],
    ['returns what cannot be written', () => ({ toJSON: Broken })],
  ])('when it %s', async (_how, answer) => {
    work = answer;
    expect([(await pay()).status, (await pay()).status, paid]).toEqual([500, 409, ['1']]);
  });

  test('when @OnException has forwarded to it', async () => {
    work = () => Promise.reject(new BankClosed());
    expect([(await pay()).location, (await pay()).location]).toEqual(['/thanks', '/thanks']);
    expect(paid).toEqual(['at the other bank']);
  });
});

describe('An around hook', () => {
  test('that throws after the handler may have rolled it back, so a repeat runs', async () => {
    outer = async (next) => {
      await next();
      throw new Error('The commit failed.');
    };
    expect((await pay()).status).toBe(500);
    outer = undefined;
    expect([(await pay()).location, paid]).toEqual(['/thanks', ['1', '1']]);
  });

  test.each([
    ['in turn', async (next) => (await next()) && next()],
    ['at once', (next) => Promise.race([next(), next()])],
  ])('that calls next twice %s is an error, and the handler runs once', async (_how, hook) => {
    inner = hook;
    expect([(await pay()).status, (await pay()).status, paid]).toEqual([500, 409, ['1']]);
    expect(app.logs.at(-1).err.message).toMatch(/Payments\.pay called next\(\) twice/);
  });

  test('cannot retry a handler that threw', async () => {
    work = vi.fn(() => Promise.reject(new Error('Declined.')));
    outer = (next) => next().catch(next);
    expect([(await pay()).status, work.mock.calls.length]).toEqual([500, 1]);
  });

  const answers = (next) => next() && status(504);
  const throws = (next) => next() && Promise.reject(new Error('Too slow.'));

  test.each([
    ['answers', answers, undefined],
    ['throws', throws, undefined],
    ['answers, as does one inside it,', answers, answers],
    ['throws, as does one inside it,', throws, throws],
  ])('that times out and %s keeps the claim until the handler has ended', async (_how, ...hooks) => {
    const bank = gate();
    [outer, inner] = hooks;
    work = () => bank.opened;
    expect((await pay()).status).toBeGreaterThanOrEqual(500);
    outer = inner = undefined;
    const repeat = pay();
    bank.open();
    expect([(await repeat).status, paid]).toEqual([409, ['1']]);
  });

  test('that times out frees the claim when the handler then fails', async () => {
    const bank = gate();
    outer = answers;
    work = () => bank.opened.then(() => Promise.reject(new Error('Declined.')));
    await pay();
    outer = work = undefined;
    bank.open();
    expect([(await pay()).location, paid]).toEqual(['/thanks', ['1']]);
  });

  test('that has timed out in a queue cannot start the handler afterwards', async () => {
    const turn = gate();
    let late;
    outer = (next) => {
      late = turn.opened.then(next);
      return status(503);
    };
    await pay();
    outer = undefined;
    await pay();
    turn.open();
    await late;
    expect(paid).toEqual(['1']);
    expect(app.logs.at(-1).err.message).toMatch(/called next\(\) after it had ended/);
  });
});
