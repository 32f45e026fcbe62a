import { Field, Required, to } from 'formbean';
import { Button, DateParts, Errors } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Person {
  @Field(to.date) @Required() born;
  @Field() name;
}

const tags = [<Errors key="errors" />, <DateParts key="born" name="f.born" autocomplete="bday" />, <Button key="ok" />];
const app = await serveForm(Person, { tags });
const parts = (day, month, year) => ({ 'f.born.day': day, 'f.born.month': month, 'f.born.year': year });
const ofInputs = ($, name) =>
  $('input[type=text]')
    .toArray()
    .map(({ attribs }) => attribs[name]);

test.each([
  ['en-US', 'month day year'],
  ['en-GB', 'day month year'],
  ['de', 'day month year'],
  ['ja', 'year month day'],
])('In %s the order is %s', async (language, order) => {
  const $ = await app.open(language);
  expect(ofInputs($, 'name')).toEqual(order.split(' ').map((part) => `f.born.${part}`));
  expect(ofInputs($, 'autocomplete')).toEqual(order.split(' ').map((part) => `bday-${part}`));
});

test('The parts have one legend, a label each and a number pad', async () => {
  const page = await createVisitor(app.url, { language: 'en-GB' }).open('/form');
  page.within('Born').fill('Day', '5').fill('Month', '06').fill('Year', '1990');
  await page.press('Submit');
  expect(app.state.saved.born).toBe('1990-06-05');
  expect(ofInputs(await app.open(), 'inputmode')).toEqual(['numeric', 'numeric', 'numeric']);
});

test.each([
  [' 5 ', 'June', '1990'],
  ['５', '６', '１９９０'],
  ['٥', '٦', '١٩٩٠'],
])('%j, %j and %j are read', async (...typed) => {
  expect((await app.bind(parts(...typed))).bean.born).toBe('1990-06-05');
});

test.each([
  ['', '', '', /required/],
  ['5', '', '1990', /month/],
  ['31', '6', '1990', /./],
  ['5', '13', '1990', /./],
  ['5', '6', '90', /year/],
  ['"<b>', '6', '1990', /./],
])('%j, %j and %j are drawn again with one error, which the summary links to', async (day, month, year, words) => {
  const $ = await app.submit(parts(day, month, year), 'en-GB');
  expect(ofInputs($, 'value')).toEqual([day, month, year]);
  const error = $(`#${$('#fs-el-f-born').attr('aria-describedby')}`);
  expect(error.text()).toMatch(words);
  expect(
    $('a')
      .toArray()
      .map(({ attribs }) => attribs.href),
  ).toEqual([`#${ofInputs($, 'id')[0]}`]);
});

test('The field still takes one text, as from JSON', async () => {
  expect((await app.bind({ f: { born: '1990-06-05' } }, { by: 'json' })).bean.born).toBe('1990-06-05');
});

test('On a field that is no day it names the fix', async () => {
  const wrong = await serveForm(Person, { tags: <DateParts name="f.name" /> });
  await wrong.open();
  expect(wrong.logs.at(-1).err.message).toBe('<DateParts name="f.name"> needs a to.date field.');
});
