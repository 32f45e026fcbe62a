import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { PIXEL, serveDemo } from '../support/demo.js';

async function openProfile(language = 'en') {
  const demo = await serveDemo();
  const visitor = createVisitor(demo.url, { language });
  return { demo, visitor, page: await visitor.open('/accounts/profile/123') };
}

const picture = { name: 'me.png', content: PIXEL };

test('Every kind of control is stored and shown again, and can be emptied', async () => {
  let { page } = await openProfile();
  page.fill('About you', '\nTwo\nlines').fill('Date of birth', '1990-06-15').fill('Website', 'https://example.com');
  page.choose('Country', 'Austria').choose('Languages', ['French', 'German']).choose('Interests', ['Design']);
  page.fill('Hourly rate', '1,085.50').choose('How to reach you', 'By phone').fill('Earliest time to call', '09:30');
  page = await page.check('Send me the newsletter').press('Add a job');
  page = await page.fill('Company', 'Acme').fill('Start date', '2020-01-31').press('Save');

  const names = [
    'about',
    'birthday',
    'country',
    'languages',
    'interests',
    'hourlyRate',
    'contact',
    'callAfter',
    'newsletter',
    'jobs[0].company',
  ];
  expect(page.notices).toEqual(['The profile has been saved.']);
  expect(names.map((name) => page.value(`profile.${name}`))).toEqual([
    'Two\nlines',
    '1990-06-15',
    'at',
    ['fr', 'de'],
    ['design'],
    '1085.50',
    'phone',
    '09:30',
    true,
    'Acme',
  ]);

  page = await page
    .choose('Languages', [])
    .choose('Interests', [])
    .uncheck('Send me the newsletter')
    .press('Remove Job 1');
  page = await page.press('Save');
  expect(['languages', 'interests', 'newsletter'].map((name) => page.value(`profile.${name}`))).toEqual([
    [],
    [],
    false,
  ]);
  expect(page.text).not.toContain('Job 1');
});

test('A rate typed in German is the same rate in English', async () => {
  const { page, visitor } = await openProfile('de');
  expect((await page.fill('Stundensatz', '2.500,75').press('Speichern')).value('Stundensatz')).toBe('2500,75');
  visitor.language = 'en';
  expect((await visitor.open('/accounts/profile/123')).value('Hourly rate')).toBe('2500.75');
});

test('A time to call is needed only for the phone', async () => {
  const { page } = await openProfile();
  expect(Object.keys((await page.choose('How to reach you', 'By phone').press('Save')).errors)).toEqual([
    'profile.callAfter',
  ]);
  expect((await page.choose('How to reach you', 'By email').press('Save')).errors).toEqual({});
});

test('A picture outlasts an error, is served afterwards, and replaces the one before', async () => {
  let { page, visitor, demo } = await openProfile();
  page = await page.attach('Picture', picture).fill('Hourly rate', 'lots').press('Save');
  page = await page.fill('Hourly rate', '').press('Save');
  const avatar = await visitor.open('/accounts/profile/123/avatar');
  expect([avatar.headers.get('content-type'), avatar.bytes]).toEqual(['image/png', PIXEL]);
  await page.attach('Picture', picture).press('Save');
  expect(readdirSync(join(demo.dataDirectory, 'avatars'))).toHaveLength(1);
});

test('A file that only claims to be a picture is a field error, and is not kept', async () => {
  const { page } = await openProfile();
  const refused = await page.attach('Picture', { name: 'me.png', content: '<script>' }).press('Save');
  expect(refused.errors).toEqual({ avatar: 'Picture must be a real PNG, JPEG or WebP file.' });
  expect((await refused.press('Save')).notices).toEqual(['The profile has been saved.']);
});
