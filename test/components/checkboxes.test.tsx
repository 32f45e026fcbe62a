import { Checkboxes } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw, redraw, saved } from './profile.js';

test('a group is a fieldset with a legend and the description, and its first box has the bare id', async () => {
  const $ = await draw(
    <Checkboxes name="f.hobbies" options={['art', { value: 'golf', label: 'Golf' }]} hint="Two at most" />,
    { stored: { hobbies: ['golf'] } },
  );
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-el-f-hobbies" class="form-field" aria-describedby="el-f-hobbies-hint"><legend>Hobbies</legend><div>
      <div class="form-choice"><input id="el-f-hobbies" name="f.hobbies" value="art" class="form-el" type="checkbox"><label for="el-f-hobbies">art</label></div>
      <div class="form-choice"><input id="el-f-hobbies-2" name="f.hobbies" value="golf" class="form-el" type="checkbox" checked><label for="el-f-hobbies-2">Golf</label></div>
      <input type="hidden" name="_shown.f.hobbies" value="1">
      <small id="el-f-hobbies-hint" class="hint">Two at most</small></div></fieldset>`,
  );
});

test('an emptied group gives an empty list, and stays empty after a failed submit', async () => {
  const tag = <Checkboxes name="f.hobbies" />;
  expect((await saved(tag, { hobbies: ['art'] }, (page) => page.uncheck('art'))).hobbies).toEqual([]);
  expect((await redraw(tag, '_shown.f.hobbies=1', { stored: { hobbies: ['art'] } }))('[checked]')).toHaveLength(0);
});

test("the group shows an item's error, and keeps the other ticks", async () => {
  const $ = await redraw(<Checkboxes name="f.hobbies" />, 'f.hobbies=golf&f.hobbies=polo');
  expect([$('.error').text(), $('[checked]').val()]).toEqual(['Hobbies must be one of the choices offered.', 'golf']);
});

test('a disabled group, and a disabled box, leave their values alone', async () => {
  expect((await saved(<Checkboxes name="f.hobbies" disabled />, { hobbies: ['art'] })).hobbies).toEqual(['art']);
  const tag = <Checkboxes name="f.hobbies" options={[{ value: 'art', disabled: true }, 'golf']} />;
  expect((await saved(tag, { hobbies: ['art', 'golf'] }, (page) => page.uncheck('golf'))).hobbies).toEqual(['art']);
});
