import * as classValidator from 'class-validator';
import fc from 'fast-check';
import { Field, to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { LANGUAGES, serveForm } from '../support/form-app.js';
import { assertProperty } from '../support/properties.js';
import { SAMPLES } from './class-validator-samples.js';

const library = { ...classValidator };
const NO_DECORATORS = ['MetadataStorage', 'ValidationError', 'ValidationTypes', 'Validator'];
// These say how rules apply, and have tests of their own.
const STRUCTURAL = [
  'Allow',
  'IsOptional',
  'Validate',
  'ValidateBy',
  'ValidateIf',
  'ValidateNested',
  'ValidatePromise',
  'ValidatorConstraint',
];

test('there is a sample for every decorator that class-validator exports', () => {
  const exported = Object.keys(library).filter((name) => /^[A-Z]/.test(name) && typeof library[name] === 'function');
  expect([...Object.keys(SAMPLES), ...STRUCTURAL, ...NO_DECORATORS].sort()).toEqual(exported.sort());
});

// One converter for values of every type, so that each constraint can be given each value.
const revive = ({ date, value }) => (date ? new Date(value) : value);
const anything = to.custom({ parse: (typed) => revive(JSON.parse(typed)) });
const encode = (value) => (value === undefined ? '' : JSON.stringify({ date: value instanceof Date, value }));

class Everything {}
for (const [name, [args]] of Object.entries(SAMPLES)) {
  Field(anything)(Everything.prototype, name);
  library[name](...args)(Everything.prototype, name);
}
const names = Object.keys(SAMPLES);
const app = await serveForm(Everything, { name: '', messages: { '': names.map((name) => `${name}=§`).join('\n') } });
const send = (valueFor, language = 'en') =>
  app.bind(
    names.map((name) => [name, encode(valueFor(name))]),
    { language },
  );
const theirVerdicts = (bean) => classValidator.validateSync(bean).map(({ property }) => property);

test('each constraint takes its good sample and refuses its bad one', async () => {
  expect((await send((name) => SAMPLES[name][1])).errors).toEqual({});
  expect(Object.keys((await send((name) => SAMPLES[name][2])).errors)).toEqual(names);
});

test("each is known as class-validator's own, so none shows that library's English message", async () => {
  const { bean, errors } = await send((name) => SAMPLES[name][2]);
  const theirs = classValidator
    .validateSync(bean)
    .flatMap(({ property, constraints }) => Object.values(constraints).map((text) => text.replace(property, '§')));
  expect(
    Object.values(errors)
      .flat()
      .filter((text) => theirs.includes(text)),
  ).toEqual([]);
});

test("for any value, the verdicts are class-validator's own", async () => {
  const samples = Object.values(SAMPLES)
    .flatMap(([, good, bad]) => [good, bad])
    .filter((value) => value !== undefined);
  const agrees = async (value) => {
    const { bean, errors } = await send(() => value);
    expect(Object.keys(errors)).toEqual(theirVerdicts(bean));
  };
  for (const value of new Set(samples)) await agrees(value);
  const values = fc.oneof(
    fc.string({ minLength: 1, unit: 'binary' }),
    fc.string({ minLength: 1 }),
    fc.integer(),
    fc.boolean(),
    fc.array(fc.string()),
  );
  await assertProperty(fc.asyncProperty(values, agrees), 100);
});

test('unlike in class-validator, a field with no value fails only the constraints that demand one', async () => {
  expect(Object.keys((await app.bind('')).errors)).toEqual([
    'ArrayNotEmpty',
    'IsDefined',
    'IsNotEmpty',
    'IsNotEmptyObject',
  ]);
});

const { errors: english } = await send((name) => SAMPLES[name][2]);

describe.each(LANGUAGES)('in %s', (language) => {
  test('every constraint has a whole message with the label, and none is left in English', async () => {
    const { errors } = await send((name) => SAMPLES[name][2], language);
    for (const name of names) {
      const [message] = errors[name];
      expect(message, name).toContain('§');
      expect(message, name).not.toMatch(/[{}$]|undefined|NaN|\[object|validation\.| {2}| \.$/);
      if (language !== 'en') expect(message, name).not.toMatch(/\b(must|should|is|be|the)\b/);
    }
  });
});

test.each([
  ['IsEmail', '§ must be an email address, like name@example.com.'],
  ['IsUrl', '§ must be a web address, like https://example.com.'],
  ['IsNotEmpty', '§ is required.'],
  ['Length', '§ must be at most 3 characters long.'],
  ['MinLength', '§ must be at least 2 characters long.'],
  ['Min', '§ must be 5 or more.'],
  ['IsPositive', '§ must be more than 0.'],
  ['IsDivisibleBy', '§ must be a multiple of 3.'],
  ['MaxDate', expect.stringMatching(/^§ must be Jan 1, 2024.* or earlier\.$/)],
  ['ArrayMinSize', '§ must have at least 2 entries.'],
  ['IsIn', '§ must be one of the choices offered.'],
  ['IsMongoId', '§ is not in a form that can be accepted. Check it and try again.'],
])('%s says %j', (name, message) => {
  expect(english[name]).toEqual([message]);
});
