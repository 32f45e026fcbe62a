import fc from 'fast-check';
import { Field, to } from 'formbean';
import { Button, Checkbox, Checkboxes, Hidden, Radios, Select, Text, Textarea } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { parseFieldPath } from '../../framework/binding/field-path.js';
import { LANGUAGES, serveForm } from '../support/form-app.js';
import { assertProperty } from '../support/properties.js';

const instants = fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
const days = instants.map((instant) => instant.toISOString().slice(0, 10));
const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const thousandths = fc.integer().map((value) => value / 1000);
const anyText = fc
  .string({
    unit: fc.oneof(
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
      fc.constantFrom(...'<>&"\' \n{}', '&amp;', '</textarea>', '{0}', '<!--formbean:later-->0;'),
    ),
  })
  .map((text) => text.replace(/[\0\r]/g, ''));
const lines = anyText.map((text) => `x${text.replaceAll('\n', '')}x`);
const hex = to.custom({
  parse: (typed) => [...Buffer.from(typed, 'hex')],
  format: (bytes) => Buffer.from(bytes).toString('hex'),
});

const CONVERTERS = {
  text: [to.text, lines],
  int: [to.int, fc.maxSafeInteger()],
  number: [to.number, fc.oneof(numbers, thousandths)],
  decimal: [to.decimal, fc.tuple(fc.bigInt({ min: 1n }), fc.nat(9999)).map((parts) => parts.join('.'))],
  bigint: [to.bigint, fc.bigInt()],
  boolean: [to.boolean, fc.boolean()],
  uuid: [to.uuid, fc.uuid()],
  oneOf: [to.oneOf(['a', 1.125, true]), fc.constantFrom('a', 1.125, true)],
  date: [to.date, days],
  patternDate: [to.date.with({ pattern: 'dd MMM yyyy' }), days],
  time: [to.time, instants.map((instant) => instant.toISOString().slice(11, 16))],
  dateTime: [to.dateTime, fc.oneof(instants, fc.constant(new Date('2024-10-27T01:30Z')))],
  patternDateTime: [to.dateTime.with({ pattern: 'yyyy/MM/dd HH:mm:ss' }), instants],
  custom: [hex, fc.array(fc.nat(255), { minLength: 1 })],
};
const entries = Object.entries(CONVERTERS);
const values = fc.record(Object.fromEntries(entries.map(([name, [, each]]) => [name, each])), {
  noNullPrototype: true,
});
const languages = fc.constantFrom(...LANGUAGES, 'de-CH', 'en-GB', 'en-US', 'fr-CA', 'pt-PT', 'ar-EG');

test.each([
  ['Text', (name) => <Text name={name} />],
  ['Text without a picker', (name) => <Text name={name} type="text" />],
  ['a number input', (name) => <Text name={name} type={/int|number|decimal/.test(name) ? 'number' : undefined} />],
  ['Textarea', (name) => <Textarea name={name} />],
  ['Hidden', (name) => <Hidden name={name} />],
  ['Select', (name, value) => <Select name={name} options={[value]} />],
  ['Radios', (name, value) => <Radios name={name} options={[value]} />],
  ['Checkbox', (name, value) => (value === false ? <Checkbox name={name} /> : <Checkbox name={name} value={value} />)],
  ['Checkboxes', (name, value) => <Checkboxes name={name} options={value} />, true],
])(
  'a value of any converter, drawn by %s in any locale and posted back, is the same',
  async (_tag, draw, isList = false) => {
    class Everything {}
    for (const [name, [type]] of entries) Field(isList ? to.list(type) : type)(Everything.prototype, name);
    const Fields = () => Object.entries(app.state.stored).map(([name, value]) => draw(`f.${name}`, value));
    const app = await serveForm(Everything, {
      timeZone: 'Europe/Berlin',
      tags: [<Fields key="1" />, <Button key="2">OK</Button>],
    });

    await assertProperty(
      fc.asyncProperty(values, languages, async (single, language) => {
        const stored = isList
          ? Object.fromEntries(Object.entries(single).map(([name, value]) => [name, [value]]))
          : single;
        app.state.stored = stored;
        const page = await createVisitor(app.url, { language }).open('/form');
        // The post must carry every value by itself, with no stored bean under it.
        app.state.stored = {};
        expect((await page.press('OK')).text).toBe('saved');
        expect(app.state.saved).toEqual(stored);
      }),
      40,
    );
  },
);

test('any text comes back as it was typed, when the page is parsed as a browser parses it', async () => {
  class Note {
    @Field() line;
    @Field() story;
    @Field(to.int) count;
    @Field(to.date) day;
    @Field(to.list(to.text, { separator: ',' })) words;
    @Field(to.secret) secret;
    @Field(to.int) fails;
  }
  const single = ['line', 'count', 'day', 'words'];
  const app = await serveForm(Note, {
    name: '',
    tags: [
      ...[...single, 'secret'].map((name) => <Text key={name} name={name} />),
      <Textarea key="story" name="story" />,
    ],
  });
  await assertProperty(
    fc.asyncProperty(anyText, async (text) => {
      const line = text.replaceAll('\n', '');
      const fields = {
        ...Object.fromEntries(single.map((name) => [name, line])),
        story: text.replaceAll('\n', '\r\n'),
      };
      const $ = await app.submit({ ...fields, secret: `hush${line}`, fails: 'x' });
      expect(single.map((name) => $(`[name=${name}]`).attr('value'))).toEqual(single.map(() => line));
      expect($('textarea').text()).toBe(text);
      expect($.html()).not.toContain('hush');
    }),
    150,
  );
});

const PIECES = [
  '[',
  ']',
  '.',
  '[]',
  '[0]',
  '__proto__',
  '[__proto__]',
  'constructor',
  '[constructor]',
  'prototype',
  'toString',
];
const names = fc.string({
  unit: fc.constantFrom(...PIECES, 'map', 'list', 'next', 'x', '_shown.', '_row.', '-1', 'length'),
  maxLength: 7,
});

test('the field-path reader takes any name, and gives no more text than it got', () => {
  assertProperty(
    fc.property(fc.oneof(names, fc.string({ unit: 'binary' })), (name) => {
      const parts = parseFieldPath(name);
      expect(parts.length).toBeGreaterThan(0);
      expect(parts.join('').length).toBeLessThanOrEqual(name.length);
    }),
    3000,
  );
  expect(parseFieldPath('[a]'.repeat(1e6), 16)).toHaveLength(17);
  expect(parseFieldPath('['.repeat(1e6))).toHaveLength(1);
});

test('no name and no JSON pollutes a prototype or fails the request', async () => {
  class Tree {
    @Field() x;
    @Field(to.map(to.map(to.bean(Tree)))) map;
    @Field(to.list(to.map(to.text))) list;
    @Field(to.bean(Tree), { optional: true }) next;
  }
  const app = await serveForm(Tree, { name: '' });
  const shared = [
    Object.prototype,
    Array.prototype,
    Function.prototype,
    Tree.prototype,
    Object,
    Object.prototype.toString,
  ];
  const before = shared.map(Reflect.ownKeys);
  const hasOwnPrototypes = (value) =>
    typeof value !== 'object' ||
    (shared.includes(Object.getPrototypeOf(value)) && Object.values(value).every(hasOwnPrototypes));
  const starts = fc.constantFrom('', 'map', 'map[a]', 'list[0]', 'next.');
  const json = fc.jsonValue({ maxDepth: 2 });
  const keys = fc.constantFrom('__proto__', 'constructor', 'prototype', 'map', 'list', 'next', 'x');

  await assertProperty(
    fc.asyncProperty(
      fc.array(fc.tuple(starts, names)),
      fc.array(keys, { minLength: 1, maxLength: 6 }),
      json,
      async (parts, path, leaf) => {
        const posted = await app.bind(parts.map((name) => [name.join(''), 'polluted']));
        const nested = await app.bind(
          path.reduceRight((inner, key) => ({ [key]: inner }), leaf),
          { by: 'json' },
        );
        expect([posted.bean, nested.bean].every(hasOwnPrototypes)).toBe(true);
        expect(shared.map(Reflect.ownKeys)).toEqual(before);
      },
    ),
    150,
  );
});
