import { Checkbox, Checkboxes, Hidden, Rows, Select, Text, Textarea } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { BASES, Line, serveEditor, Thing, throughRedraws } from './editor.js';

const editors = await Promise.all(BASES.map((base) => serveEditor(base)));
const withBase = editors.filter(({ base }) => base !== 'none');
const [entity, model] = editors;
const each = (Tag, name, count) => Array.from({ length: count }, (_, at) => <Tag key={at} name={`${name}[${at}]`} />);

describe.each(editors)('Over the base $base', (editor) => {
  test('an edit is read as it was typed, though the language and zone change before each redraw', async () => {
    const values = { homeAddress: 'a\nb', rate: '1.125', price: '1.00', tags: ['z', 'a'], day: '2024-01-31' };
    const { page, visitor } = await editor.open(
      { ...values, seenAt: new Date('2024-06-15T12:30:15Z'), words: ['a,b'], isOn: null },
      <>
        <Textarea name="t.homeAddress" />
        <Text name="t.rate" />
        <Text name="t.price" type="number" />
        <Checkboxes name="t.tags" options={['a', 'b']} />
        <Text name="t.day" type="month" />
        <Text name="t.seenAt" type="date" />
        <Text name="t.words" />
        <Checkbox name="t.isOn" />
      </>,
      { language: 'de', zone: 'Europe/Berlin' },
    );
    page.fill('t.homeAddress', ' c ').fill('t.rate', '2,125').fill('t.price', '1500.25').choose('t.tags', ['z', 'b']);
    page.fill('t.day', '2024-02').fill('t.seenAt', '2024-06-16').fill('t.words', 'a,c').check('t.isOn');
    visitor.language = 'en';
    visitor.setCookie('zone', 'Asia/Tokyo');
    expect(await editor.save(await throughRedraws(page))).toMatchObject({
      ...{ homeAddress: 'c', rate: '2.125', price: '1500.25', tags: ['b', 'z'], day: '2024-02-01' },
      ...{ seenAt: new Date('2024-06-16T12:30:15Z'), words: ['a', 'c'], isOn: true },
    });
  });

  test('a control with a fixed index keeps its place', async () => {
    const { page } = await editor.open({}, [each(Text, 't.hours', 4), each(Checkbox, 't.picked', 3)]);
    const again = await throughRedraws(page.fill('t.hours[2]', '8').check('t.picked[2]'));
    expect([0, 1, 2].map((index) => again.value(`t.hours[${index}]`))).toEqual(['', '', '8']);
    const { hours, picked } = await editor.save(again);
    expect([hours.map((hour) => hour ?? null), picked]).toEqual([
      [null, null, '8'],
      [false, false, true],
    ]);
  });

  test('an untouched row keeps its value when the row before it is removed, and spare rows are dropped', async () => {
    const tags = [
      <Rows key="tags" name="t.tags" label="Tags">
        {(tag) => <Text name={tag} />}
      </Rows>,
      <Rows key="hours" name="t.hours" initial={2}>
        {(hour) => <Text name={hour} />}
      </Rows>,
    ];
    const shown = (thing) => Object.assign(thing, { tags: [...thing.tags, ''] });
    const { page } = await editor.open({ tags: ['a\nb', 'c\nd'], hours: [] }, tags, { shown });
    expect(await editor.save(await page.press('_remove.t.tags[0]'))).toMatchObject({ tags: ['c\nd'], hours: [] });
  });
});

describe.each(withBase)('Over the stored $base', (editor) => {
  const LINES = [1, 2, 3].map((id) => ({ id, item: `item ${id}`, cost: id * 10 }));
  const cells = (line) => [<Hidden key="id" name={`${line}.id`} />, <Text key="item" name={`${line}.item`} />];
  const rows = <Rows name="t.lines">{cells}</Rows>;

  test('values that their converters refuse stay, and a list that holds one can be edited', async () => {
    const values = { state: 'retired', email: 'none', letters: ['old', 'a'] };
    const tags = [
      <Select key="s" name="t.state" />,
      <Text key="e" name="t.email" />,
      <Checkboxes key="l" name="t.letters" />,
    ];
    const { page } = await editor.open(values, tags);
    const saved = await editor.save(await throughRedraws(page.choose('t.letters', ['old', 'b'])));
    expect(saved).toMatchObject({ ...values, letters: ['b', 'old'] });
  });

  test('a value that is not on offer can be replaced, through a redraw', async () => {
    const { page } = await editor.open({ state: 'retired' }, <Select name="t.state" />);
    const again = await page.choose('t.state', 'new').fill('Check', 'too long').press('Save');
    expect(again.value('t.state')).toBe('new');
    expect((await editor.save(again.fill('Check', ''))).state).toBe('new');
  });

  test('a row that someone else has added is a conflict, and is shown and kept', async () => {
    const { page, visitor } = await editor.open({ lines: LINES.slice(0, 2) }, rows);
    await editor.store({ lines: LINES }, visitor);
    const conflict = await (await page.fill('t.lines[0].item', 'mine').within('Notes').press('Add another')).press(
      'Save',
    );
    expect([conflict.status, conflict.value('t.lines[2].item')]).toEqual([409, 'item 3']);
    expect((await editor.save(conflict)).lines).toMatchObject([{ ...LINES[0], item: 'mine' }, LINES[1], LINES[2]]);
  });

  test("a row that someone else has removed is a conflict in a table of one's own too", async () => {
    const { page, visitor } = await editor.open(
      { lines: LINES },
      [0, 1, 2].map((at) => cells(`t.lines[${at}]`)),
    );
    await editor.store({ lines: LINES.slice(1) }, visitor);
    const conflict = await page.press('Save');
    expect([conflict.status, conflict.text]).toEqual([409, expect.stringMatching(/someone else/i)]);
    expect((await editor.save(conflict)).lines.map(({ cost }) => cost)).toEqual([undefined, 20, 30]);
  });
});

test("Rows in a table of one's own are found by id", async () => {
  await model.store({ lines: [1, 2, 3].map((id) => ({ id, cost: id * 10 })) });
  await model.post('/things/1', 't.lines[0].id=2&t.lines[1].id=3');
  expect(model.state.saved.lines.map(({ cost }) => cost)).toEqual([20, 30]);
});

test.each([
  [
    'a row that the page adds has no id yet',
    {
      shown: (thing) => ({
        ...thing,
        lines: [...thing.lines, Object.assign(new Line(), { id: undefined, item: 'new' })],
      }),
    },
    2,
  ],
  ['the @Model method makes a new bean', { model: () => new Thing() }, 1],
])('There is no conflict when %s', async (_case, setting, count) => {
  const tags = <Rows name="t.lines">{(line) => <Text name={`${line}.item`} />}</Rows>;
  const { page } = await model.open({ lines: [{ id: 1, item: 'old' }] }, tags, setting);
  expect((await model.save(page)).lines).toHaveLength(count);
});

test("An entity's lists and maps keep their null items", async () => {
  const values = { labels: { en: null }, tags: [null, 'a'] };
  const tags = [
    <Text key="en" name="t.labels[en]" />,
    <Rows key="tags" name="t.tags">
      {(tag) => <Text name={tag} />}
    </Rows>,
  ];
  const { labels, tags: saved } = await entity.save((await entity.open(values, tags)).page);
  expect({ labels, tags: saved }).toEqual(values);
});
