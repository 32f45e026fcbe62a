import { Field, Required, to } from 'formbean';
import { Checkbox, Checkboxes, Password, Rows, Select, Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { Line, serveEditor, throughRedraws } from './editor.js';

const editors = await Promise.all(['entity', 'model', 'session'].map((base) => serveEditor(base)));
const line = (values) => Object.assign(new Line(), values);

describe.each(editors)('Over the base $base', (editor) => {
  test.each([
    ['state', 'retired', 'used', <Select key="tag" name="t.state" />],
    ['state', 'retired', null, <Select key="tag" name="t.state" />],
    ['letters', ['z', 'a'], ['b'], <Checkboxes key="tag" name="t.letters" />],
    ['site', 'no address', 'https://example.com/', <Text key="tag" name="t.site" />],
  ])('an untouched %s of %j gives way to the %j that someone else has stored', async (name, old, theirs, tag) => {
    for (const redraw of [(page) => page, throughRedraws]) {
      const { page, visitor } = await editor.open({ [name]: old }, tag);
      await editor.store({ check: 'ok', [name]: theirs }, visitor);
      expect((await editor.save(await redraw(page)))[name] ?? null).toEqual(theirs);
    }
  });

  test('a field that is cleared alone is cleared', async () => {
    const { page } = await editor.open({ homeAddress: 'a' }, <Text name="t.homeAddress" />);
    expect((await editor.save(page.fill('t.homeAddress', ''))).homeAddress ?? null).toBeNull();
  });

  test('Rows keeps a stored null, until a row is filled in', async () => {
    const tag = <Rows name="t.lines">{(row) => <Text name={`${row}.item`} />}</Rows>;
    const { page } = await editor.open({ notes: null, lines: null }, tag);
    expect(await editor.save(await throughRedraws(page))).toMatchObject({ notes: null, lines: null });
    const added = await (await editor.open({ check: 'ok', notes: null })).page.within('Notes').press('Add another');
    expect((await editor.save(added.fill('t.notes[0]', 'a'))).notes).toEqual(['a']);
  });

  test('a row that someone else has added keeps its null through the conflict', async () => {
    const tag = <Rows name="t.lines">{(row) => <Checkbox name={`${row}.isSpare`} />}</Rows>;
    const lines = [line({ id: 1, isSpare: true }), line({ id: 2, isSpare: null })];
    const { page, visitor } = await editor.open({ lines: lines.slice(0, 1) }, tag);
    await editor.store({ lines }, visitor);
    const conflict = await page.press('Save');
    expect(conflict.status).toBe(409);
    expect((await editor.save(conflict)).lines.map(({ isSpare }) => isSpare)).toEqual([true, null]);
  });
});

test('A form that comes back asks again for a typed secret that a blank would leave out', async () => {
  class Account {
    @Field() @Required() name;
    @Field(to.secret) @Required() current;
    @Field(to.secret) next;
    @Field(to.secret) pin;
  }
  const tags = ['current', 'next', 'pin'].map((name) => <Password key={name} name={`f.${name}`} />);
  const app = await serveForm(Account, { tags });
  const $ = await app.submit({ 'f.current': 'old', 'f.next': 'new', 'f.pin': '' });
  expect($('.notice').attr('id')).toBe('el-f-next-notice');
  expect($('.notice').text()).toBe('For your security, what you typed here is not shown again. Type it once more.');
});
