import { IsEmail, Length } from 'class-validator';
import { DecimalMin, Field, Required, Size, to } from 'formbean';
import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Job {
  @Field() @Required() companyName;
  @Field() @Size({ min: 3, max: 9 }) title;
  @Field() @IsEmail() email;
}
class Account {
  @Field(to.list(to.bean(Job))) jobs;
  @Field() @Size({ min: 3, max: 9, message: 'own.key' }) keyed;
  @Field() @Length(3, 9, { message: '{0}: {1} is not {2} to $constraint2' }) plain;
  @Field(to.secret) @Size({ min: 9, message: '[{1}]' }) password;
  @Field(to.decimal) @DecimalMin('1.5') price;
}
const JOB = 'f.jobs[0].title=ab&f.jobs[0].email=x';

async function errorOf(field, body, messages, language = 'en') {
  const { errors } = await (await serveForm(Account, { messages })).bind(body, { language });
  return errors[`f.${field}`][0];
}

test.each([
  ['companyName', ['f.jobs.companyName.required', 'validation.error.required']],
  ['title', ['f.jobs.title.size', 'f.jobs.title.minLength', 'validation.error.size', 'validation.error.minLength']],
  ['email', ['f.jobs.email.isEmail', 'f.jobs.email.email', 'validation.error.isEmail', 'validation.error.email']],
])('the message for %s is the first of %j that the app has', async (field, keys) => {
  for (const [index, key] of keys.entries()) {
    const file = keys
      .slice(index)
      .map((each) => `${each}=${each}`)
      .join('\n');
    expect(await errorOf(`jobs[0].${field}`, JOB, { '': file })).toBe(key);
  }
});

test('a label is the prop, else the message named as the field without indexes, else the name made readable', async () => {
  expect(await errorOf('jobs[0].companyName', JOB, {})).toBe('Company name is required.');
  const messages = { _de: 'f.jobs.companyName=Firma\nemployer=Arbeitgeber' };
  expect(await errorOf('jobs[0].companyName', JOB, messages, 'de')).toContain('„Firma“');
  const app = await serveForm(Account, { messages, tags: <Text name="f.jobs[0].companyName" label="employer" /> });
  expect((await app.submit(JOB, 'de'))('.error').text()).toContain('„Arbeitgeber“');
});

test("a rule's own message is a key or plain text, with the label, the value and the bounds", async () => {
  const messages = { '': 'own.key={0}|{1}|{2}|{3}\nf.keyed.size=unused' };
  expect(await errorOf('keyed', 'f.keyed={', messages)).toBe('Keyed|{|3|9');
  expect(await errorOf('plain', 'f.plain=ab', {})).toBe('Plain: ab is not 3 to 9');
});

test('a secret is never an argument', async () => {
  expect(await errorOf('password', 'f.password=hush', {})).toBe('[]');
});

test("a bound is written in the visitor's notation", async () => {
  expect(await errorOf('price', 'f.price=1', {}, 'de')).toContain('1,5');
});
