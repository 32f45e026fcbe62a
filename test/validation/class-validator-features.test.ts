import {
  Allow,
  IsEmail,
  IsNotEmpty,
  IsOptional,
  Min,
  MinLength,
  registerDecorator,
  Validate,
  ValidateBy,
  ValidateIf,
  ValidateNested,
  ValidatePromise,
  ValidatorConstraint,
  validate,
} from 'class-validator';
import fc from 'fast-check';
import { Field, Size, to } from 'formbean';
import { expect, test, vi } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { assertProperty } from '../support/properties.js';

@ValidatorConstraint({ name: 'repeats' })
class Repeats {
  validate(value, { object, constraints }) {
    return value === object[constraints[0]];
  }
  defaultMessage() {
    return '$property of $target must repeat $constraint1, not $value';
  }
}

@ValidatorConstraint({ name: 'unique', async: true })
class IsFree {
  static asked = [];
  async validate(value) {
    IsFree.asked.push(value);
    return value !== 'taken';
  }
  defaultMessage({ value }) {
    return `${value} is taken`;
  }
}

const errorsOf = async (beanClass, fields, options = {}, setting = {}) =>
  (await (await serveForm(beanClass, { name: '', ...setting })).bind(fields, options)).errors;

test('conditional, nested, per-item, custom and async rules agree with class-validator', async () => {
  class Row {
    @Field(to.int) @Min(1) qty;
  }
  class Order {
    @Field(to.boolean) @Allow() byMail;
    @Field() @ValidateIf((order) => order.byMail) @IsEmail() email;
    @Field() @MinLength(3, { validateIf: (order) => !order.byMail }) phone;
    @Field() @IsOptional() @IsNotEmpty() @MinLength(3) note;
    @Field(to.list(to.text)) @MinLength(2, { each: true }) tags;
    @Field(to.list(to.bean(Row))) @ValidateNested({ each: true }) rows;
    @Field(to.bean(Row)) @ValidateIf((order) => order.byMail) @ValidateNested() extra;
    @Field() @Validate(Repeats, ['phone']) again;
    @Field() @ValidatePromise() @Validate(IsFree) user;
    @Field() @ValidateBy({ name: 'odd', validator: { validate: (value) => value.length % 2 === 1 } }) odd;
    @MinLength(2, { each: true }) get both() {
      return [this.email, this.phone];
    }
  }
  const app = await serveForm(Order, { name: '' });
  const word = fc.constantFrom('a', 'ab', 'abc', 'taken', 'ada@example.com');
  const row = fc.record({ qty: fc.nat(2) });
  const words = Object.fromEntries(['email', 'phone', 'again', 'user', 'odd'].map((name) => [name, word]));
  const orders = fc.record({
    ...words,
    byMail: fc.boolean(),
    note: fc.option(word),
    tags: fc.array(word),
    rows: fc.array(row),
    extra: row,
  });
  await assertProperty(
    fc.asyncProperty(orders, async (order) => {
      const { bean, errors } = await app.bind(order, { by: 'json' });
      const ours = new Set(Object.keys(errors).map((name) => /^\w+/.exec(name)[0]));
      expect(ours).toEqual(new Set((await validate(bean)).map(({ property }) => property)));
    }),
    150,
  );
});

test('a rule on each item reports the index or the key', async () => {
  class Mail {
    @Field(to.list(to.text)) @IsEmail({}, { each: true }) copies;
    @Field(to.map(to.text)) @Size({ min: 2, each: true }) names;
  }
  const errors = await errorsOf(Mail, 'copies=ada@example.com&copies=x&names[de]=a&names[en]=ab');
  expect(Object.keys(errors)).toEqual(['copies[1]', 'names[de]']);
});

class Signup {
  @Field() @Validate(IsFree) @MinLength(3) user;
  @Field() @Validate(Repeats, ['user']) again;
  @Field(to.list(to.text)) @Size({ max: 2 }) @Validate(IsFree, { each: true }) aliases;
}

test('an async rule is skipped for a field that is blank or has an error, wherever it is written', async () => {
  IsFree.asked = [];
  expect(await errorsOf(Signup, 'user=')).toEqual({});
  expect(Object.keys(await errorsOf(Signup, 'user=ab&aliases=a&aliases=b&aliases=c'))).toEqual(['user', 'aliases']);
  expect(IsFree.asked).toEqual([]);
});

test("an async rule's error keeps its field's place in the order", async () => {
  expect(Object.keys(await errorsOf(Signup, 'user=taken&again=x&aliases=a&aliases=taken'))).toEqual([
    'user',
    'again',
    'aliases[1]',
  ]);
});

test('a rule that turns out to be async counts as one, and the first request is like the later ones', async () => {
  const isFree = vi.fn(() => Promise.resolve(false));
  class Account {
    @Field() @MinLength(3) user;
  }
  registerDecorator({ target: Account, propertyName: 'user', validator: { validate: isFree } });
  const app = await serveForm(Account, { name: '' });
  for (const _twice of [1, 2]) {
    expect((await app.bind('user=ab')).errors.user).toEqual(['User must be at least 3 characters long.']);
    expect(isFree).toHaveBeenCalledOnce();
    isFree.mockClear();
  }
  expect((await app.bind('user=abc')).errors.user).toHaveLength(1);
  expect(isFree).toHaveBeenCalledOnce();
});

test("a custom constraint's own text is used in the fallback language, even under a built-in rule's name", async () => {
  expect(await errorsOf(Signup, 'user=taken&again={0}$value')).toEqual({
    user: ['taken is taken'],
    again: ['Again of Signup must repeat user, not {0}$value'],
  });
});

test("in another language it is the app's message, or else the general one", async () => {
  const messages = { _de: 'validation.error.unique={1} ist vergeben.' };
  expect(await errorsOf(Signup, 'user=taken&again=x', { language: 'de' }, { messages })).toEqual({
    user: ['taken ist vergeben.'],
    again: [expect.stringMatching(/^Das Feld „Again“/)],
  });
});

test("a message function's text never reads a visitor's value as a template, and never gets a secret", async () => {
  const message = ({ value }) => `“${value}” is short`;
  class Login {
    @Field() @MinLength(20, { message }) user;
    @Field(to.secret) @MinLength(20, { message }) password;
    @Field(to.list(to.secret)) @MinLength(20, { message, each: true }) codes;
  }
  expect(await errorsOf(Login, 'user={0} $property&password=hush&codes=hush')).toEqual({
    user: ['“{0} $property” is short'],
    password: ['“” is short'],
    'codes[0]': ['“” is short'],
  });
});
