import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArgumentWriter } from '../../framework/i18n/argument-writer.js';
import { compileMessage } from '../../framework/i18n/compile-message.js';
import { Locales } from '../../framework/i18n/locales.js';
import { argumentNumbers, parseMessage } from '../../framework/i18n/message-syntax.js';
import { SetupError } from '../../framework/setup-error.js';
import { assertProperty } from '../support/properties.js';
import { localesWith } from './locale-files.js';

const entry = (text) => ({ key: 'k', text, file: 'm.properties', line: 7 });
const draw = (text, args, tag = 'en') =>
  compileMessage(parseMessage(entry(text)), tag, new ArgumentWriter(tag, 'Asia/Tokyo'))(args).replace(/\s/g, ' ');
const evening = new Date('2024-03-27T18:30:00Z');

describe('apostrophes and braces', () => {
  test.each([
    ["L'âge minimum est {0}", "L'âge minimum est 2"],
    ["l'{0}", "l'2"],
    ["l'{0} et d'{0}", "l'2 et d'2"],
    ["''{0}''", "'2'"],
    ["'{0}'", "'2'"],
    ["it''s", "it's"],
    ["'{'0'}' is {0}", '{0} is 2'],
    ["'{{'{0}'}}' '{}'", '{{2}} {}'],
    ["{0, plural, other {l'# '#' d'}}", "l'2 # d'"],
    ["# '#' }", "# '#' }"],
    ['$t(other) <b>&', '$t(other) <b>&'],
  ])('%s is drawn as %s', (text, expected) => {
    expect(draw(text, [2])).toBe(expected);
  });

  test.each(["D'Arc & Sons <b>", '{1}', "''", '$&', '#', '\uFDD0'])('the argument %s is never a template', (value) => {
    expect(draw('{0, plural, other {{0}}}', [value, 'x'])).toBe(value);
    expect(new Locales({}, 'UTC').fallback.text('{0}', [value, 'x'])).toBe(value);
  });
});

describe('arguments', () => {
  test.each([
    ['{0}', 12345, 'en', '12345'],
    ['{0}', -12345.5, 'de', '-12345,5'],
    ['{0}', 12345.5, 'de-CH', '12345.5'],
    ['{0}', 1.5, 'ar-EG', '1.5'],
    ['{0}', 1e-7, 'de', '0,0000001'],
    ['{0}', 1e21, 'en', '1000000000000000000000'],
    ['{0}', 9007199254740993n, 'en', '9007199254740993'],
    ['{0}', '1.50', 'de', '1.50'],
    ['{0}', ['a', 1], 'en', 'a, 1'],
    ['{0}', evening, 'de', '28.03.2024, 03:30'],
    ['[{0}{1}]', null, 'en', '[]'],
    ['[{0}]', new Date(Number.NaN), 'en', '[]'],
    ['[{0}]', Object.create(null), 'en', '[]'],
    ['{0, number}', 12345, 'en', '12,345'],
    ['{0, number}', 0.0001, 'de', '0,0001'],
    ['{0,number}', '9007199254740993.5', 'en', '9,007,199,254,740,993.5'],
    ['{0, number}', 'abc', 'en', 'abc'],
    ['{0, number, integer}', 1234.6, 'de', '1.235'],
    ['{0, number, percent}', 0.25, 'en', '25%'],
    ['{0, number, ::currency/EUR}', 5, 'de', '5,00 €'],
    ['{0,number,#}', 12345, 'en', '12345'],
    ['{0,number,#,##0.00}', 1234.5, 'de', '1.234,50'],
    ['{0, date, long}', evening, 'en-GB', '28 March 2024'],
    ['{0, date}', '1990-06-15', 'de', '15.06.1990'],
    ['{0, time, short}', evening, 'de', '03:30'],
    ['{0, time, short}', '14:30', 'en-US', '2:30 PM'],
    ['{0, select, a {A} other {?}}', 'a', 'en', 'A'],
    ['{0, select, true {on} other {off}}', true, 'en', 'on'],
    ['{0, select, a {A} other {?}}', 'constructor', 'en', '?'],
    ['{0, selectordinal, one {#st} two {#nd} other {#th}}', 22, 'en', '22nd'],
    ['{0, plural, =0 {none} one {# file} other {# files}}', 0, 'en', 'none'],
    ['{0, plural, one {# file} other {# files}}', 1n, 'en', '1 file'],
    ['{0, plural, one {# file} other {# files}}', '1', 'en', '1 file'],
    ['{0, plural, one {# file} other {# files}}', 1200, 'en', '1,200 files'],
    ['{0, plural, =0 {none} other {some}}', null, 'en', 'some'],
    ['{0, plural, offset:1 one {you and # other} other {you and # others}}', 2, 'en', 'you and 1 other'],
    ['{0, plural, few {{1, select, other {# pliki}}} other {x}}', 3, 'pl', '3 pliki'],
  ])('%s draws %o in %s as %s', (text, value, tag, expected) => {
    expect(draw(text, [value], tag)).toBe(expected);
  });

  test('a message from the fallback keeps its own plural forms', () => {
    const files = {
      'messages.properties': 'n={0, plural, one {# file} other {# files}}',
      'messages_ja.properties': '',
    };
    expect(localesWith(files).choose('ja').text('n', [1])).toBe('1 file');
  });

  test('the arguments that a message uses are listed, however deep', () => {
    expect(argumentNumbers(entry("{10} '{'1'}' {2, plural, one {{0, date}} other {# {10}}}"))).toEqual([0, 2, 10]);
  });
});

describe('plain text', () => {
  const locale = new Locales({ fallback: 'de' }, 'UTC').fallback;

  test('arguments are filled in and all else stays as written', () => {
    expect(locale.text("l'{0} ''{1}'' {2} {x} {0, number} {", [1.5, null])).toBe("l'1,5 '''' {2} {x} {0, number} {");
    expect(locale.text('{0}')).toBe('{0}');
  });

  test('no text or argument makes it throw', () => {
    const text = fc.oneof(fc.string({ unit: fc.constantFrom(..."{}01',") }), fc.constant('validation.error.minLength'));
    const value = fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, withObjectString: true });
    assertProperty(fc.property(text, fc.array(value), (source, args) => typeof locale.text(source, args) === 'string'));
  });
});

describe('broken messages', () => {
  test.each([
    ['Hello {0', 'unclosed brace'],
    ['Hello {', 'opens no argument'],
    ['Hello {}', 'opens no argument'],
    ['{0, plural, other {x}', 'unclosed brace'],
    ['Hello {name}', 'arguments are numbered'],
    ['Hello {{0}}', 'opens no argument'],
    ['{0, plural, one {x}}', "no 'other' case"],
    ['{0, plural, single {x} other {y}}', "case 'single'"],
    ['{0,choice,0#none|1#one}', "type 'choice'"],
    ['{0, number, currency}', '::currency/EUR'],
    ['{0, date, yyyy}', 'short, medium, long or full'],
    [`${'{0,select,other{'.repeat(30)}${'}}'.repeat(30)}`, 'nested'],
  ])('%s is refused with its place and the fix', (text, advice) => {
    expect(() => draw(text, [])).toThrow("m.properties:7: the message 'k'");
    expect(() => draw(text, [])).toThrow(advice);
  });

  test('any text compiles to a message that draws, or gives a SetupError', () => {
    const pieces = ['{0', '{1,plural,', '{0,select,', 'other{', 'one{', '=1{', 'offset:1 ', ',number', ',date', '}}'];
    const text = fc.string({ unit: fc.constantFrom(...pieces, ..."{}}}'#,.0% x\n"), maxLength: 12 });
    const args = fc.array(fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true }), { maxLength: 2 });
    assertProperty(
      fc.property(fc.oneof(text, fc.string({ unit: 'binary' })), args, (source, values) => {
        try {
          draw(source, values);
        } catch (error) {
          expect(error).toBeInstanceOf(SetupError);
        }
      }),
      5000,
    );
  });

  test('nesting deep enough to fill the stack is still a SetupError', () => {
    expect(() => draw('{0,select,other{'.repeat(50_000), [])).toThrow(SetupError);
  });
});
