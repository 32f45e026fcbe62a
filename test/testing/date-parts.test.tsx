import { Field, to } from 'formbean';
import { Button, DateParts } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { visit } from './echo-site.js';

class Person {
  @Field(to.date) born;
  @Field(to.date) joined;
}

const tags = (
  <>
    <DateParts name="f.born" />
    <DateParts name="f.joined" />
    <Button label="Save" />
  </>
);

test("a date's parts are filled by their labels, and its error stands under the field's name", async () => {
  const app = await serveForm(Person, { tags });
  let page = await visit(app.url).open('/form');
  page.within('Born').fill('Day', 31).fill('Month', 6).fill('Year', 1990);
  page = await page.press('Save');
  expect(Object.keys(page.errors)).toEqual(['f.born']);
  expect(page.formErrors).toEqual([]);
  expect(page.within('Born').value('Day')).toBe('31');

  page.within('Born').fill('Day', 15);
  await page.press('Save');
  expect({ ...app.state.saved }).toEqual({ born: '1990-06-15' });
});

test('a date in parts is filled, read and cleared as one field', async () => {
  const app = await serveForm(Person, { tags, stored: Object.assign(new Person(), { joined: '2001-02-03' }) });
  const page = await visit(app.url).open('/form');
  expect([page.value('Born'), page.value('f.joined')]).toEqual(['', '2001-02-03']);
  expect(() => page.fill('Born', 'June')).toThrow("Give it one like '1990-06-15'");
  await page.fill('Born', '1990-06-15').fill('Joined', '').press('Save');
  expect({ ...app.state.saved }).toEqual({ born: '1990-06-15' });
});
