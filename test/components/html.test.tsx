import { Html } from 'formbean/components';
import { expect, test } from 'vitest';
import { attributeOfEach } from '../support/structure.js';
import { serveTags } from './profile.js';

const page = () => (
  <Html
    title="Hello {0}"
    titleArgs={['</title>']}
    styles={['/app.css']}
    head={<meta name="robots" content="none" />}
    class="home"
  >
    {'<b>'}
  </Html>
);
const app = await serveTags(null, { page, mount: '/shop' });

test('a page has a doctype, its title, its style sheets and its content', async () => {
  const { text, page: $ } = await app.get('/shop/form');
  expect(text).toMatch(/^<!doctype html><html lang="en" dir="ltr">/);
  expect(attributeOfEach($('link'), 'href')).toEqual(['/shop/_formbean/formbean.css', '/shop/app.css']);
  expect([$('title').text(), $('head [name=robots]').length, $('body.home').text()]).toEqual([
    'Hello </title>',
    1,
    '<b>',
  ]);
});

test.each([
  ['ar', 'ar', 'rtl'],
  ['zh-CN', 'zh-Hans', 'ltr'],
  ['de-AT', 'de', 'ltr'],
])('for %s it has lang %s and dir %s', async (language, lang, dir) => {
  expect({ ...(await app.open(language))('html').attr() }).toEqual({ lang, dir });
});

test('with errors, its title says so first', async () => {
  expect((await app.submit(''))('title').text()).toBe('Error: Hello </title>');
  expect((await app.submit('', 'de'))('title').text()).toBe('Fehler: Hello </title>');
});
