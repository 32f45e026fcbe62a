import fc from 'fast-check';
import { Context, Controller, Field, Param, Post, Required, Size, to, Valid } from 'formbean';
import { defaultTheme, defineTheme, Form, Password, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { assertProperty } from '../support/properties.js';
import { serve } from '../support/server.js';

class Person {
  @Field() @Required() @Size({ min: 3 }) name;
  @Field(to.secret) @Required() pin;
  @Field(to.number) height;
  @Field(to.date) born;
}

// The same markup, but as an app's own template, which gets its parts as JSX.
const ownTheme = defineTheme({ Field: (props) => defaultTheme.Field(props) });

@Controller()
class PersonController {
  @Post('/')
  draw(@Valid(Person) _person, @Param('look') look, @Param('own', to.boolean) own, @Context('errors') _errors) {
    const { form, field } = JSON.parse(look);
    return (
      <Form action="/" theme={own ? ownTheme : defaultTheme} {...form}>
        <Text name="name" {...field} />
        <Password name="pin" {...field} />
        <Text name="height" {...field} />
        <Text name="born" {...field} />
        <Text name="name" />
      </Form>
    );
  }
}

const app = await serve({ controllers: [new PersonController()], locales: { supported: ['en', 'de'] } });

const word = fc.constantFrom('a', '"<b>', '');
const some = (props) => fc.record(props, { requiredKeys: [] });
const looks = fc.record({
  form: some({ live: fc.boolean(), browserValidation: fc.boolean(), errorClass: word }),
  field: some({
    label: word,
    hint: word,
    class: word,
    placeholder: word,
    value: word,
    type: fc.constantFrom('number', 'search'),
    disabled: fc.boolean(),
  }),
});
const typed = fc.constantFrom('', 'x', '1.5', '2024-01-31', '"><script>&\r');

test("Whatever was drawn before, formbean's own template draws what an app's copy of it does", () =>
  assertProperty(
    fc.asyncProperty(
      looks,
      some({ name: typed, pin: typed, height: typed, born: typed }),
      fc.constantFrom('en', 'de'),
      async (look, values, language) => {
        const draw = async (own) =>
          (await app.post('/', { ...values, own, look: JSON.stringify(look) }, { 'accept-language': language })).text;
        const afresh = await draw(true);
        expect(afresh).toContain('<fieldset');
        expect(await draw(false)).toBe(afresh);
      },
    ),
  ));
