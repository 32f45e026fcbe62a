import { IsEmail, MinLength } from 'class-validator';
import {
  AssertFalse,
  AssertTrue,
  Check,
  DecimalMax,
  DecimalMin,
  Field,
  Future,
  Max,
  Min,
  NotNull,
  Null,
  Past,
  Pattern,
  Required,
  SameAs,
  Size,
  to,
} from 'formbean';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveForm } from '../support/form-app.js';

function serveRule(type, rule, setting = {}) {
  class One {}
  Field(type)(One.prototype, 'x');
  rule(One.prototype, 'x');
  return serveForm(One, { name: '', ...setting });
}

const texts = to.list(to.text);

test.each([
  ['Required', to.int, Required(), 'x=0', 'x=', 'X is required.'],
  ['Required on a box', to.boolean, Required(), 'x=false', '_shown.x=1', 'X is required.'],
  ['Required on a list', texts, Required(), 'x=a', '_shown.x=1', 'X is required.'],
  ['Required on a map', to.map(to.text), Required(), 'x[a]=b', 'x[a]=', 'X is required.'],
  ['NotNull', to.boolean, NotNull(), '_shown.x=1', '', 'X is required.'],
  ['Null', to.text, Null(), 'x=', 'x=a', 'X must be left empty.'],
  ['a least Size', to.text, Size({ min: 2 }), 'x=ab', 'x=😀', 'X must be at least 2 characters long.'],
  ['a greatest Size', to.text, Size({ max: 1 }), 'x=😀', 'x=ab', 'X must be at most 1 character long.'],
  ['an exact Size', to.text, Size({ min: 2, max: 2 }), 'x=ab', 'x=abc', 'X must be exactly 2 characters long.'],
  ['Size on a list', texts, Size({ min: 1 }), 'x=a', '_shown.x=1', 'X must have at least 1 entry.'],
  ['Size on a map', to.map(to.text), Size({ max: 1 }), 'x[a]=1', 'x[a]=1&x[b]=2', 'X must have at most 1 entry.'],
  [
    'Size on a URL',
    to.custom({ parse: (typed) => new URL(typed) }),
    Size({ max: 4 }),
    'x=a:b',
    'x=a:bcd',
    'X must be at most 4 characters long.',
  ],
  ['a global Pattern', to.text, Pattern(/a/g), 'x=ba', 'x=b', 'X must be in the format asked for.'],
  ['a Pattern as a string', to.text, Pattern('\\p{L}+|1'), 'x=ß', 'x=a1', 'X must be in the format asked for.'],
  ['Pattern on a list', texts, Pattern(/^\d$/), 'x=1&x=2', 'x=1&x=a', 'X must be in the format asked for.'],
  ['Min', to.int, Min(18), 'x=18', 'x=0', 'X must be 18 or more.'],
  ['Min on a list', to.list(to.int), Min(1), 'x=1&x=2', 'x=1&x=0', 'X must be 1 or more.'],
  [
    'Max on a bigint',
    to.bigint,
    Max(2n ** 53n),
    'x=9007199254740992',
    'x=9007199254740993',
    'X must be 9007199254740992 or less.',
  ],
  ['DecimalMin', to.decimal, DecimalMin('0.1'), 'x=0.10', 'x=0.09999999999999999999', 'X must be 0.1 or more.'],
  ['a negative DecimalMin', to.decimal, DecimalMin('-0.5'), 'x=-0.5', 'x=-0.51', 'X must be -0.5 or more.'],
  [
    'an exclusive DecimalMax',
    to.number,
    DecimalMax('1.5', { inclusive: false }),
    'x=1.4',
    'x=1.5',
    'X must be less than 1.5.',
  ],
  ['Past', to.date, Past(), 'x=1990-01-01', 'x=2990-01-01', 'X must be in the past.'],
  ['Future', to.dateTime, Future(), 'x=2990-01-01T00:00', 'x=1990-01-01T00:00', 'X must be in the future.'],
  ['AssertTrue', to.boolean, AssertTrue(), 'x=on', '', 'X must be selected.'],
  ['AssertFalse', to.boolean, AssertFalse(), '', 'x=on', 'X must not be selected.'],
  ['Check for a length', to.text, Check({ minLength: 2 }), 'x=ab', 'x=a', 'X must be at least 2 characters long.'],
  ['Check for a range', to.int, Check({ min: 0, max: 5 }), 'x=0', 'x=-1', 'X must be 0 or more.'],
  ["Check with '> 18'", to.int, Check({ is: '> 18' }), 'x=19', 'x=18', 'X must be more than 18.'],
  ["Check with '!= admin'", to.text, Check({ is: '!= admin' }), 'x=ada', 'x=admin', 'X must not be admin.'],
  ['Check with a quoted text', to.text, Check({ is: "== 'a b'" }), 'x=a b', 'x=a', 'X must be a b.'],
  ['Check with a RegExp', to.text, Check({ is: /^a/ }), 'x=ab', 'x=b', 'X must be in the format asked for.'],
  [
    'Check with a function',
    to.int,
    Check({ is: (x) => x % 2 === 0, message: '{1} is odd.' }),
    'x=2',
    'x=3',
    '3 is odd.',
  ],
  [
    'Check with an async function',
    to.text,
    Check({ is: async (x, { locale }) => x === locale, message: 'No.' }),
    'x=en',
    'x=de',
    'No.',
  ],
])('%s takes one value and refuses another', async (_name, type, rule, good, bad, message) => {
  const app = await serveRule(type, rule);
  for (const body of [good, good]) expect((await app.bind(body)).errors).toEqual({});
  expect(Object.values((await app.bind(bad)).errors)).toEqual([[message]]);
});

test("today is neither past nor future, and it is today in the app's zone", async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-06-15T23:00Z') });
  onTestFinished(() => void vi.useRealTimers());
  const [past, future] = await Promise.all(
    [Past(), Future()].map((rule) => serveRule(to.date, rule, { timeZone: 'Asia/Tokyo' })),
  );
  expect((await past.bind('x=2024-06-15')).errors).toEqual({});
  for (const app of [past, future]) expect((await app.bind('x=2024-06-16')).errors).toHaveProperty('x');
});

test('SameAs compares two fields, names the other, and is not got round by a blank', async () => {
  class Signup {
    @Field(to.secret) newPassword;
    @Field(to.secret) @SameAs('newPassword') repeat;
  }
  const app = await serveForm(Signup, { messages: { _de: 'f.newPassword=Passwort' } });
  for (const body of ['f.newPassword=a&f.repeat=a', '']) expect((await app.bind(body)).errors).toEqual({});
  expect((await app.bind('f.newPassword=a')).errors).toEqual({
    'f.repeat': ['Repeat must be the same as New password.'],
  });
  expect((await app.bind('f.newPassword=a&f.repeat=b', { language: 'de' })).errors['f.repeat'][0]).toContain(
    'Passwort',
  );
});

test('a box or a group left empty gets one error, however many rules it has', async () => {
  class Terms {
    @Field(to.boolean) @Required() @AssertTrue() agreed;
    @Field(texts) @Size({ min: 2 }) @Required() topics;
  }
  const { errors } = await (await serveForm(Terms, { name: '' })).bind('_shown.agreed=1&_shown.topics=1');
  expect(errors).toEqual({ agreed: ['Agreed is required.'], topics: ['Topics is required.'] });
});

test("errors come in the order written, a parent's first, whichever library a rule is from", async () => {
  class Parent {
    @Field() @Pattern(/z/) @MinLength(5) @Size({ max: 1 }) b;
  }
  class Child extends Parent {
    @Field() @Required() a;
    @IsEmail() declare b;
  }
  const { errors } = await (await serveForm(Child, { name: '' })).bind('b=xx');
  expect(Object.keys(errors)).toEqual(['b', 'a']);
  expect(errors.b.map((text) => /format|least|most|email/.exec(text)[0])).toEqual(['format', 'least', 'most', 'email']);
  expect((await (await serveForm(Parent, { name: '' })).bind('b=xx')).errors.b).toHaveLength(3);
});

test('a bean with no rules is valid', async () => {
  expect((await (await serveRule(to.text, () => {})).bind('x=a')).errors).toEqual({});
});

test.each([
  ['no bound', () => Size({}), 'Give a min, a max or both'],
  ['crossed bounds', () => Size({ min: 2, max: 1 }), 'cannot be met'],
  ['a bound that is no number', () => DecimalMin('1,5'), "The bound '1,5' is no number."],
  ['code for a comparison', () => Check({ is: 'process.exit()' }), 'is no simple comparison'],
])('a rule with %s is refused where it is written', (_what, make, words) => {
  expect(make).toThrow(words);
});
