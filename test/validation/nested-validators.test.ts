import { ValidateIf } from 'class-validator';
import { CheckBean, Field, to } from 'formbean';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Span {
  @Field(to.int) from;
  @Field(to.int, { name: 'until' }) to;
}
class Trip {
  @Field(to.int) to;
  @Field(to.bean(Span), { optional: true }) stay;
  @Field(to.list(to.bean(Span))) legs;
  @Field(to.map(to.bean(Span))) byCity;
  @Field(to.bean(Span)) @ValidateIf((trip) => trip.to === 1) extra;
}

function validatorWith(options, message = 'Too early') {
  @CheckBean(Span, options)
  class SpanValidator {
    async validate(span, errors) {
      if (span.to < span.from) errors.addField('to', message);
    }
  }
  return new SpanValidator();
}

const backwards = (...names) => names.map((name) => `${name}.from=2&${name}.until=1`).join('&');
const errorsOf = async (beanClass, validators, fields) =>
  (await (await serveForm(beanClass, { validators })).bind(fields)).errors;

test('a validator with nested runs for a nested bean, each row and each entry, and names their fields', async () => {
  const fields = `f.legs[0].from=1&${backwards('f.stay', 'f.legs[1]', 'f.byCity[rome]')}`;
  expect(await errorsOf(Trip, [validatorWith({ nested: true })], fields)).toEqual({
    'f.stay.until': ['Too early'],
    'f.legs[1].until': ['Too early'],
    'f.byCity[rome].until': ['Too early'],
  });
});

test('it does not run for a bean that is left out or whose rules are off', async () => {
  const validators = [validatorWith({ nested: true })];
  expect(await errorsOf(Trip, validators, backwards('f.extra'))).toEqual({});
  expect(await errorsOf(Trip, validators, `f.to=1&${backwards('f.extra')}`)).toEqual({
    'f.extra.until': ['Too early'],
  });
});

test("it runs once for a handler's own bean", async () => {
  expect(await errorsOf(Span, [validatorWith({ nested: true })], backwards('f'))).toEqual({ 'f.until': ['Too early'] });
});

test('one without the option, or for another route, stays out of nested beans whatever its weight', async () => {
  const others = [validatorWith({ weight: 9 }, 'Plain'), validatorWith({ nested: true, on: '/form' }, 'Elsewhere')];
  expect(await errorsOf(Trip, others, backwards('f.stay'))).toEqual({});
  expect(await errorsOf(Trip, [...others, validatorWith({ nested: true })], backwards('f.stay'))).toEqual({
    'f.stay.until': ['Too early'],
  });
});
