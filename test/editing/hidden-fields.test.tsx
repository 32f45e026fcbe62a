import { Field, to } from 'formbean';
import { Checkbox, Hidden, Radio, Select, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { fieldErrors, hiddenFields, parsePage } from '../support/html.js';
import { serveEditor, Thing } from './editor.js';

const [none, model] = await Promise.all([serveEditor('none'), serveEditor('model')]);
const drawnOf = (page) => parsePage(page.html)('[name=_drawn]').val();

test.each([
  ['state', 'free', <Select key="tag" name="t.state" />],
  ['site', 'javascript:alert(1)', <Text key="tag" name="t.site" />],
  ['count', 'many', <Text key="tag" name="t.count" />],
])('With no stored bean, a page that was filled with the %s %j gets a field error', async (name, value, tag) => {
  const { page } = await none.open({ [name]: value }, tag);
  expect(Object.keys((await page.press('Save')).errors)).toEqual([`t.${name}`]);
});

test.each([
  ['count', '12', 12, <Text key="tag" name="t.count" />],
  ['email', 'a@example.com\r\n', 'a@example.com', <Text key="tag" name="t.email" />],
  ['price', '12.5000', '12.5000', <Text key="tag" name="t.price" />],
  ['price', '0.125', '0.125', <Text key="tag" name="t.price" />],
  ['time', '14:30:00.123456', '14:30:00.123456', <Text key="tag" name="t.time" />],
  ['isOn', 'maybe', false, <Checkbox key="tag" name="t.isOn" />],
  ['state', 'free', undefined, <Radio key="tag" name="t.state" value="new" />],
  ['state', 'free', undefined, <Select key="tag" name="t.state" disabled />],
])('With no stored bean, the %s %j reaches the handler as %j', async (name, value, bound, tag) => {
  const { page } = await none.open({ [name]: value }, tag);
  expect((await none.save(page))[name]).toBe(bound);
});

test('An old page does not bring back a value that is neither stored nor on offer', async () => {
  const { page } = await model.open({ state: 'retired' }, <Select name="t.state" />);
  await model.store({ state: 'new' });
  expect((await model.save(page)).state).toBe('new');
});

test('A text too long for the form to carry is read, where the @Model method makes a new bean', async () => {
  const long = 'a'.repeat(20_000);
  const { page } = await model.open({ homeAddress: `${long}\n` }, <Text name="t.homeAddress" />, {
    model: () => new Thing(),
  });
  expect((await model.save(page)).homeAddress).toBe(long);
});

test('What a form drew counts only at its own path, and only as it was sealed', async () => {
  const sealed = drawnOf((await none.open({ homeAddress: 'a\nb' }, <Text name="t.homeAddress" />)).page);
  const bound = async (path, _drawn) => {
    await none.post(path, { 't.homeAddress': 'ab', _drawn });
    return none.state.saved.homeAddress;
  };
  expect(await bound('/things/1', sealed)).toBe('a\nb');
  expect(await bound('/things/2', sealed)).toBe('ab');
  expect(await bound('/things/1', sealed.slice(1))).toBe('ab');
});

test('An untouched value still meets the rules, and the page does not give away one that it does not show', async () => {
  const tags = [
    <Text key="count" name="t.count" type="range" />,
    <Radio key="address" name="t.homeAddress" value="a" />,
  ];
  const { page } = await none.open({ count: 2000, homeAddress: 'unshown' }, tags);
  expect(page.html + Buffer.from(drawnOf(page), 'base64url')).not.toContain('unshown');
  expect(Object.keys((await page.press('Save')).errors)).toEqual(['t.count']);
});

test('A field that `only` leaves out is not bound from what the form drew', async () => {
  const tags = [<Text key="a" name="f.homeAddress" disabled />, <Hidden key="b" name="f.tags[1]" />];
  const app = await serveForm(Thing, {
    tags,
    bean: { only: ['check'] },
    stored: Object.assign(new Thing(), { homeAddress: 'a\nb', tags: ['', ' a'] }),
  });
  const fields = hiddenFields(await app.open());
  app.state.stored = undefined;
  expect(fieldErrors(await app.submit(fields))).toEqual({});
  expect(app.state.saved).toEqual(new Thing());
});

test('A request cannot leave gaps in a list', async () => {
  await none.post('/things/1', 't.tags[900]=a');
  expect(none.state.saved.tags).toEqual(['a']);
  const { page } = await none.open({}, <Text name="t.tags[0]" />);
  await none.post('/things/1', { 't.tags[0]': 'a', 't.tags[00]': 'b', 't.tags[900]': 'c', _drawn: drawnOf(page) });
  expect(none.state.saved.tags).toEqual(['a', 'b', 'c']);
});

test('A marker adds nothing to a text, and no more than a time to a day', async () => {
  await none.post('/things/1', {
    't.words': 'a,b',
    '_as.t.words': ' {} ',
    't.day': '2024-06-15',
    '_as.t.day': `{}${'0'.repeat(99)}`,
  });
  expect(none.state.saved).toMatchObject({ words: ['a', 'b'], day: '2024-06-15' });
});

test.each(['*', 'xx', 'de*Nowhere/Land', 'de-u-nu-arab-ca-hebrew*+25:00*__proto__', 'th*UTC*de*x', 'a'.repeat(999)])(
  'The notation %.40s gives a field error or a value, and never a failure',
  async (_notation) => {
    await none.open({}, [<Text key="a" name="t.rate" type="number" />, <Text key="b" name="t.seenAt" />]);
    const fields = { _notation, 't.check': 'too long', 't.rate': '1,5', 't.seenAt': '0001-01-01T00:00' };
    expect((await none.post('/things/1', fields)).status).toBe(422);
  },
);

test("A text that a page was filled with goes through the app's own converter", async () => {
  class Post {
    @Field(to.custom({ parse: (text) => text.replace(/\W/g, '') })) slug;
  }
  const app = await serveForm(Post, { tags: <Hidden name="f.slug" />, stored: { slug: '../a' } });
  const fields = hiddenFields(await app.open());
  app.state.stored = undefined;
  await app.submit(fields);
  expect(app.state.saved.slug).toBe('a');
});
