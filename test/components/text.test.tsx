import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw, redraw, serveTags } from './profile.js';

test("a field in error has the design's markup, with what was typed", async () => {
  const $ = await redraw(<Text name="f.name" />, 'f.name=ab');
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-el-f-name" class="form-field has-error" role="none">
      <label for="el-f-name">Name</label>
      <div>
        <input id="el-f-name" name="f.name" value="ab" class="form-el" type="text"
               required aria-invalid="true" aria-describedby="el-f-name-error">
        <small id="el-f-name-error" class="error">Name must be at least 3 characters long.</small>
      </div>
    </fieldset>`,
  );
});

test.each([
  ['email', 'email', undefined],
  ['site', 'url', undefined],
  ['phone', 'tel', undefined],
  ['password', 'password', undefined],
  ['age', 'text', 'numeric'],
  ['offset', 'text', undefined],
  ['weight', 'text', 'decimal'],
  ['scores', 'text', 'numeric'],
  ['born', 'date', undefined],
  ['wakes', 'time', undefined],
  ['seen', 'datetime-local', undefined],
])('the field %s gets the type %s and the input mode %s', async (name, type, mode) => {
  const input = (await draw(<Text name={`f.${name}`} />))('input');
  expect([input.attr('type'), input.attr('inputmode'), input.attr('required')]).toEqual([type, mode, undefined]);
});

test("a hint comes before the error, and after the app's own description", async () => {
  const $ = await redraw(<Text name="f.name" aria-describedby="more" />, '', {
    messages: { '': 'f.name.hint=As on your card' },
  });
  expect($('input').attr('aria-describedby')).toBe('more el-f-name-hint el-f-name-error');
  expectMarkup($('.hint'), '<small id="el-f-name-hint" class="hint">As on your card</small>');
});

test("other attributes pass to the control, and the id and each part's class can be set", async () => {
  const classes = { class: 'a', fieldClass: 'b', labelClass: 'c', wrapperClass: 'd', hintClass: 'e' };
  const $ = await draw(
    <Text
      name="f.name"
      id="n"
      label="Who"
      hint="Why"
      {...classes}
      required={false}
      readOnly
      spellcheck={false}
      style={{ maxWidth: '5em' }}
    />,
  );
  expectMarkup(
    $('fieldset'),
    `<fieldset id="fs-n" class="form-field b" role="none"><label for="n" class="c">Who</label><div class="d">
      <input id="n" name="f.name" value="" class="form-el a" type="text" aria-describedby="n-hint" readonly spellcheck="false" style="max-width:5em;">
      <small id="n-hint" class="hint e">Why</small></div></fieldset>`,
  );
});

test("a visitor's text stays text in a value, a label, a hint and an attribute", async () => {
  const text = '"><script>&amp;{0}';
  const $ = await draw(<Text name="f.name" label={text} hint={text} title={text} {...{ [text]: 'x' }} />, {
    stored: { name: text },
  });
  expect([$('input').val(), $('label').text(), $('.hint').text(), $('input').attr('title')]).toEqual(
    Array(4).fill(text),
  );
  expect($('script')).toHaveLength(0);
});

test("stored values are drawn in the visitor's notation, and a picker's in its own", async () => {
  const tags = [
    <Text key="1" name="f.weight" />,
    <Text key="2" name="f.born" />,
    <Text key="3" name="f.born" type="text" />,
    <Text key="4" name="f.tags" />,
  ];
  const $ = await draw(tags, { language: 'de', stored: { weight: 2500.75, born: '1990-06-15', tags: ['a', 'b'] } });
  expect(attributeOfEach($('.form-el'), 'value')).toEqual(['2500,75', '1990-06-15', '15.06.1990', 'a,b']);
});

test.each([
  ['born', undefined],
  ['born', 'date'],
  ['weight', 'number'],
])('text that the control for %s (type %s) could not show is kept in a plain one', async (name, type) => {
  const $ = await redraw(<Text name={`f.${name}`} type={type} />, `f.${name}=soon`);
  expect($('.form-el').attr()).toMatchObject({ type: 'text', value: 'soon' });
});

test('a number input has a dot in any locale, and its dot is never read as grouping', async () => {
  const app = await serveTags(<Text name="f.weight" type="number" />, { stored: { weight: 1.125 } });
  const $ = await app.open('de');
  expect($('.form-el').attr()).toMatchObject({ type: 'number', value: '1.125', step: 'any' });
  expect((await app.bind([['f.weight', '2.125'], ...hiddenFields($)], { language: 'de' })).bean.weight).toBe(2.125);
});

test('`value` shows only until the field has one of its own', async () => {
  const tag = <Text name="f.born" value="2000-01-02" />;
  expect((await draw(tag, { language: 'de' }))('input').val()).toBe('2000-01-02');
  expect((await draw(tag, { stored: { born: '1990-06-15' } }))('input').val()).toBe('1990-06-15');
  expect((await redraw(tag, 'f.born='))('input').val()).toBe('');
});

test('several inputs for one list each show their own item and its error', async () => {
  const tags = [0, 1, 2].map((key) => <Text key={key} name="f.scores" />);
  expect(attributeOfEach((await draw(tags, { stored: { scores: [1, 2] } }))('input'), 'value')).toEqual(['1', '2', '']);
  const $ = await redraw(tags, 'f.scores=1&f.scores=x&f.scores=3');
  expect(attributeOfEach($('[aria-invalid]'), 'value')).toEqual(['x']);
});
