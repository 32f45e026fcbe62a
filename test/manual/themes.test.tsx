import { Field, Required, Size, to } from 'formbean';
import { Button, Checkbox, Form, Html, Radios, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { parsePage } from '../support/html.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { shownOn } from './samples.js';
import { formFor } from './small-app.js';

class AccountForm {
  @Field() @Required() @Size({ min: 8 }) username;
  @Field(to.oneOf(['free', 'pro'])) @Required() plan;
  @Field(to.boolean) newsletter;
}

const form = (
  <Form>
    <Text name="accountForm.username" hint="As you like." />
    <Radios name="accountForm.plan" />
    <Checkbox name="accountForm.newsletter" />
    <Button />
  </Form>
);

async function refusedPage(setting) {
  const app = await serve({ controllers: [formFor(AccountForm, 'accountForm', setting)] });
  return (await app.post('/form', { 'accountForm.username': 'abc' })).page;
}

const styleSheets = ($) =>
  $('link[rel=stylesheet]')
    .toArray()
    .map(({ attribs }) => attribs.href);

test('The default theme draws the markup that the page shows', async () => {
  const shape = (node) =>
    node.type === 'text'
      ? node.data.trim()
      : [node.name, { ...node.attribs }, node.children.map(shape).filter(Boolean)];
  const drawn = await refusedPage({ tags: <Text name="accountForm.username" /> });
  const shown = parsePage(shownOn('docs/themes.md', 'html', 'fs-el-account-form-username'));
  expect(shape(drawn('fieldset')[0])).toEqual(shape(shown('fieldset')[0]));
});

test("The Bootstrap layout links only Bootstrap's style sheet, and gives its classes to the form inside", async () => {
  const { Layout } = (await runSample('docs/themes.md', 'Layout')).values;
  const $ = await refusedPage({ page: () => <Layout title="Account">{form}</Layout> });

  expect($('title').text()).toBe('Error: Account');
  expect(styleSheets($)).toEqual(['/bootstrap.min.css']);
  expect($('main.container input[type=text]').attr('class')).toBe('form-control is-invalid');
  expect($('.invalid-feedback').first().text()).toBe('Username must be at least 8 characters long.');
  expect($('button').hasClass('btn')).toBe(true);
});

test('The theme of your own puts the hint and the error above the control, and keeps a group a fieldset', async () => {
  const { theme } = (await runSample('docs/themes.md', 'theme')).values;
  const $ = await refusedPage({
    page: () => (
      <Html title="Account" theme={theme}>
        {form}
      </Html>
    ),
  });
  const partsOf = (field) =>
    field
      .children()
      .toArray()
      .map(({ name, attribs }) => attribs.class ?? name);

  expect(partsOf($('div.form-field.has-error'))).toEqual(['label', 'hint', 'error', 'form-el']);
  const group = $('fieldset');
  expect(partsOf(group)).toEqual(['legend', 'error', 'form-choice', 'form-choice']);
  expect($(`#${group.attr('aria-describedby')}`).text()).toBe('Plan is required.');
  expect($('label[for=el-account-form-newsletter]').text()).toBe('Newsletter');
  expect($('button').attr('class')).toBe('form-button wide');
  expect(styleSheets($)).toEqual([expect.stringMatching(/formbean\.css$/)]);
});
