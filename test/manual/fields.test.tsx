import { Checkbox, Radios, Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { formData } from '../support/http-client.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { formFor, showingLastSaved } from './small-app.js';

async function serveProfile(read = undefined) {
  const { Profile, Job } = (await runSample('docs/fields.md', 'Profile')).values;
  const tags = [
    <Text key="name" name="profile.name" />,
    <Text key="age" name="profile.age" />,
    <Checkbox key="newsletter" name="profile.newsletter" />,
    <Radios key="plan" name="profile.plan" />,
  ];
  const form = formFor(Profile, 'profile', { tags, read });
  return { app: await serve({ controllers: [form] }), saved: form.saved, Job };
}

test('Every kind of field binds, and a property without @Field does not', async () => {
  const { app, saved, Job } = await serveProfile();
  await app.post('/form', {
    'profile.name': ' Ada ',
    'profile.age': '36',
    'profile.newsletter': 'NO',
    'profile.plan': 'pro',
    'profile.jobs[5].company': 'Later',
    'profile.jobs[2].company': 'Acme',
    'profile.jobs[2][since]': '1990-06-15',
    'profile.rates[eur]': '2,500.70',
    'profile.rates[usd]': '',
    'profile.isAdmin': 'true',
  });
  const jobs = [{ company: 'Acme', since: '1990-06-15' }, { company: 'Later' }];
  const rates = { eur: '2500.70' };
  expect(saved).toEqual([{ name: 'Ada', age: 36, newsletter: false, plan: 'pro', jobs, rates, isAdmin: false }]);
  expect(saved[0].jobs[0]).toBeInstanceOf(Job);
});

test('A new form shows the initial values, and they stay unless the field was on the page', async () => {
  const { app, saved } = await serveProfile();
  const checked = (await app.get('/form')).page('[checked]').toArray();
  expect(checked.map(({ attribs }) => attribs.name)).toEqual(['profile.newsletter', 'profile.plan']);

  await app.post('/form', { 'profile.name': '  ', 'profile.age': '' });
  await app.post('/form', { '_shown.profile.newsletter': '1' });
  const initial = { newsletter: true, plan: 'free', jobs: [], rates: {}, isAdmin: false };
  expect(saved).toEqual([initial, { ...initial, newsletter: false }]);
});

test('The photo is an image of at most 2 MB, and any other file is an error that keeps the other fields', async () => {
  const { app, saved } = await serveProfile(async ({ photo }) => [photo.name, photo.type, await photo.text()]);
  const send = (content, type) =>
    app.post('/form', formData({ 'profile.name': 'Ada', 'profile.photo': new File([content], 'me.png', { type }) }));

  for (const [content, type, error] of [
    ['x'.repeat(3_000_000), 'image/png', 'Photo must be 2 MB or smaller.'],
    ['text', 'text/plain', 'Photo must be a file of one of these types: JPG, PNG, GIF ….'],
  ]) {
    const $ = (await send(content, type)).page;
    expect($('.form-errors li').text().replace(/\s/g, ' ')).toBe(error);
    expect($('#el-profile-name').val()).toBe('Ada');
  }
  await send('pixels', 'image/png');
  expect(saved).toEqual([['me.png', 'image/png', 'pixels']]);
});

test('A custom converter reads and draws a URL, and refuses other text with its own message', async () => {
  const { Bookmark } = (await runSample('docs/fields.md', 'Bookmark')).values;
  const form = formFor(Bookmark, 'bookmark', { tags: <Text name="bookmark.link" /> });
  const app = await serve({ controllers: [form], interceptors: [showingLastSaved(form, 'bookmark')] });

  const $ = (await app.post('/form', { 'bookmark.link': 'example' })).page;
  expect(fieldErrors($)).toEqual({ 'bookmark.link': 'Link must be a whole web address.' });
  expect($('#el-bookmark-link').val()).toBe('example');

  await app.post('/form', { 'bookmark.link': 'HTTPS://Example.com' });
  expect(form.saved[0].link).toEqual(new URL('https://example.com/'));
  expect((await app.get('/form')).page('#el-bookmark-link').val()).toBe('https://example.com/');
});
