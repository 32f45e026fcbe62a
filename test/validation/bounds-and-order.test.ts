import {
  After,
  Before,
  Digits,
  Field,
  Future,
  FutureOrPresent,
  Max,
  Min,
  Past,
  PastOrPresent,
  Step,
  to,
} from 'formbean';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveForm } from '../support/form-app.js';

function serveRules(type, rules, setting = {}) {
  class One {}
  Field(type)(One.prototype, 'x');
  for (const rule of rules.toReversed()) rule(One.prototype, 'x');
  return serveForm(One, { name: '', ...setting });
}

const sixAndTwo = Digits({ integer: 6, fraction: 2 });

test.each([
  [to.decimal, [sixAndTwo], '-999999.990', '1000000', 'X must have at most 6 digits before the decimal mark.'],
  [to.number, [sixAndTwo], '0.01', '0.0000001', 'X must have at most 2 decimal places.'],
  [to.decimal, [Digits({ integer: 0 })], '0.5', '1.5', 'X must have only a zero before the decimal mark.'],
  [to.percent, [Digits({ fraction: 3 })], '12.5', '12.55', 'X must have at most 1 decimal place.'],
  [to.number, [Step(0.1)], '0.3', '0.35', 'X must be a multiple of 0.1.'],
  [to.number, [Step(1e-7)], '0.0000003', '0.00000035', 'X must be a multiple of 0.0000001.'],
  [to.bigint, [Step(2n)], '9007199254740994', '9007199254740993', 'X must be a multiple of 2.'],
  [to.int, [Step(5), Min(-7)], '3', '5', 'X must go up from -7 in steps of 5.'],
  [to.list(to.int), [Min(1), Step(2)], '3', '4', 'X must go up from 1 in steps of 2.'],
  [to.money('EUR'), [Step('0.05')], '1.15', '1.16', 'X must be a multiple of 0.05.'],
  [to.percent, [Max(0.5)], '50', '50.1', 'X must be 50% or less.'],
  [to.date, [Min('2024-06-15')], '2024-06-15', '2024-06-14', 'X must be 06/15/2024 or later.'],
  [to.list(to.date), [Max('2024-06-15')], '2024-06-15', '2024-06-16', 'X must be 06/15/2024 or earlier.'],
  [to.month, [Max('2024-06')], 'June 2024', '2024-07', 'X must be 06/2024 or earlier.'],
  [to.time, [Max('17:00')], '17:00:00', '17:00:01', 'X must be 17:00 or earlier.'],
  [to.time.with({ pattern: 'h:mm a' }), [Min('09:00')], '9:00 am', '8:59 am', 'X must be 9:00 AM or later.'],
])(
  'case %#: a bound takes what is within it, and says what is wrong with the rest',
  async (type, rules, good, bad, text) => {
    const app = await serveRules(type, rules);
    const errorsFor = async (x) => Object.values((await app.bind({ x }, { language: 'en-US' })).errors).flat();
    expect([await errorsFor(good), await errorsFor(''), await errorsFor(bad)]).toEqual([[], [], [text]]);
  },
);

test.each([
  ['day', to.date, '2024-06-30', '2024-07-01', '2024-07-02'],
  ['month', to.month, '2024-06', '2024-07', '2024-08'],
  ['time', to.time, '08:29', '08:30', '08:31'],
  ['instant', to.dateTime, '2024-07-01T08:29', '2024-07-01T08:30', '2024-07-01T08:31'],
])("the present %s in the app's zone is neither past nor future", async (_name, type, ...values) => {
  vi.useFakeTimers({ now: new Date('2024-06-30T23:30Z'), toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const passes = async (rule) => {
    const app = await serveRules(type, [rule], { timeZone: 'Asia/Tokyo' });
    const verdicts = [];
    for (const x of values) verdicts.push(!(await app.bind({ x })).errors.x);
    return verdicts;
  };
  expect(await passes(Past())).toEqual([true, false, false]);
  expect(await passes(PastOrPresent())).toEqual([true, true, false]);
  expect(await passes(Future())).toEqual([false, false, true]);
  vi.setSystemTime(new Date('2024-06-30T23:30:40Z'));
  expect(await passes(FutureOrPresent())).toEqual([false, true, true]);
});

class Stay {
  @Field(to.date) @Before('end', { inclusive: true }) start;
  @Field(to.date) end;
  @Field(to.time) opens;
  @Field(to.time) @After('opens') closes;
  @Field(to.dateTime) @After('start', { inclusive: true }) arrival;
}

test.each([
  [{ start: '2024-06-15', end: '2024-06-15', opens: '09:00', closes: '09:00:01', arrival: '2024-06-15T00:30' }, {}],
  [{ start: '2024-06-15', closes: '09:00' }, {}],
  [{ start: '2024-06-15', end: '2024-06-14' }, { start: ['Start must be the same as or before Last day.'] }],
  [{ opens: '09:00', closes: '09:00:00' }, { closes: ['Closes must be after Opens.'] }],
  [{ start: '2024-06-15', arrival: '2024-06-14T23:59' }, { arrival: ['Arrival must be the same as or after Start.'] }],
])('two fields in %o are compared', async (fields, errors) => {
  const app = await serveForm(Stay, { name: '', timeZone: 'Asia/Tokyo', messages: { '': 'end=Last day' } });
  expect((await app.bind(fields)).errors).toEqual(errors);
});

test('a field is not compared with the stored value of one that could not be read', async () => {
  const app = await serveForm(Stay, { stored: Object.assign(new Stay(), { opens: '12:00' }) });
  expect(Object.keys((await app.bind({ 'f.opens': '0900', 'f.closes': '10:00' })).errors)).toEqual(['f.opens']);
});

test.each([
  [() => serveRules(to.date, [Min('2024-02-30')]), 'is no real day, month or time'],
  [() => serveRules(to.time, [Min('2024-06-15')]), "is for to.date, but 'x' is to.time"],
  [() => serveRules(to.list(to.decimal), [Max('2024-06')]), "is for to.month, but 'x' is to.decimal"],
  [() => serveRules(to.date, [Step(7)]), '@Step is for numbers'],
  [() => serveRules(to.int, [Step(0)]), 'needs a number above zero'],
  [() => serveRules(to.int, [Digits({})]), 'needs whole numbers'],
  [() => serveRules(to.decimal, [After('y')]), "cannot come after 'y'"],
])('case %#: a rule that could never be met stops the start', async (start, problem) => {
  await expect(async () => start()).rejects.toThrow(problem);
});
