import { Field, Required, to } from 'formbean';
import { expect, test } from 'vitest';
import { runSample } from './run-sample.js';
import { answering, formFor } from './small-app.js';

class Order {
  @Field(to.decimal) @Required() price;
}

async function runTranslated() {
  const files = {
    'locales/messages.properties': 'month=January\ngreeting=Hello\nbrand=Acme',
    'locales/messages_de.properties': 'month=Januar\ngreeting=Hallo\norder.price=Preis',
    'locales/messages_de_AT.properties': 'month=Jänner',
  };
  const words = answering('/words', ({ t }) => ['month', 'greeting', 'brand'].map((key) => t(key)).join(' '));
  const form = formFor(Order, 'order');
  const { site } = await runSample('docs/messages.md', 'choose:', { files, controllers: [words, form] });
  return { site, saved: form.saved };
}

test.each([
  ['', 'de', 'Januar Hallo Acme'],
  ['', 'de-AT', 'Jänner Hallo Acme'],
  ['', 'fr, de;q=0.5', 'Januar Hallo Acme'],
  ['', 'fr', 'January Hello Acme'],
  ['?lang=de', 'en', 'Januar Hallo Acme'],
  ['?lang=en', 'de', 'January Hello Acme'],
  ['?lang=fr', 'de', 'Januar Hallo Acme'],
  ['?lang=en&lang=en', 'de', 'Januar Hallo Acme'],
])(
  'With the query "%s" and Accept-Language "%s", the files beside the app give "%s"',
  async (query, language, words) => {
    const { site } = await runTranslated();
    expect((await site.get(`/words${query}`, { 'accept-language': language })).text).toBe(words);
  },
);

test("A page names its language, and joins the app's label to a built-in message", async () => {
  const { site } = await runTranslated();
  const { headers, page: $ } = await site.post('/form?lang=de');
  expect([headers.get('content-language'), headers.get('vary')]).toEqual([
    'de',
    expect.stringContaining('Accept-Language'),
  ]);
  expect($('.form-errors li').text()).toBe('Das Feld „Preis“ muss ausgefüllt werden.');
});

test("Numbers keep the browser's region when the app chooses the language", async () => {
  const { site, saved } = await runTranslated();
  await site.post('/form?lang=de', { 'order.price': "1'234.50" }, { 'accept-language': 'de-CH' });
  await site.post('/form?lang=de', { 'order.price': '1.234' }, { 'accept-language': 'de-CH' });
  await site.post('/form?lang=de', { 'order.price': '1.234' }, { 'accept-language': 'de-DE' });
  expect(saved.map(({ price }) => price)).toEqual(['1234.50', '1.234', '1234']);
});
