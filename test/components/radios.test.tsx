import { Radios } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach, expectMarkup, textOfEach } from '../support/structure.js';
import { draw, redraw } from './profile.js';

test('a radio group is a fieldset with a legend, described by its error', async () => {
  const $ = await redraw(<Radios name="f.plan" />, 'f.plan=');
  const radio = (
    id,
    value,
  ) => `<div class="form-choice"><input id="${id}" name="f.plan" value="${value}" class="form-el" type="radio"
    required aria-invalid="true"><label for="${id}">${value}</label></div>`;
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-el-f-plan" class="form-field has-error" aria-describedby="el-f-plan-error"><legend>Plan</legend>
    <div>${radio('el-f-plan', 'free')}${radio('el-f-plan-2', 'pro')}<small id="el-f-plan-error" class="error">Plan is required.</small></div></fieldset>`,
  );
});

test("a boolean's options are yes and no in the visitor's language, and false stays chosen", async () => {
  const $ = await redraw(<Radios name="f.news" />, 'f.news=off', { language: 'de' });
  expect([textOfEach($, 'label'), $('[checked]').val()]).toEqual([['Ja', 'Nein'], 'false']);
});

test('whatever the values of the options, each has an id of its own', async () => {
  const $ = await draw(<Radios name="f.story" options={['a b', 'a-b', 'A_B', '表', '"', '', 'a b']} />);
  expect(new Set(attributeOfEach($('input'), 'id')).size).toBe(7);
  expect(attributeOfEach($('label'), 'for')).toEqual(attributeOfEach($('input'), 'id'));
});
