import { Checkbox } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup, textOfEach } from '../support/structure.js';
import { draw, redraw, saved } from './profile.js';

test('a checkbox has its label after it, and a marker that says it was on the page', async () => {
  const $ = await redraw(<Checkbox name="f.terms" />, '_shown.f.terms=1');
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-el-f-terms" class="form-field has-error" role="none"><div>
      <div class="form-choice">
        <input id="el-f-terms" name="f.terms" value="true" class="form-el" type="checkbox" required aria-invalid="true" aria-describedby="el-f-terms-error">
        <label for="el-f-terms">Terms</label>
      </div>
      <input type="hidden" name="_shown.f.terms" value="1">
      <small id="el-f-terms-error" class="error">Terms must be selected.</small></div></fieldset>`,
  );
});

test('a box that defaults to true starts ticked, and need not be ticked for NotNull', async () => {
  const box = (await draw(<Checkbox name="f.news" />))('[type=checkbox]');
  expect([box.attr('checked'), box.attr('required')]).toEqual(['checked', undefined]);
});

test('unticking it gives false, and it stays unticked after a failed submit, even with `checked`', async () => {
  expect((await saved(<Checkbox name="f.news" />, {}, (page) => page.uncheck('News'))).news).toBe(false);
  expect((await draw(<Checkbox name="f.terms" checked />))('[checked]')).toHaveLength(1);
  expect((await redraw(<Checkbox name="f.terms" checked />, '_shown.f.terms=1'))('[checked]')).toHaveLength(0);
});

test.each([
  ['is disabled', <Checkbox key="1" name="f.news" disabled />],
  [
    'is in a disabled fieldset',
    <fieldset key="2" disabled>
      <Checkbox name="f.news" />
    </fieldset>,
  ],
  ['is not on the page', null],
])('a box that %s leaves the value alone', async (_how, tag) => {
  expect((await saved(tag, { news: true })).news).toBe(true);
});

test('with a value of its own it is still a whole field, and ticked by any spelling of it', async () => {
  const $ = await draw(
    [<Checkbox key="1" name="f.news" value="yes" />, <Checkbox key="2" name="f.colour" value="red" />],
    { stored: { news: 1, colour: 'red' } },
  );
  expect(attributeOfEach($('fieldset [checked]'), 'value')).toEqual(['yes', 'red']);
  expect(textOfEach($, 'label')).toEqual(['News', 'Colour']);
});

test('for a list, each box is one item', async () => {
  const tags = ['art', 'golf'].map((value) => <Checkbox key={value} name="f.hobbies" value={value} />);
  expect((await saved(tags, { hobbies: ['art'] }, (page) => page.uncheck('art').check('golf'))).hobbies).toEqual([
    'golf',
  ]);
});
