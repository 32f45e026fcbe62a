import { Field, to } from 'formbean';
import { Select } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { attributeOfEach, expectMarkup, textOfEach } from '../support/structure.js';
import { draw, saved, serveTags } from './profile.js';

test("a select offers its converter's values, labelled by messages, after an empty option", async () => {
  const $ = await draw(<Select name="f.colour" />, {
    stored: { colour: 'green' },
    messages: { '': 'f.colour.red=Crimson' },
  });
  expectMarkup(
    $('select'),
    `<select id="el-f-colour" name="f.colour" class="form-el">
    <option value="">Choose…</option><option value="red">Crimson</option><option value="green" selected>green</option></select>`,
  );
});

test('a required select with a value has no empty option, and `placeholder` words or drops it', async () => {
  expect(textOfEach(await draw(<Select name="f.plan" />), 'option')).toEqual(['free', 'pro']);
  expect(textOfEach(await draw(<Select name="f.colour" placeholder="Any" />), 'option')).toEqual([
    'Any',
    'red',
    'green',
  ]);
  expect(textOfEach(await draw(<Select name="f.colour" placeholder={false} />), 'option')).toEqual(['red', 'green']);
});

test.each([
  ['age', [18, 19], '19'],
  ['weight', [1.5, 2.125], '2,125'],
  ['news', [true, false], 'false'],
  ['born', ['1990-06-15', '1990-06-16'], '16.06.1990'],
  ['seen', [new Date(0), new Date(60_000)], undefined],
  [
    'story',
    [
      { value: 'a', label: 'A' },
      { value: ' "<b>\n', label: 'B' },
    ],
    ' "<b>\r\n',
  ],
])('after a failed submit, the chosen option of %s is still chosen', async (name, options, typed) => {
  const app = await serveTags(<Select name={`f.${name}`} options={options} />);
  const value = (await app.open('de'))('option').last().attr('value');
  const $ = await app.submit({ [`f.${name}`]: typed ?? value }, 'de');
  expect(attributeOfEach($('[selected]'), 'value')).toEqual([value]);
});

test('an object from a custom converter is an option itself, even with a `value` property', async () => {
  class Order {
    @Field(
      to.custom({
        parse: (typed) => ({ value: Number.parseInt(typed, 10), unit: 'kg' }),
        format: ({ value, unit }) => value + unit,
      }),
    )
    size;
  }
  const app = await serveForm(Order, { tags: <Select name="f.size" options={[{ value: 2, unit: 'kg' }]} /> });
  expectMarkup((await app.open())('option').last(), '<option value="2kg">2kg</option>');
});

test('a list gets a multiple select, and emptying it gives an empty list', async () => {
  const bean = await saved(<Select name="f.hobbies" />, { hobbies: ['art'] }, (page) => page.choose('Hobbies', []));
  expect(bean.hobbies).toEqual([]);
});

test('a disabled select, and a disabled option, leave their values alone', async () => {
  expect((await saved(<Select name="f.hobbies" disabled />, { hobbies: ['art'] })).hobbies).toEqual(['art']);
  const tag = <Select name="f.hobbies" options={[{ value: 'art', disabled: true }, 'golf']} />;
  expect((await saved(tag, { hobbies: ['art'] })).hobbies).toEqual(['art']);
});
