import { IsEmail, IsOptional, IsUrl, ValidateIf } from 'class-validator';
import { DecimalMin, Field, Max, Min, Pattern, Required, Size, Step, to } from 'formbean';
import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { inBothBrowsers, named, submit } from '../support/both-browsers.js';
import { serveEditor } from './edit-app.js';

const at = (iso) => new Date(`${iso}Z`);
const shouted = to.custom({ parse: (text) => text.toUpperCase() });

// The server takes `typed`, or else `stored` untouched. The browser must still refuse `wrong`.
const CASES = {
  bareHost: { rules: [IsUrl()], typed: 'example.com' },
  url: { type: to.url, rules: [Pattern(/^https:.*$/)], typed: 'example.com' },
  accent: { rules: [IsEmail()], typed: 'zoë@example.com' },
  pastedEmail: { type: to.email, rules: [Size({ max: 15 })], typed: 'Ada <ada@example.com>' },
  spaces: { rules: [Pattern(/^\d{3}$/)], typed: ' 123 \u200b', wrong: '12' },
  onlySpaces: { rules: [Pattern(/^\d{3}$/)], typed: ' ' },
  optional: { rules: [IsOptional(), Pattern(/^\d{3}$/)], typed: '', wrong: '12' },
  skipped: { rules: [ValidateIf(() => false), Pattern(/^\d{3}$/), Size({ min: 5 })], typed: 'abc' },
  skippedBound: { type: to.int, as: 'number', rules: [ValidateIf(() => false), Min(5)], typed: '1' },
  grouped: { type: to.int, rules: [Pattern(/^\d{4}$/)], typed: '1,500' },
  rewritten: { type: shouted, rules: [Pattern(/^[A-Z]+$/)], typed: 'abc' },
  amount: { type: to.money('USD'), rules: [Size({ max: 4 })], typed: '$1,500' },
  seconds: { type: to.time, stored: '09:05:07' },
  otherSeconds: { type: to.time, rules: [Min('09:00')], stored: '09:05:07', typed: '10:00:30', wrong: '08:00' },
  milliseconds: { type: to.dateTime, stored: at('2024-06-15T14:00:07.123') },
  lastDay: { type: to.date, rules: [Max('2024-06-15')], typed: '2024-06-15', wrong: '2024-06-16' },
  fraction: { type: to.decimal, as: 'number', rules: [Min(1)], typed: '1.125', wrong: '0.5' },
  percent: { type: to.percent, as: 'number', rules: [Max(1)], typed: '99.5', wrong: '101' },
  textAsNumber: { as: 'number', typed: '1.5' },
  fractionalMin: { type: to.int, as: 'number', rules: [DecimalMin('0.5')], typed: '2', wrong: '0' },
  onStep: { type: to.int, as: 'number', rules: [Step(5)], stored: 15, typed: '10', wrong: '7' },
  offStep: { type: to.int, as: 'number', rules: [Step(5)], stored: 7, typed: '10' },
  stepFromMin: { type: to.int, as: 'number', rules: [Min(1), Step(5)], stored: 7, typed: '11', wrong: '10' },
  required: { rules: [Required()], typed: 'x', wrong: '' },
};

class Rules {
  @Field(to.list(to.text)) @Required() names;
}
for (const [name, { type, rules = [] }] of Object.entries(CASES)) {
  for (const decorate of [Field(type), ...rules]) decorate(Rules.prototype, name);
}

const tags = [
  ...Object.entries(CASES).map(([name, { as }]) => <Text key={name} name={`f.${name}`} type={as} />),
  <Text key="first" name="f.names" />,
  <Text key="second" name="f.names" value="Ada" />,
];
const values = Object.fromEntries(Object.entries(CASES).map(([name, { stored }]) => [name, stored]));

/** Enters one of each case's texts, and gives the names of the inputs that the browser refuses or cuts short. */
async function refusedOf(tab, which) {
  const texts = Object.entries(CASES).flatMap(([name, each]) =>
    which in each ? [[named(`f.${name}`), each[which]]] : [],
  );
  return tab.evaluate((entries) => {
    const cut = entries.flatMap(([selector, text]) => {
      const input = document.querySelector(selector);
      input.value = input.type === 'text' ? '' : text;
      input.focus();
      // Lengths are checked only after an edit, which setting the value is not.
      if (input.type === 'text') document.execCommand('insertText', false, text);
      return input.value === text ? [] : input.name;
    });
    return [...cut, ...[...document.querySelectorAll('input:invalid')].map(({ name }) => name)];
  }, texts);
}

inBothBrowsers((open) => {
  test('with browserValidation the browser refuses wrong text, and none that the server takes', async () => {
    const app = await serveEditor(Rules, tags, { values, form: { browserValidation: true } });
    const tab = await open(app.form);
    expect(await refusedOf(tab, 'wrong')).toEqual(
      Object.keys(CASES).flatMap((name) => ('wrong' in CASES[name] ? `f.${name}` : [])),
    );
    expect(await refusedOf(tab, 'typed')).toEqual([]);
    await submit(tab);
    expect(app.state.saved).toMatchObject({ spaces: '123', grouped: 1500, seconds: '09:05:07', names: ['Ada'] });
  });
});
