import { Context, Get, Param, to } from 'formbean';
import { Message } from 'formbean/components';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

const page = () => <Message id="form.yes" />;
const locales = { supported: ['de', 'fr'] };

test.each([
  ['de-AT', 'de', 'Ja'],
  ['ja, de;q=0.5', 'de', 'Ja'],
  ['de;q=0', 'en', 'Yes'],
  ['*', 'en', 'Yes'],
  ['en-US@posix', 'en', 'Yes'],
])('A page for Accept-Language: %s says that it is in %s, and varies by it', async (header, language, word) => {
  const app = await serve({ controllers: [controllerOf([[Get(), page]])], locales });
  const { text, headers } = await app.get('/', { 'accept-language': header });
  expect([text, headers.get('content-language'), headers.get('vary')]).toEqual([word, language, 'Accept-Language']);
});

test('Overlapping requests keep their own languages', async () => {
  const waiting = [];
  async function handler(context) {
    await new Promise((resume) => {
      if (waiting.unshift(resume) === 3) for (const each of waiting) each();
    });
    return (
      <>
        {context.t('form.no')} {page()}
      </>
    );
  }
  const app = await serve({ controllers: [controllerOf([[Get(), handler, Context()]])], locales });
  const answers = await Promise.all(['de', 'fr', 'en'].map((tag) => app.get('/', { 'accept-language': tag })));
  expect(answers.map(({ text }) => text)).toEqual(['Nein Ja', 'Non Oui', 'No Yes']);
});

test('locales.choose goes ahead of the header, on error pages too', async () => {
  const choose = async (req, { cookies }) => req.query.lang ?? cookies.get('lang');
  const controllers = [controllerOf([[Get(), page, Param('n', to.int)]])];
  const app = await serve({ controllers, notFound: true, locales: { ...locales, choose } });
  const language = async (path, cookie = '') =>
    (await app.get(path, { 'accept-language': 'fr', cookie })).headers.get('content-language');
  for (const path of ['/', '/?n=x', '/unknown']) expect(await language(path, 'lang=de')).toBe('de');
  for (const path of ['/', '/?lang=xx', '/?lang=de&lang=en', '/?lang=../de']) expect(await language(path)).toBe('fr');
  expect([(await app.get('/')).headers.get('vary'), app.cookies.size]).toEqual(['Accept-Language, Cookie', 0]);
});

test('A choose function that throws gets the 500 page in the language of the header', async () => {
  const app = await serve({
    controllers: [controllerOf([[Get(), page]])],
    locales: { ...locales, choose: () => JSON.parse('{') },
  });
  const { status, headers } = await app.get('/', { 'accept-language': 'de' });
  expect([status, headers.get('content-language')]).toEqual([500, 'de']);
});
