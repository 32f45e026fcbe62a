import { buildMessage, IsNotEmpty, IsOptional, Matches, MinLength, ValidateBy } from 'class-validator';
import { Field, On, Pattern, Required, Size, to } from 'formbean';
import { describe, expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

const errorsOf = async (beanClass, fields, options = {}, setting = {}) =>
  (await (await serveForm(beanClass, { name: '', ...setting })).bind(fields, options)).errors;

describe("a parent's @IsOptional", () => {
  class Address {
    @Field() city;
  }
  class Draft {
    @Field() @IsOptional() @MinLength(3) title;
    @Field() @IsOptional() summary;
    @Field() @IsOptional() note;
    @Field(to.bean(Address)) @IsOptional() address;
  }
  class Final extends Draft {
    @Required() title;
    @IsNotEmpty() summary;
    @Required() @On('/form') note;
    @Required() address;
  }
  class Relaxed extends Final {
    @IsOptional() title;
  }

  test('gives way to a subclass that demands a value, where that rule is in force', async () => {
    expect(await errorsOf(Draft, 'title=')).toEqual({});
    expect(Object.keys(await errorsOf(Final, 'title=&address.city='))).toEqual(['title', 'summary', 'address']);
  });

  test('holds again where a further subclass repeats it', async () => {
    expect(await errorsOf(Relaxed, 'title=&summary=a&address.city=b')).toEqual({});
  });
});

describe.each(['matches', 'min', 'isStrongPassword', 'isNotEmpty', 'isEmail'])(
  "an app's constraint named %s",
  (name) => {
    class Code {
      @Field()
      @ValidateBy({
        name,
        constraints: ['(other'],
        validator: { validate: () => false, defaultMessage: buildMessage(() => '$property is not ours') },
      })
      code;
    }

    test('keeps its own message, and does not run for a blank', async () => {
      expect(await errorsOf(Code, 'code=a')).toEqual({ code: ['Code is not ours'] });
      expect(await errorsOf(Code, 'code=')).toEqual({});
    });
  },
);

test.each([
  String.raw`must match ^\d{3}$`,
  String.raw`must match \d{2}-\w{1}`,
  'two letters: [a-z]{2}',
  'like ^.{2}x{1}$',
  'like (a|b){2}',
  'like a{3}',
])('the message %j is shown as written', async (message) => {
  class Code {
    @Field() @Matches(/^\d{3}$/, { message }) a;
    @Field() @Matches(/^\d{3}$/, { message: () => message }) b;
    @Field() @Pattern(/^\d{3}$/, { message }) c;
    @Field() @Size({ min: 3, message }) d;
  }
  expect(Object.values(await errorsOf(Code, 'a=x&b=x&c=x&d=x')).flat()).toEqual(Array(4).fill(message));
});

test('placeholders beside a quoted expression are still filled', async () => {
  class Code {
    @Field() @Size({ min: 3, message: String.raw`[Note]{0}: ^\d{3}$ needs {2}, not "{1}"` }) code;
  }
  expect(await errorsOf(Code, 'code=x')).toEqual({ code: [String.raw`[Note]Code: ^\d{3}$ needs 3, not "x"`] });
});

describe('the cause of unreadable text', () => {
  class Person {
    @Field(to.date) born;
    @Field(to.decimal) pay;
    @Field(to.money('JPY')) fee;
  }

  test("is named in the visitor's language", async () => {
    expect(await errorsOf(Person, 'born=15.06.90&pay=$5&fee=1,5', { language: 'de' })).toEqual({
      born: ['Das Feld „Born“ muss eine vierstellige Jahreszahl enthalten, zum Beispiel 27.03.2024.'],
      pay: ['Das Feld „Pay“ muss eine Zahl ohne „$“ enthalten, zum Beispiel 1234,56.'],
      fee: ['Das Feld „Fee“ darf keine Nachkommastellen haben, zum Beispiel 1234.'],
    });
  });

  test.each([
    ['born.date=Ours', 'Ours'],
    ['validation.error.date=Ours', 'Ours'],
    ['validation.error.date=Ours\nvalidation.error.shortYear=Exact', 'Exact'],
  ])("gives way to the app's own wording in %j", async (file, expected) => {
    expect(await errorsOf(Person, 'born=15.06.90', {}, { messages: { '': file } })).toEqual({ born: [expected] });
  });
});
