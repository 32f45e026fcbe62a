import { Bean, Controller, Field, Max, Min, Pattern, Post, Required, Size, to } from 'formbean';
import { Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';

class Person {
  @Field() @Size({ min: 2 }) city;
  @Field() name;
  @Field(to.secret) password;
  @Field(to.text, { trim: false }) indent;
  @Field() @Size({ max: 5 }) note;
  @Field(to.int) @Min(18) @Max(99) @Pattern(/^\d\d$/) age;
  @Field(to.boolean) member;
  @Field(to.date) born;
  @Field(to.oneOf([' a ', 'two\nlines', 1])) choice;
  @Field(to.uuid) key;
}
const app = await serveForm(Person, { name: '', tags: <Text name="age" /> });

describe.each(['form', 'query', 'multipart'])('by %s', (by) => {
  test.each(['', '   ', '\u00a0', '\t\r\n', '\u3000'])(
    '%j is no value of any type, and skips the rules',
    async (blank) => {
      const { bean, errors } = await app.bind({ city: blank, age: blank, member: blank, born: blank }, { by });
      expect([bean, errors]).toEqual([new Person(), {}]);
    },
  );

  test('text is trimmed, but for a secret and a field that says not to', async () => {
    const { bean } = await app.bind({ name: ' Ada\u00a0', password: ' pw ', indent: '  x ' }, { by });
    expect(bean).toMatchObject({ name: 'Ada', password: ' pw ', indent: '  x ' });
  });

  test.each(['ab\r\ncd', 'ab\rcd', 'ab\ncd'])('the line break in %j is one character', async (note) => {
    expect(await app.bind({ note }, { by })).toMatchObject({ bean: { note: 'ab\ncd' }, errors: {} });
  });

  test('of several values for one field, the first counts', async () => {
    expect((await app.bind('name=a&name=b', { by })).bean.name).toBe('a');
  });
});

test.each(['😀😀😀😀😀', 'e\u0301e\u0301e', 'abcde'])('%s is not too long for five characters', async (note) => {
  expect((await app.bind({ note })).errors).toEqual({});
});

test.each(['city=', 'city=+', 'city=%C2%A0', 'other=1', 'indent=+'])(
  '%s fails Required, and nothing else',
  async (body) => {
    class Place {
      @Field() @Size({ min: 2 }) @Required() city;
      @Field(to.text, { trim: false }) @Size({ min: 2 }) @Required() indent;
    }
    const { errors } = await (await serveForm(Place, { name: '' })).bind(body);
    expect(errors).toEqual({ city: ['City is required.'], indent: ['Indent is required.'] });
  },
);

test('a blank clears a stored value, one that is left out stays, and the stored bean is not changed', async () => {
  const stored = Object.assign(new Person(), { name: 'Ada', city: 'London' });
  const { bean } = await (await serveForm(Person, { stored })).bind('f.name=');
  expect([bean.name, bean.city, stored.name]).toEqual([undefined, 'London', 'Ada']);
});

test.each([
  ...['false', '0', 'off', 'no', 'FALSE', 'No'].map((word) => [word, false]),
  ...['true', '1', 'on', 'yes', 'TRUE', ' On '].map((word) => [word, true]),
])('the boolean %j is %s', async (member, expected) => {
  expect((await app.bind({ member })).bean.member).toBe(expected);
});

test.each([
  ['member', 'maybe', 'Member must be yes or no.'],
  ['choice', 'b', 'Choice must be one of the choices offered.'],
  ['choice', 'constructor', 'Choice must be one of the choices offered.'],
  ['key', '123', 'Key must be an ID like 123e4567-e89b-42d3-a456-426614174000.'],
  ['name', 'a\0b', 'Name has a character that cannot be stored. Type it again.'],
])('%s=%j is a field error', async (name, value, error) => {
  expect((await app.bind({ [name]: value })).errors).toEqual({ [name]: [error] });
});

test.each([
  [' a ', ' a '],
  ['two\r\nlines', 'two\nlines'],
  ['1', 1],
])('the choice sent as %j is %j', async (choice, expected) => {
  expect((await app.bind({ choice })).bean.choice).toBe(expected);
});

test('text that cannot be read gives one error whatever its rules, and is shown again', async () => {
  const $ = await app.submit('age=abc');
  expect(fieldErrors($)).toEqual({ age: 'Age must be a whole number, like 42.' });
  expect($('input').val()).toBe('abc');
});

test('path beats body, and body beats query', async () => {
  @Controller()
  class People {
    @Post('/{name}')
    save(@Bean(Person) person) {
      return { ...person };
    }
  }
  const client = await serve({ controllers: [new People()] });
  const { json } = await client.post('/path?name=query&city=query&note=query', 'name=body&city=body');
  expect(json).toEqual({ name: 'path', city: 'body', note: 'query' });
});

test('a form in another charset is decoded as that, and an unknown one gets 415', async () => {
  const charset = (name) => ({ 'content-type': `application/x-www-form-urlencoded; charset=${name}` });
  expect((await app.bind('name=J%FCrgen', { headers: charset('ISO-8859-1') })).bean.name).toBe('Jürgen');
  expect((await app.post('/bind', 'name=a', charset('klingon'))).status).toBe(415);
});

test('a custom converter reads and refuses in its own words', async () => {
  class Page {
    @Field(to.custom({ parse: (typed) => new URL(typed), message: '{0}: “{1}” leads nowhere.' })) link;
    @Field(to.custom({ parse: () => undefined })) other;
  }
  const pages = await serveForm(Page, { name: '' });
  expect((await pages.bind({ link: ' https://example.com/ ' })).bean.link).toEqual(new URL('https://example.com'));
  expect((await pages.bind('link=x&other=y')).errors).toEqual({
    link: ['Link: “x” leads nowhere.'],
    other: ['Other is not in a form that can be accepted. Check it and try again.'],
  });
});
