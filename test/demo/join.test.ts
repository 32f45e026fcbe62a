import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { accountFields, serveDemo } from '../support/demo.js';
import { httpClient } from '../support/http-client.js';

const demo = await serveDemo();

async function firstStep(username, repeat = 'correct horse') {
  const page = await createVisitor(demo.url).open('/accounts/join');
  return page
    .fill('Username', username)
    .fill('Password', 'correct horse')
    .fill('Repeat password', repeat)
    .press('Continue');
}

async function lastStep(username) {
  const page = await firstStep(username);
  return page
    .fill('Forename', 'Grace')
    .fill('Surname', 'Hopper')
    .fill('Email', 'grace@example.com')
    .fill('Age', 45)
    .press('Continue');
}

test('The steps make an account and sign its owner in', async () => {
  const confirm = await lastStep('grace.hopper');
  expect(confirm.text).toContain('grace@example.com');
  expect(Object.keys((await confirm.press('Create account')).errors)).toEqual(['signup.agrees']);
  const page = await confirm.check('signup.agrees').press('Create account');
  expect([page.title, page.text]).toEqual(['Account: Grace Hopper', expect.stringContaining('Sign out')]);
});

test('The first step tells of a taken username and of passwords that differ', async () => {
  expect((await firstStep('tom.smith', 'another one')).errors).toEqual({
    'signup.username': 'Username is already taken. Choose another.',
    'signup.repeat': 'Type the same password twice.',
  });
});

test('A username that is taken on the way leads back to the first step, with the later answers kept', async () => {
  const confirm = await lastStep('slow.person');
  await httpClient(demo.url).post('/accounts/add', accountFields('slow.person'));
  const first = await confirm.check('signup.agrees').press('Create account');
  expect(Object.keys(first.errors)).toEqual(['signup.username']);
  expect((await first.fill('Username', 'slower.person').press('Continue')).value('Surname')).toBe('Hopper');
});
