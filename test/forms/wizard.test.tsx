import session from 'express-session';
import {
  AssertTrue,
  CheckBean,
  Context,
  Controller,
  Field,
  formbean,
  Get,
  Min,
  Required,
  redirect,
  Size,
  to,
  Valid,
  Wizard,
} from 'formbean';
import {
  Button,
  Checkbox,
  Errors,
  FileInput,
  Form,
  Password,
  Rows,
  Text,
  WizardBack,
  WizardProgress,
} from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { serve } from '../support/server.js';

class Order {
  @Field() @Required() name;
  @Field(to.secret) @Required() @Size({ min: 4 }) pin;
  @Field(to.number) @Required() @Min(1) amount;
  @Field(to.file.with({ accept: '.txt' })) sketch;
  @Field(to.list(to.text)) notes;
  @Field(to.boolean) @AssertTrue() agrees;
  @Field(to.boolean) isFree;
}

const step = (fields) => () => (
  <Form>
    <WizardProgress />
    <Errors />
    {fields}
    <WizardBack />
    <Button label="Next" />
  </Form>
);

const steps = [
  {
    name: 'who',
    fields: ['name', 'pin'],
    view: step([<Text key="name" name="order.name" />, <Password key="pin" name="order.pin" />]),
  },
  {
    name: 'what',
    fields: ['amount', 'sketch', 'notes'],
    view: step(
      <>
        <Text name="order.amount" />
        <FileInput name="order.sketch" />
        <Rows name="order.notes">{(note) => <Text name={note} />}</Rows>
      </>,
    ),
  },
  { name: 'confirm', fields: ['agrees'], view: step(<Checkbox name="order.agrees" />) },
];

let orders;
beforeEach(() => {
  orders = [];
});
afterEach(() => vi.useRealTimers());

@CheckBean(Order)
class OrderValidator {
  validate(order, errors) {
    if (order.name === 'Banned') errors.addField('name', 'That name is banned.');
  }
}

@Controller()
class OrderController {
  @Wizard('/order', { steps, once: true })
  async place(@Valid(Order, 'order') order, @Context() { errors }) {
    if (order.amount === 13) return errors.addField('amount', 'Sold out.');
    orders.push({ ...order, sketch: await order.sketch?.text() });
    return redirect('/done');
  }

  @Get('/done')
  done() {
    return 'Done';
  }
}

const store = new session.MemoryStore();
const options = {
  controllers: [new OrderController()],
  validators: [new OrderValidator()],
  locales: { supported: ['en', 'de'] },
};
const app = await serve({ ...options, session: { store } }, { mount: '/shop' });

const stepOf = (page) => /\/shop\/order\/(\w+)\?run=/.exec(page.path)?.[1];
const toWhat = async (visitor = createVisitor(app.url), name = 'Ada') =>
  (await visitor.open('/shop/order')).fill('Name', name).fill('Pin', 'swordfish').press('Next');
const finish = async (what, amount = '2') =>
  (await what.fill('Amount', amount).press('Next')).check('Agrees').press('Next');

test('The handler gets one bean from all the steps, files and rows included', async () => {
  let page = await toWhat();
  expect([stepOf(page), page.text]).toEqual(['what', expect.stringContaining('Step 2 of 3')]);
  page = await page.attach('Sketch', { name: 's.txt', content: 'circle' }).press('Add another');
  page = await finish(page.fill('order.notes[0]', 'Quickly'));
  expect(page.text).toBe('Done');
  expect(orders).toEqual([
    { name: 'Ada', pin: 'swordfish', amount: 2, sketch: 'circle', notes: ['Quickly'], agrees: true },
  ]);
});

test('Each step checks its own fields alone', async () => {
  const first = await (await createVisitor(app.url).open('/shop/order')).press('Next');
  expect([first.status, Object.keys(first.errors), first.formErrors]).toEqual([422, ['order.name', 'order.pin'], []]);
  expect(Object.keys((await (await toWhat()).press('Next')).errors)).toEqual(['order.amount']);
});

test('Back keeps what was typed, even when it is wrong, and shows no error', async () => {
  const who = await (await toWhat()).fill('Amount', 'lots').press('Back');
  expect([stepOf(who), who.value('Name'), who.errors]).toEqual(['who', 'Ada', {}]);
  const what = await who.press('Next');
  expect([stepOf(what), what.value('Amount'), what.errors]).toEqual(['what', 'lots', {}]);
});

test('Back tells of a refused file before it leaves the step', async () => {
  const what = (await toWhat()).fill('Amount', 'lots').attach('Sketch', { name: 's.exe', content: 'x' });
  const held = await what.press('Back');
  expect([stepOf(held), Object.keys(held.errors), held.value('Amount')]).toEqual(['what', ['order.sketch'], 'lots']);
  expect(stepOf(await held.press('Back'))).toBe('who');
});

test('A secret is neither drawn nor stored as typed, and need not be typed again', async () => {
  const who = await (await toWhat()).press('Back');
  expect(who.html).not.toContain('swordfish');
  expect(JSON.stringify(store.sessions)).not.toContain('swordfish');
  expect(who.fieldNotices).toEqual({ 'order.pin': 'Leave this empty to keep what you entered before.' });
  await finish(await who.press('Next'));
  expect(orders[0].pin).toBe('swordfish');
});

test('Enter means the next step, though Back stands first', async () => {
  expect(stepOf(await (await toWhat()).fill('Amount', '2').pressEnter('Amount'))).toBe('confirm');
});

test('Two tabs run two wizards', async () => {
  const visitor = createVisitor(app.url);
  const [one, two] = [await toWhat(visitor, 'One'), await toWhat(visitor, 'Two')];
  await finish(two, '20');
  await finish(one, '10');
  expect(orders.map(({ name, amount }) => [name, amount])).toEqual([
    ['Two', 20],
    ['One', 10],
  ]);
});

test('A step cannot be skipped by URL, by GET or by POST', async () => {
  const client = app.newClient();
  expect((await client.get('/shop/order/confirm')).location).toMatch(/^\/shop\/order\/who\?run=/);
  const { location } = await client.post('/shop/order/who', { 'order.name': 'Ada', 'order.pin': 'swordfish' });
  const confirm = location.replace('what', 'confirm');
  expect((await client.get(confirm)).location).toBe(location);
  expect((await client.post(confirm, { 'order.amount': '2', 'order.agrees': 'true' })).location).toBe(location);
  expect(orders).toEqual([]);
});

test("A request counts only for its own step's fields, and a field of no step never binds", async () => {
  const client = app.newClient();
  const what = (await client.post('/shop/order/who', { 'order.name': 'Ada', 'order.pin': 'swordfish' })).location;
  const confirm = (await client.post(what, { 'order.amount': '2' })).location;
  await client.post(`${confirm}&order.name=Eve`, {
    'order.agrees': 'true',
    'order.amount': '99',
    'order.isFree': 'true',
  });
  expect(orders).toEqual([{ name: 'Ada', pin: 'swordfish', amount: 2, agrees: true }]);
});

test('A step that was made wrong afterwards must be passed again', async () => {
  const visitor = createVisitor(app.url);
  const what = await toWhat(visitor);
  const confirm = await what.fill('Amount', '2').press('Next');
  await what.fill('Amount', '0').press('Next');
  expect(stepOf(await confirm.check('Agrees').press('Next'))).toBe('what');
  expect(orders).toEqual([]);
});

test("The last step checks all, and an earlier field's error is shown on its own step", async () => {
  const banned = await finish(await toWhat(undefined, 'Banned'));
  expect([stepOf(banned), banned.errors, banned.value('Name')]).toEqual([
    'who',
    { 'order.name': 'That name is banned.' },
    'Banned',
  ]);
  const soldOut = await finish(await toWhat(), '13');
  expect([stepOf(soldOut), soldOut.errors]).toEqual(['what', { 'order.amount': 'Sold out.' }]);
  expect((await finish(soldOut, '12')).text).toBe('Done');
});

test('A number keeps its meaning when the language changes on the way', async () => {
  const visitor = createVisitor(app.url, { language: 'de' });
  const confirm = await (await toWhat(visitor)).fill('Amount', '2.500').press('Next');
  visitor.language = 'en';
  await confirm.check('Agrees').press('Next');
  expect(orders[0].amount).toBe(2500);
});

const EXPIRED = ['Your answers are no longer available because too much time has passed. Start again from here.'];

test('A wizard that has expired says so, and can be started again', async () => {
  const what = await toWhat();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * 3_600_000 });
  const who = await what.fill('Amount', '2').press('Next');
  expect([stepOf(who), who.formErrors]).toEqual(['who', EXPIRED]);
  expect(stepOf(await who.fill('Name', 'Ada').fill('Pin', 'swordfish').press('Next'))).toBe('what');
});

test("Another visitor's run is as good as expired", async () => {
  const page = await createVisitor(app.url).open((await toWhat()).path);
  expect([page.formErrors, page.value('Name')]).toEqual([EXPIRED, '']);
});

test('The last step, sent twice, runs the handler once', async () => {
  const confirm = (await (await toWhat()).fill('Amount', '2').press('Next')).check('Agrees');
  const pages = [...(await Promise.all([confirm.press('Next'), confirm.press('Next')])), await confirm.press('Next')];
  expect(pages.map(({ text }) => text)).toEqual(['Done', 'Done', 'Done']);
  expect(orders).toHaveLength(1);
});

test('A visitor who only looks gets no cookie', async () => {
  const visitor = createVisitor(app.url);
  await visitor.open('/shop/order');
  expect(visitor.cookies).toEqual({});
});

test.each([
  [[{ name: 'a', fields: ['nmae'], view: Form }], "'nmae' is no @Field of Order. Did you mean 'name'?"],
  [[steps[0], { ...steps[1], fields: ['name'] }], "@Wizard lists 'name'"],
  [[{ ...steps[0], name: 'a/b' }], "The step's name 'a/b'"],
  [[], 'at least one step'],
])('A mistake in the steps stops the start: %#', (wrong, message) => {
  @Controller()
  class Wrong {
    @Wizard('/order', { steps: wrong })
    place(@Valid(Order) _order) {}
  }
  expect(() => formbean({ controllers: [new Wrong()] })).toThrow(/^Wrong\.place: /);
  expect(() => formbean({ controllers: [new Wrong()] })).toThrow(message);
});

test('The query that a wizard was entered with goes along', async () => {
  const who = await createVisitor(app.url).open('/shop/order?plan=pro');
  const what = await who.fill('Name', 'Ada').fill('Pin', 'swordfish').press('Next');
  expect(what.path).toMatch(/^\/shop\/order\/what\?plan=pro&run=\w+$/);
});
