import { Field, to } from 'formbean';
import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { errorsIn, inBothBrowsers, named, retype, submit, valueIn } from '../support/both-browsers.js';
import { press, useBrowser } from '../support/browser.js';
import { serveEditor } from './edit-app.js';

class Booking {
  @Field() note;
  @Field(to.date) day;
  @Field(to.dateTime) start;
  @Field(to.time) end;
  @Field(to.int) guests;
  @Field(to.list(to.date)) extras;
}

const values = { day: '2024-06-15', start: null, end: '09:05', guests: 4, extras: ['2024-06-01', '2024-06-02'] };
const tags = (
  <>
    <Text name="f.note" />
    <Text name="f.day" />
    <Text name="f.start" />
    <Text name="f.end" />
    <Text name="f.guests" type="number" />
    <Text name="f.extras" />
    <Text name="f.extras" />
  </>
);
const serveBooking = (form = {}) => serveEditor(Booking, tags, { values, form });
const incomplete = (label) => `${label} is not complete or does not exist. Correct it, or clear it.`;

// The browsers run in American English, so a picker's parts are month, day and year.
async function keys(tab, name, ...pressed) {
  await tab.focus(named(name));
  for (const key of pressed) await tab.keyboard.press(key);
}

const SLIPS = [
  ['31 June', 'day', 'Day', '2024-06-15', (tab) => keys(tab, 'f.day', 'Tab', '3', '1')],
  ['a date with no month', 'day', 'Day', '2024-06-15', (tab) => keys(tab, 'f.day', 'Backspace')],
  ['a date-time with no time', 'start', 'Start', '', (tab) => keys(tab, 'f.start', ...'06152024')],
  ['a time with no hour', 'end', 'End', '09:05', (tab) => keys(tab, 'f.end', 'Backspace')],
  ['5-6 as a number', 'guests', 'Guests', '4', (tab) => retype(tab, 'f.guests', '5-6')],
  ['an item of a list with no month', 'extras', 'Extras', '2024-06-01', (tab) => keys(tab, 'f.extras', 'Backspace')],
];

inBothBrowsers((open) => {
  test.each(SLIPS)('%s is an error, and the stored value stays', async (_slip, name, label, drawn, slip) => {
    const app = await serveBooking();
    const tab = await open(app.form);
    await retype(tab, 'f.note', 'typed');
    await slip(tab);
    await submit(tab);
    expect(await errorsIn(tab)).toEqual([incomplete(label)]);
    expect([await valueIn(tab, `f.${name}`), app.state.saved]).toEqual([drawn, undefined]);

    await submit(tab);
    expect({ ...app.state.saved }).toEqual({ ...values, note: 'typed' });
  });

  test('a picker or a number that is emptied clears its field', async () => {
    const app = await serveBooking();
    const tab = await open(app.form);
    await keys(tab, 'f.day', 'Backspace', 'Tab', 'Backspace', 'Tab', 'Backspace');
    await retype(tab, 'f.guests', '');
    await submit(tab);
    expect({ ...app.state.saved }).toEqual({ ...values, day: undefined, guests: undefined });
  });

  test('a live check reports a half-filled input too', async () => {
    const tab = await open((await serveBooking({ live: true })).form);
    await retype(tab, 'f.guests', '5-6');
    await tab.focus(named('f.note'));
    await expect.poll(() => errorsIn(tab), { timeout: 20_000 }).toEqual([incomplete('Guests')]);
  });
});

const openInChromium = useBrowser();

test('With scripts off a half-filled picker arrives as a cleared one, unless the browser validates', async () => {
  async function spoil(app) {
    const tab = await openInChromium(app.form, { javaScriptEnabled: false });
    await tab.locator(named('f.day')).press('Backspace');
    return tab;
  }
  const plain = await serveBooking();
  await press(await spoil(plain), 'Save');
  expect({ ...plain.state.saved }).toEqual({ ...values, day: undefined });

  const validating = await serveBooking({ browserValidation: true });
  const tab = await spoil(validating);
  await tab.getByRole('button').click();
  await tab.locator(`${named('f.day')}:focus:invalid`).waitFor();
  expect(validating.state.saved).toBeUndefined();
});
