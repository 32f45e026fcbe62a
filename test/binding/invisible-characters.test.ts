import { Field, Required, to } from 'formbean';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Address {
  @Field() @Required() city;
}
class Note {
  @Field() @Required() title;
  @Field(to.text, { trim: false }) @Required() code = 'x';
  @Field(to.secret) password;
  @Field(to.int) count;
  @Field(to.oneOf(['a', 'b\u200b'])) letter;
  @Field(to.list(to.text)) tags;
  @Field(to.bean(Address), { optional: true }) address;
}
const app = await serveForm(Note, { name: '' });

test.each([...'\u200b\u200c\u200d\u200e\u2060\u00ad\u180e\u3164\u2800\ufe0f\u0085\u{e0041}', '\u202a \u200b\n\u202c'])(
  'the invisible %j alone is blank',
  async (blank) => {
    const { bean, errors } = await app.bind({
      title: blank,
      code: blank,
      count: blank,
      tags: blank,
      'address.city': blank,
    });
    expect(errors).toEqual({ title: ['Title is required.'], code: ['Code is required.'] });
    expect([bean.count, bean.tags, bean.address]).toEqual([undefined, [], undefined]);
  },
);

test.each([
  ['Ada\u200b', 'Ada'],
  ['\u200b \ufeffAda \u200d\u2060 ', 'Ada'],
  ['\u202a+44 20\u202c', '+44 20'],
  ['❤️\u200b', '❤️'],
  ['😀\u200d', '😀'],
])('%j is trimmed to %j', async (title, expected) => {
  expect((await app.bind({ title })).bean.title).toBe(expected);
});

test.each([
  'می\u200cخواهم',
  '👩\u200d👩\u200d👧',
  '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}',
  'അവന്\u200d',
  '葛\u{e0100}',
  'by \u2067שרה\u2069',
  '\u2067שרה\u2069 wrote',
])('%j keeps the invisible characters that belong to it', async (title) => {
  expect((await app.bind({ title })).bean.title).toBe(title);
});

test('a secret and an untrimmed field keep theirs, and an option that ends in one can be chosen', async () => {
  const { bean } = await app.bind({ password: 'a\u200b', code: 'a\u200b', letter: 'b\u200b' });
  expect(bean).toMatchObject({ password: 'a\u200b', code: 'a\u200b', letter: 'b\u200b' });
});
