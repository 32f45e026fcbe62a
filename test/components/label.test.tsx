import { FieldError, Label, Text } from 'formbean/components';
import { test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { draw, redraw } from './profile.js';

test("a label is tied to its bare control, and the control's error uses its words", async () => {
  const $ = await redraw(
    [
      <Label key="1" name="f.name" label="Who" class="x" />,
      <Text key="2" name="f.name" fieldOnly />,
      <FieldError key="3" name="f.name" />,
    ],
    '',
  );
  expectMarkup(
    $('form').children(),
    `<label for="el-f-name" class="x">Who</label>
    <input id="el-f-name" name="f.name" value="" class="form-el" type="text" required aria-invalid="true" aria-describedby="el-f-name-error">
    <small id="el-f-name-error" class="error">Who is required.</small>`,
  );
});

test('it finds a control further down that has an id of its own', async () => {
  const $ = await draw([
    <Label key="1" name="f.name">
      {'<b>'}
    </Label>,
    <Text key="2" name="f.name" id="who" fieldOnly />,
  ]);
  expectMarkup($('label'), '<label for="who">&lt;b></label>');
});
