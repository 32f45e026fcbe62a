import { Field, Min, to } from 'formbean';
import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';

class Offer {
  @Field(to.email) email = 'ada@example.com';
  @Field(to.url) site = 'https://example.com';
  @Field(to.money('EUR')) price = '1234.50';
  @Field(to.money('EUR')) @Min(-10) balance = '-1.00';
  @Field(to.percent) share = '0.125';
  @Field(to.month) month = '2024-06';
  @Field(to.int) weight;
}

const draw = async (tags, language, setting) => (await serveForm(Offer, { tags, ...setting })).open(language);
const NAMES = ['email', 'site', 'price', 'balance', 'share', 'month'];
const app = await serveForm(Offer, { tags: NAMES.map((name) => <Text key={name} name={`f.${name}`} />) });

/** The texts before and after an input, which must also describe it. */
function affixes($, name) {
  const input = $(`[name="f.${name}"]`);
  const sides = [input.prev('span'), input.next('span')];
  for (const side of sides) if (side.length > 0) expect(input.attr('aria-describedby')).toContain(side.attr('id'));
  return sides.map((side) => side.text());
}

test.each([
  ['email', 'email', undefined, 'ada@example.com'],
  ['site', 'url', undefined, 'https://example.com'],
  ['price', 'text', 'decimal', '1234,50'],
  ['balance', 'text', undefined, '-1,00'],
  ['share', 'text', 'decimal', '12,5'],
  ['month', 'month', undefined, '2024-06'],
])('In German the %s has the type %s, the keyboard %s and the text %s', async (name, ...drawn) => {
  const { type, inputmode, value } = (await app.open('de'))(`[name="f.${name}"]`).attr();
  expect([type, inputmode, value]).toEqual(drawn);
});

test('Addresses keep their keyboards where the browser would refuse what the server takes', async () => {
  const tags = [<Text key="email" name="f.email" />, <Text key="site" name="f.site" />];
  const $ = await draw(tags, 'en', { form: { browserValidation: true } });
  expect(
    $('.form-el')
      .toArray()
      .map(({ attribs }) => `${attribs.type} ${attribs.inputmode}`),
  ).toEqual(['text email', 'text url']);
});

test('Money and percent put their units where the language has them', async () => {
  const [english, german] = [await app.open('en'), await app.open('de')];
  expect([affixes(english, 'price'), affixes(german, 'price'), affixes(english, 'share')]).toEqual([
    ['€', ''],
    ['', '€'],
    ['', '%'],
  ]);
});

test('A prefix or suffix is a key or plain text, and an empty one takes the unit away', async () => {
  const tags = [
    <Text key="weight" name="f.weight" prefix="<about>" suffix="unit" />,
    <Text key="price" name="f.price" prefix="" />,
  ];
  const $ = await draw(tags, 'en', { messages: { '': 'unit=kg' } });
  expect([affixes($, 'weight'), affixes($, 'price')]).toEqual([
    ['<about>', 'kg'],
    ['', ''],
  ]);
  expect($('[prefix], [suffix]')).toHaveLength(0);
});
