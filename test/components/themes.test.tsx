import { bootstrapTheme, Checkbox, defineTheme, Form, Html, Select, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { expectMarkup } from '../support/structure.js';
import { redraw } from './profile.js';

test("the Bootstrap theme has Bootstrap's classes, and keeps the ids", async () => {
  const $ = await redraw(
    [<Text key="1" name="f.name" />, <Select key="2" name="f.colour" />, <Checkbox key="3" name="f.news" />],
    '',
    { form: { theme: bootstrapTheme } },
  );
  expectMarkup(
    $('#fs-el-f-name'),
    `<fieldset id="fs-el-f-name" class="mb-3 has-error" role="none"><label for="el-f-name" class="form-label fs-6">Name</label><div>
      <input id="el-f-name" name="f.name" value="" class="form-control is-invalid" type="text" required aria-invalid="true" aria-describedby="el-f-name-error">
      <small id="el-f-name-error" class="invalid-feedback d-block">Name is required.</small></div></fieldset>`,
  );
  expect($('select.form-select, .form-check > .form-check-input + .form-check-label')).toHaveLength(2);
});

test("a theme of the app's own replaces one template, for every form on the page", async () => {
  const theme = defineTheme({
    usesDefaultStyles: false,
    classes: { control: 'box' },
    Field: ({ id, label, error, control, field }) => (
      <div id={id}>
        {label}
        {field.isRequired && '*'}
        {error}
        {control}
      </div>
    ),
  });
  const page = () => (
    <Html title="T" theme={theme}>
      <Form action="/form">
        <Text name="f.name" />
      </Form>
    </Html>
  );
  const $ = await redraw(null, '', { page });
  expectMarkup(
    $('#fs-el-f-name'),
    `<div id="fs-el-f-name"><label for="el-f-name">Name</label>*<small id="el-f-name-error" class="error">Name is required.</small>
    <input id="el-f-name" name="f.name" value="" class="box" type="text" required aria-invalid="true" aria-describedby="el-f-name-error"></div>`,
  );
  expect($('link')).toHaveLength(0);
});
