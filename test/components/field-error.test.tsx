import { FieldError, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach } from '../support/structure.js';
import { redraw } from './profile.js';

test('it draws nothing for a field with no error', async () => {
  expect((await redraw(<FieldError name="f.age" />, 'f.age=20'))('small')).toHaveLength(0);
});

test('the control points at it, whichever comes first and whatever their ids', async () => {
  const tags = [
    <Text key="0" name="f.nameError" />,
    <FieldError key="1" name="f.name" class="x" />,
    <Text key="2" name="f.name" id="who" fieldOnly />,
  ];
  const $ = await redraw(tags, '');
  expect(
    $(`#${$('#who').attr('aria-describedby')}`)
      .filter('.error.x')
      .text(),
  ).toBe('Name is required.');
});

test("beside a whole field, it does not take that field's id", async () => {
  const $ = await redraw([<Text key="1" name="f.name" />, <FieldError key="2" name="f.name" />], '');
  expect(attributeOfEach($('small'), 'id')).toEqual(['el-f-name-error', 'el-f-name-error-2']);
});
