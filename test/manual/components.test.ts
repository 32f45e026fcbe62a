import { Field, Min, to } from 'formbean';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { parsePage } from '../support/html.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { formFor, localesWith } from './small-app.js';

async function openOrderPage() {
  const { Order, OrderPage } = (await runSample('docs/components.md', 'OrderPage')).values;
  const form = formFor(Order, 'order', { path: '/orders', page: OrderPage });
  const locales = localesWith('order.title=Your order', 'order.send=Send', 'order.size.m=Medium');
  const app = await serve({ controllers: [form], locales });
  return { form, logs: app.logs, page: await createVisitor(app.url).open('/orders') };
}

test('Each control takes its label, type, id and `required` from its name alone', async () => {
  const { page, logs } = await openOrderPage();
  const $ = parsePage(page.html);
  expect([page.title, $('html').attr('lang')]).toEqual(['Your order', 'en']);
  expect($('form').attr()).toMatchObject({ action: '/orders', method: 'post', novalidate: '' });
  expect($('#el-order-name').attr()).toMatchObject({ type: 'text', required: '', autocomplete: 'name' });
  expect($('label[for=el-order-name]').text()).toBe('Name');
  expect($('#el-order-due').attr('type')).toBe('date');
  expect($('#el-order-due').attr('required')).toBeUndefined();
  expect($(`#${$('#el-order-due').attr('aria-describedby')}`).text()).toBe('Leave it empty for the next free day.');
  expect(
    $('[type=radio]')
      .toArray()
      .map(({ attribs }) => attribs.value),
  ).toEqual(['s', 'm', 'l']);
  expect(page.value('Is gift')).toBe(false);
  expect(logs).toEqual([]);
});

test('After an error the order shows what was typed, and the corrected one reaches the handler', async () => {
  const { page, form } = await openOrderPage();
  const refused = await page.fill('Due', '2031-05-04').choose('Size', 'Medium').check('Is gift').press('Send');
  expect([refused.status, refused.title]).toEqual([422, 'Error: Your order']);
  expect(refused.errors).toEqual({ 'order.name': 'Name is required.' });
  expect(parsePage(refused.html)('.form-errors a').attr('href')).toBe('#el-order-name');

  await refused.fill('Name', 'Ada').press('Send');
  expect(form.saved).toEqual([{ name: 'Ada', due: '2031-05-04', size: 'm', isGift: true }]);
});

test('An option is worded by its label, else by its message, else by its value', async () => {
  class Address {
    @Field() country;
  }
  const { country } = (await runSample('docs/components.md', 'country')).values;
  const form = formFor(Address, 'address', { tags: country });
  const locales = localesWith('country.none=No country', 'address.country.NO=Norway', 'address.country.DK=Unused');
  const page = await createVisitor((await serve({ controllers: [form], locales })).url).open('/form');

  const $ = parsePage(page.html);
  const optionsOf = (selector) =>
    $(selector)
      .toArray()
      .map((option) => [option.attribs.value, $(option).text()]);
  expect(optionsOf('select > option')).toEqual([['', 'No country']]);
  expect(optionsOf('optgroup[label=Nordic] option')).toEqual([
    ['NO', 'Norway'],
    ['SE', 'SE'],
    ['DK', 'Denmark'],
  ]);
  await page.choose('Country', 'Denmark').press('Submit');
  expect(form.saved).toEqual([{ country: 'DK' }]);
});

test('A layout of your own ties its label and error to the bare control', async () => {
  class Person {
    @Field(to.int) @Min(18) age;
  }
  const { age } = (await runSample('docs/components.md', 'age')).values;
  const app = await serve({ controllers: [formFor(Person, 'person', { tags: age })] });

  const before = (await app.get('/form')).page;
  expect(before('form > p').text()).toBe('Age  years');
  expect(before('fieldset')).toHaveLength(0);

  const $ = (await app.post('/form', { 'person.age': '9' })).page;
  const input = $('form > p > input').attr();
  expect(input).toMatchObject({ id: $('label').attr('for'), size: '3', value: '9', 'aria-invalid': 'true' });
  expect($('form > p').text()).toContain('years⚠');
  expect($(`form > p > #${input['aria-describedby']}`).text()).toBe('Age must be 18 or more.');
});
