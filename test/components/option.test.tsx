import { Option, Select } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw, redraw, serveTags } from './profile.js';

const colours = (
  <Select name="f.colour">
    <Option value="">None</Option>
    <Option value="red" label="form.yes" class="warm" data-hex="f00" />
    <Option value="green" selected>
      {'<b>'}
    </Option>
  </Select>
);

test("an option's text is its children or its label, and its attributes pass", async () => {
  expectMarkup(
    (await draw(colours))('option'),
    `<option value="">None</option>
    <option value="red" class="warm" data-hex="f00">Yes</option><option value="green" selected>&lt;b></option>`,
  );
});

test('`selected` gives way to what the visitor chose', async () => {
  expect(attributeOfEach((await redraw(colours, 'f.colour=red'))('[selected]'), 'value')).toEqual(['red']);
  expect(attributeOfEach((await redraw(colours, 'f.colour='))('[selected]'), 'value')).toEqual(['']);
});

test('outside a select it is a mistake that says so', async () => {
  const app = await serveTags(<Option value="a" />);
  expect((await app.open()).text()).toContain('belong inside a <Select>');
});
