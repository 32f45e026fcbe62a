import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createVisitor } from 'formbean/testing';
import { app } from '../src/app.js';

test('A wrong address is shown again with its error, and a right one is accepted', async () => {
  let page = await createVisitor(app).open('/');

  page = await page.fill('Name', 'Ada').fill('Email address', 'ada').press('Send');
  assert.equal(page.status, 422);
  assert.deepEqual(Object.keys(page.errors), ['contact.email']);
  assert.equal(page.value('Email address'), 'ada');

  page = await page.fill('Email address', 'ada@example.com').press('Send');
  assert.deepEqual(page.notices, ['Thank you, Ada.']);
});

test('A German visitor reads the errors in German', async () => {
  const form = await createVisitor(app, { language: 'de' }).open('/');
  const page = await form.press('Senden');
  assert.match(page.errors['contact.email'] ?? '', /E-Mail-Adresse/);
});
