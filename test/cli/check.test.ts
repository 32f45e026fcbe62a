import { expect, test } from 'vitest';
import { compiledApp } from './sample-app.js';

/** Checks an app with these message files, given by the end of their names, and the controller `Shop`. */
function check(messages, { code = '@Controller() class Shop {}', locales = '', options = '', args = [] } = {}) {
  const files = Object.entries(messages).map(([end, text]) => [`locales/messages${end}.properties`, text]);
  const server = `
    import { IsEmail } from 'class-validator';
    import { Body, Check, Controller, Cookie, Data, Field, formbean, Get, Header } from 'formbean';
    import { Param, PathParam, Post, Required, to, Valid } from 'formbean';
    const onError = () => null;
    ${code}
    formbean({ controllers: [new Shop()], locales: { directory: 'locales', ${locales} }, ${options} });`;
  const result = compiledApp(server, Object.fromEntries(files)).formbean('check', ...args);
  const lines = result.lines.map((line) => line.replace(/^locales.messages/, ''));
  return { ...result, lines, keys: lines.slice(0, -1).map((line) => /'(.*?)'/.exec(line)[1]) };
}

const orderForm = `
  class Line { @Field() itemName; }
  class Order {
    @Field(to.oneOf(['small', 'large'])) size;
    @Field(to.oneOf([1, 2])) count;
    @Field(to.boolean) gift;
    @Field(to.list(to.bean(Line))) lines;
  }
  @Controller() class Shop { @Post(['/a', '/b'], { onError }) save(@Valid(Order, 'order') order) {} }`;

test('A key that only one language has is reported with the file that lacks it', () => {
  expect(check({ '': 'both=a\nhello=Hello', _de: 'both=b\nbye=Tschüss' })).toMatchObject({
    status: 1,
    lines: [
      ".properties: 'bye' is missing. messages_de.properties:2 has it.",
      "_de.properties: 'hello' is missing. messages.properties:2 has it.",
      '2 problems in the messages for en, de.',
    ],
  });
});

test('Labels and option texts are reported once, and not for the fallback language', () => {
  expect(check({ _de: 'order.count=Anzahl\norder.size.small=Klein' }, { code: orderForm }).lines).toEqual([
    "_de.properties: 'order.size' is missing. It is the label of Order.size.",
    "_de.properties: 'order.size.large' is missing. It is an option of Order.size.",
    "_de.properties: 'order.gift' is missing. It is the label of Order.gift.",
    "_de.properties: 'order.lines' is missing. It is the label of Order.lines.",
    "_de.properties: 'order.lines.itemName' is missing. It is the label of Line.itemName.",
    '5 problems in the messages for en, de.',
  ]);
});

test('--ignore leaves out a key, or many by a wildcard', () => {
  const args = ['--ignore', 'order.size.*', '--ignore', 'order.lines'];
  expect(check({ _de: 'order.count=Anzahl\norder.gift=Geschenk' }, { code: orderForm, args }).keys).toEqual([
    'order.size',
    'order.lines.itemName',
  ]);
});

test('A label may go by the property or by the name in the request', () => {
  const code = `
    class Name { @Field() firstName; @Field() lastName; }
    @Controller() class Shop { @Post('/') save(@Valid(Name) name) {} }`;
  const result = check({ _de: 'firstName=Vorname\nlast_name=Nachname' }, { code, options: "naming: 'snake_case'" });
  expect(result).toMatchObject({ status: 0, lines: ['No problems in the messages for en, de.'] });
});

test('Only what a page would label needs a label', () => {
  const code = `
    class Item { @Field() title; }
    class Row { @Field() code; @Field() revision; @Field() id; @Field() note; }
    const data = { describe: () => ({ id: 'code', idType: to.text, version: 'revision' }) };
    @Controller() class Shop {
      @Get('/{key}') show(@PathParam('key') a, @Header('x-a') b, @Cookie('c') c, @Required() @Param('page') d) {}
      @Post('/body') body(@Body(to.bean(Item)) item) {}
      @Post('/api', { consumes: 'application/json' }) api(@Valid(Item, 'api') item) {}
      @Post('/row', { onError }) row(@Data(Row, 'row') row) {}
      @Post('/login', { onError }) login(@Param('next') next, @Required() @Param('user') user) {}
    }`;
  expect(check({ _de: '' }, { code, options: 'data' }).keys).toEqual(['row.note', 'user']);
});

test('A key that a rule or a converter names must be in every language, and plain text in none', () => {
  const code = `
    class Pet {
      @Field() @Required({ message: 'pet.nameless' }) @IsEmail({}, { message: 'pet.noMail' }) id;
      @Required({ message: 'Give it a home.' }) @Check({ is: /a/, message: 'pet.homeless' }) get home() {}
    }
    const tag = to.custom({ parse: String, message: 'pet.badTag' });
    @Controller() class Shop { @Post('/') save(@Valid(Pet) pet, @Header('tag', tag) header) {} }`;
  const known = 'pet.noMail=a\npet.homeless=b\npet.badTag=c';
  expect(check({ '': known, _de: 'pet.nameless=d' }, { code }).lines.slice(0, -1)).toEqual([
    ".properties: 'pet.nameless' is missing. It is named by a rule of Pet.id.",
    "_de.properties: 'pet.noMail' is missing. It is named by a rule of Pet.id.",
    "_de.properties: 'pet.badTag' is missing. It is named by a rule of Shop.save.",
    "_de.properties: 'pet.homeless' is missing. It is named by a rule of Pet.home.",
  ]);
});

test('A regional file may leave to its language whatever it does not change', () => {
  const messages = { '': 'a=1\nb=2\nc=3', _en_GB: 'a=1', _de: 'a=1\nb=2', _de_AT: 'a=1' };
  expect(check(messages).lines).toEqual([
    "_de.properties: 'c' is missing. messages.properties:3 has it.",
    expect.stringMatching(/^1 problem /),
  ]);
});

test('Another region or script fills no gaps, and a supported language needs a file', () => {
  const messages = { '': 'a=1', _pt_BR: 'a=1', _pt_PT: '', _zh_Hant: 'a=1' };
  const { lines } = check(messages, { locales: "supported: ['pt-BR', 'pt-PT', 'zh-Hans']" });
  expect(lines.slice(0, -1).map((line) => line.split(':')[0])).toEqual(['_pt_PT.properties', '_zh_Hans.properties']);
});

test('One language may reword a built-in message or word a field’s rule for itself, but a hint is for all', () => {
  const code = "class Pet { @Field() name; } @Controller() class Shop { @Post('/') save(@Valid(Pet) pet) {} }";
  const german = 'name=Name\nname.required=Name fehlt\nname.hint=Kurz\nvalidation.error.int=Keine Zahl';
  expect(check({ '': 'form.submit=Go', _de: german }, { code }).keys).toEqual(['name.hint']);
});

test.each([
  ['beside the fallback', '_it', ''],
  ['as the fallback', '', "fallback: 'it'"],
])('A language that formbean does not ship needs every built-in key, %s', (_where, end, locales) => {
  const { lines, keys } = check({ [end]: 'form.yes=Sì\nvalidation.error.min={0} è troppo basso' }, { locales });
  expect(keys).not.toContain('form.yes');
  expect(lines).toContain(`${end}.properties: 'form.no' is missing. formbean has no built-in text for it in 'it'.`);
  expect(lines).toContain(`${end}.properties:2: 'validation.error.min' has {0}, but the built-in English has {0} {2}.`);
});

test('Messages must use the same arguments in every language, in any order or style', () => {
  const messages = {
    '': 'a={0} of {1}\nb={0} files\nc=Hello {0}',
    _de: 'a={1}: {0}\nb={0, plural, one {# Datei} other {# Dateien}}\nc=Hallo',
    _de_CH: 'b={1}',
  };
  expect(check(messages).lines.slice(0, -1)).toEqual([
    "_de.properties:3: 'c' has no arguments, but messages.properties:3 has {0}.",
    "_de_CH.properties:1: 'b' has {1}, but messages.properties:2 has {0}.",
  ]);
});

test('A broken message is named by file, line and key', () => {
  expect(check({ _de: 'a=1\nb={0' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/messages_de\.properties:2: the message 'b' .*\n$/),
  });
});

test('Routers that share their files do not report one another’s labels', () => {
  const code = `${orderForm}; formbean({ controllers: [], locales: { directory: 'locales' } });`;
  const args = ['--ignore', 'order.l*', '--ignore', 'order.size*'];
  expect(check({ '': 'a=1', _de: 'order.gift=Geschenk\norder.count=Anzahl' }, { code, args }).keys).toEqual(['a']);
});
