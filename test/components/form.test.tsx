import { Controller, Field, Get, Required, to } from 'formbean';
import { Form, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { hiddenFields } from '../support/html.js';
import { serve } from '../support/server.js';
import { attributeOfEach, expectMarkup } from '../support/structure.js';
import { draw, redraw } from './profile.js';

class Note {
  @Field() @Required() title;
}

const open = async (form, setting = {}) => (await serveForm(Note, { tags: null, form, ...setting })).open();

test('a form posts to its action, under the mount path, and leaves checking to the server', async () => {
  const $ = await open({ class: 'wide', autocomplete: 'off' }, { mount: '/shop' });
  expectMarkup($('form'), '<form action="/shop/form" method="post" novalidate class="wide" autocomplete="off"></form>');
});

test('another method than GET or POST is sent as a hidden field', async () => {
  const $ = await open({ method: 'delete' });
  expect([$('form').attr('method'), hiddenFields($)]).toEqual(['post', [['_method', 'DELETE']]]);
});

test('a script URL is refused as an action', async () => {
  expect((await open({ action: ' javascript:alert(1)' }))('form').attr('action')).toBe('about:invalid');
});

test("with no action it posts to its own page, even one whose path looks like another site's address", async () => {
  @Controller()
  class Pages {
    @Get('/**')
    show() {
      return <Form />;
    }
  }
  const app = await serve({ controllers: [new Pages()] });
  for (const path of ['/a?b=1', '//example.com/a']) {
    const action = (await app.get(path)).page('form').attr('action');
    expect(new URL(action, app.url).href).toBe(app.url + path);
  }
});

test('`browserValidation` drops novalidate, and adds the lengths, ranges and patterns', async () => {
  const tags = [<Text key="1" name="f.name" />, <Text key="2" name="f.age" />];
  const $ = await draw(tags, { form: { browserValidation: true } });
  expect($('form').attr('novalidate')).toBeUndefined();
  expect($('#el-f-name').attr()).toMatchObject({
    minlength: '3',
    maxlength: '20',
    pattern: expect.stringContaining('\\w+'),
  });
  expect($('#el-f-age').attr()).toMatchObject({ min: '18', max: '99' });
  expect((await draw(tags))('[minlength], [min], [pattern]')).toHaveLength(0);
});

test("the classes of a form's parts hold for each of its fields", async () => {
  const $ = await redraw(<Text name="f.name" fieldClass="own" />, '', {
    form: { fieldClass: 'a', labelClass: 'b', controlClass: 'c', errorClass: 'd' },
  });
  expect($('.form-field.a.own > label.b, input.form-el.c, .error.d')).toHaveLength(3);
});

test.each([
  ['a named bean', 'f', { f: { title: 'Hi' } }],
  ['an instance with bare fields', '', { any: Object.assign(new Note(), { title: 'Hi' }) }],
  ['an object named as the class of bare fields', '', { note: { title: 'Hi' } }],
  ['bare fields by their own names', '', { title: 'Hi' }],
])('`values` can give %s', async (_what, name, values) => {
  const $ = await open({ values }, { name, tags: <Text name={name ? 'f.title' : 'title'} /> });
  expect($('input').val()).toBe('Hi');
});

test("with no bean, fields start with their classes' values, except in an optional bean", async () => {
  class Address {
    @Field() country = 'NO';
  }
  class Order {
    @Field(to.int) count = 1;
    @Field(to.bean(Address)) home;
    @Field(to.list(to.bean(Address))) stops;
    @Field(to.bean(Address), { optional: true }) billing;
    @Field(to.map(to.text)) notes = {};
  }
  const names = ['count', 'home.country', 'stops[0].country', 'billing.country', 'notes[toString]'];
  const app = await serveForm(Order, { tags: names.map((name) => <Text key={name} name={`f.${name}`} />) });
  expect(attributeOfEach((await app.open())('input'), 'value')).toEqual(['1', 'NO', 'NO', '', '']);
});
