import { FieldError, Radio } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw, redraw } from './profile.js';

const tags = [
  <Radio key="1" name="f.colour" value="red" label="Red" checked />,
  <Radio key="2" name="f.colour" value="green" fieldOnly />,
];

test('a radio button has its own label, or none with `fieldOnly`', async () => {
  expectMarkup(
    (await draw(tags))('form').children(),
    `<div class="form-choice"><input id="el-f-colour" name="f.colour" value="red" class="form-el" type="radio" checked>
    <label for="el-f-colour">Red</label></div><input id="el-f-colour-2" name="f.colour" value="green" class="form-el" type="radio">`,
  );
});

test('`checked` gives way to what the visitor chose', async () => {
  expect(attributeOfEach((await redraw(tags, 'f.colour=green'))('[checked]'), 'value')).toEqual(['green']);
});

test('every button points at the one error, which names the field and not a button', async () => {
  const $ = await redraw([tags, <FieldError key="3" name="f.colour" />], 'f.colour=blue');
  expect(attributeOfEach($('input'), 'aria-describedby')).toEqual(['el-f-colour-error', 'el-f-colour-error']);
  expect($('#el-f-colour-error').text()).toBe('Colour must be one of the choices offered.');
});
