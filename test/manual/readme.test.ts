import { createVisitor } from 'formbean/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runSample } from './run-sample.js';

test('The first sample draws a form, refuses bad input, and lets only valid input reach its handler', async () => {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const { site, logs } = await runSample('README.md', 'SignupController');

  const form = await createVisitor(site.url).open('/signup');
  expect(form.title).toBe('Sign up');

  const refused = await form.fill('Username', 'abc').fill('Age', '17').press('Submit');
  expect(refused.status).toBe(422);
  expect(refused.errors).toEqual({
    'signup.username': 'Username must be at least 8 characters long.',
    'signup.age': 'Age must be 18 or more.',
  });
  expect([refused.value('Username'), refused.value('Age')]).toEqual(['abc', '17']);
  expect(printed).not.toHaveBeenCalled();

  const welcome = await refused.fill('Username', 'ada.lovelace').fill('Age', '').press('Submit');
  expect([welcome.path, welcome.text]).toEqual(['/welcome', 'Welcome']);
  expect(printed.mock.calls).toEqual([['ada.lovelace']]);
  expect(logs).toEqual([]);
});

test('The first sample has the cross-site check and the limits on by default', async () => {
  const { site } = await runSample('README.md', 'SignupController');
  expect((await site.post('/signup', '', { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
  expect((await site.post('/signup', 'a=1&'.repeat(10_001))).status).toBe(413);
});
