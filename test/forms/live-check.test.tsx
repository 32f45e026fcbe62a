import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Controller, Field, Get, Post, Required, Size, status, to, Valid } from 'formbean';
import { Form, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';

class Signup {
  @Field() @Required() @Size({ min: 8 }) username;
  @Field(to.int) age;
}

const Page = () => (
  <Form action="/signup" live>
    <Text name="signup.username" />
    <Text name="signup.age" label="Years" />
  </Form>
);

const handled = [];

@Controller()
class SignupController {
  @Get('/elsewhere')
  elsewhere() {
    return (
      <Form action="/plain-express" live>
        <Text name="comment" />
      </Form>
    );
  }

  @Post(['/signup', '/guarded'], { onError: Page, once: true })
  save(@Valid(Signup, 'signup') signup) {
    handled.push(signup);
  }
}

const app = await serve(
  {
    controllers: [new SignupController()],
    interceptors: [{ on: '/guarded', preBinding: () => status(403) }],
    locales: { supported: ['en', 'de'] },
  },
  { mount: '/app' },
);
const CHECK = { 'formbean-check': '1' };

test.each(['en', 'de'])('In %s, a check gives the message that a submit would', async (language) => {
  const fields = { 'signup.username': 'abc', 'signup.age': 'old' };
  const headers = { 'accept-language': language };
  const submitted = fieldErrors((await app.post('/app/signup', fields, headers)).page);
  const check = async (more) =>
    (await app.post('/app/signup', { ...fields, ...more }, { ...headers, ...CHECK })).json.error;
  expect(await check({ _check: 'signup.username' })).toBe(submitted['signup.username']);
  expect(await check({ _check: 'signup.age', _label: 'Years' })).toBe(submitted['signup.age']);
});

test('A check of a form with nothing wrong runs no handler, and does not use up its once token', async () => {
  const fields = { 'signup.username': 'long enough', _once: 'token' };
  expect((await app.post('/app/signup', { ...fields, _check: 'signup.username' }, CHECK)).json).toEqual({ error: '' });
  expect((await app.post('/app/signup', fields, CHECK)).json).toEqual({ error: '' });
  expect(handled).toEqual([]);
  await app.post('/app/signup', fields);
  expect(handled).toHaveLength(1);
});

test("A check passes the route's guards and the cross-site check", async () => {
  expect((await app.post('/app/guarded', '_check=signup.username', CHECK)).status).toBe(403);
  expect(
    (await app.post('/app/signup', '_check=signup.username', { ...CHECK, 'sec-fetch-site': 'cross-site' })).status,
  ).toBe(403);
});

test('A form that posts to no route of the app is not live, since its target would take a check for a submit', async () => {
  const { page } = await app.get('/app/elsewhere');
  expect([page('form').length, page('[data-live], script').length]).toEqual([1, 0]);
});

test('The script is served under the mount path, and is under 3 kB gzipped', async () => {
  const { text, headers } = await app.get((await app.post('/app/signup', 'x=1')).page('script').attr('src'));
  expect(headers.get('content-type')).toContain('javascript');
  expect(text).toBe(readFileSync(new URL('../../components/assets/live.js', import.meta.url), 'utf8'));
  expect(gzipSync(text).length).toBeLessThan(3000);
});
