import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { formFor, showingLastSaved } from './small-app.js';

const FIELDS = ['guests', 'price', 'arrival', 'pickUp'];

/** A form that shows the booking that was last saved. */
async function serveBooking(language) {
  const { Booking } = (await runSample('docs/numbers-and-dates.md', 'Booking')).values;
  const form = formFor(Booking, 'booking', {
    tags: FIELDS.map((name) => <Text key={name} name={`booking.${name}`} />),
  });
  const app = await serve({
    controllers: [form],
    interceptors: [showingLastSaved(form, 'booking')],
    locales: { supported: ['de', 'fr'] },
  });
  const headers = { 'accept-language': language };
  return {
    saved: form.saved,
    submit: (texts) =>
      app.post(
        '/form',
        texts.map((text, index) => [`booking.${FIELDS[index]}`, text]),
        headers,
      ),
    drawn: async () =>
      (await app.get('/form', headers))
        .page('.form-el')
        .toArray()
        .map(({ attribs }) => attribs),
  };
}

test.each([
  ['de', '2.500', '2.500,70', '15.6.1990', '2500,70'],
  ['de-CH', "2'500", "2'500.70", '15.6.1990', '2500.70'],
  ['en-US', '2,500', '2,500.70', '6/15/1990', '2500.70'],
  ['en-GB', '２５００', '2500.70', '15/06/1990', '2500.70'],
  ['fr', '2 500', '2 500,70', '15 juin 1990', '2500,70'],
])(
  'In %s a booking is read, and what is drawn reads back the same',
  async (language, guests, price, day, drawnPrice) => {
    const { submit, drawn, saved } = await serveBooking(language);
    await submit([guests, price, day, '1990/06/15 09:30']);
    const booking = { guests: 2500, price: '2500.70', arrival: '1990-06-15', pickUp: new Date('1990-06-15T00:30Z') };
    expect(saved).toEqual([booking]);

    const inputs = await drawn();
    expect(inputs.map(({ type }) => type)).toEqual(['text', 'text', 'date', 'text']);
    expect(inputs.map(({ value }) => value)).toEqual(['2500', drawnPrice, '1990-06-15', '1990/06/15 09:30']);
    await submit(inputs.map(({ value }) => value));
    expect(saved).toEqual([booking, booking]);
  },
);

test('The pattern still lets ISO through, and an offset goes ahead of its time zone', async () => {
  const { submit, saved } = await serveBooking('de');
  await submit(['', '', '', '1990-06-15T09:30']);
  await submit(['', '', '', '1990-06-15T09:30+02:00']);
  expect(saved.map(({ pickUp }) => pickUp)).toEqual([new Date('1990-06-15T00:30Z'), new Date('1990-06-15T07:30Z')]);
});

test('Ambiguous input gets an error with an example, and the examples are accepted', async () => {
  const { submit, saved } = await serveBooking('en');
  const errors = Object.values(fieldErrors((await submit(['1.000', '1234,567', '03/04/2024', 'soon'])).page));
  expect([errors.length, saved.length]).toEqual([4, 0]);
  await submit(errors.map((error) => /(?:, like|Write either) “?(.+?)”?(?: or .+)?\.$/.exec(error)[1]));
  expect(saved).toHaveLength(1);
});
