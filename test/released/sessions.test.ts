import { inspect } from 'node:util';
import { createVisitor } from 'formbean/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { SAMPLES } from './app/samples.js';
import { fillOrderWhat, fillOrderWho, jsonOf, received } from './app-steps.js';
import { installBoth } from './install.js';
import { RELEASES } from './releases.js';
import { startApp, startBoth, startStores } from './servers.js';
import { siteToUpgrade } from './site.js';

const fillBooking = (page) =>
  page
    .fill('booking.guest', 'Ada')
    .fill('booking.email', 'ada@example.com')
    .fill('booking.arrival', '2030-06-15T14:00+02:00')
    .fill('booking.pin', 'tiger')
    .fill('booking.rooms[0].beds', 2)
    .fill('booking.rooms[0].code', 'lion')
    .fill('booking.rooms[1].beds', 1)
    .fill('booking.rooms[1].code', 'puma');

const BOOKING = {
  booking: {
    guest: 'Ada',
    email: 'ada@example.com',
    arrival: '2030-06-15T12:00:00.000Z',
    pin: 'tiger',
    rooms: [
      { beds: 2, code: 'lion' },
      { beds: 1, code: 'puma' },
    ],
  },
  classes: ['Booking', 'Date', 'Room'],
};

const ORDER = {
  name: 'Ada',
  pin: 'tiger',
  sketch: received('sketch'),
  wantsNews: false,
  lines: [
    { item: 'Beans', count: 1200 },
    { item: 'Rice', count: 3 },
  ],
  extras: ['wrap', 'ribbon'],
  budget: '99.50',
  remark: 'Soon',
};

describe.each(RELEASES)('A session that %s stored', (commit) => {
  let apps;
  beforeAll(async () => {
    apps = await startBoth(startApp, installBoth(commit), await startStores());
  });

  test('Every kind of value comes back as itself, also after the session is changed and renewed', async () => {
    const { visitor, upgrade } = await siteToUpgrade(apps);
    async function expectSamples() {
      for (const [name, value] of Object.entries(SAMPLES))
        expect([name, (await visitor.open(`/session/value/${name}`)).text]).toEqual([
          name,
          inspect(value, { depth: null }),
        ]);
    }
    await visitor.open('/session/fill');
    upgrade();
    await expectSamples();
    expect((await visitor.open('/session/renew')).text).toBe('Renewed');
    await expectSamples();
  });

  test('A session bean has its classes, its date and its secrets, and takes a further field', async () => {
    const { visitor, upgrade } = await siteToUpgrade(apps);
    await fillBooking(await visitor.open('/bookings/draft')).press('Send');
    upgrade();
    const form = await visitor.open('/bookings/confirm');
    expect(form.value('booking.guest')).toBe('Ada');
    const confirmed = jsonOf(await form.fill('booking.guest', 'Grace').press('Confirm'));
    expect(confirmed).toEqual({ ...BOOKING, booking: { ...BOOKING.booking, guest: 'Grace' } });
  });

  test('A waiting flash gives its bean, once', async () => {
    const { visitor, upgrade } = await siteToUpgrade(apps);
    const form = fillBooking(await visitor.open('/bookings/flash'));
    upgrade({ after: 1 });
    const page = await form.press('Send');
    expect(jsonOf(page)).toEqual(BOOKING);
    expect(jsonOf(await page.reload()).booking).toBeUndefined();
  });

  test.each(['en', 'de'])(
    'A waiting flash shows its errors, its notices and what was typed, in %s',
    async (language) => {
      const typed = {
        'booking.guest': 'A',
        'booking.email': 'not <an> address',
        'booking.arrival': 'some day',
        'booking.rooms[0].beds': 'many',
        'booking.rooms[1].beds': '',
      };
      async function shownAfterMistakes(visitor, beforeSending = () => {}) {
        visitor.language = language;
        const form = await visitor.open('/bookings/flash');
        for (const [name, text] of Object.entries(typed)) form.fill(name, text);
        beforeSending();
        const page = await form.fill('booking.pin', 'tiger').press('Send');
        const { errors, formErrors, notices, fieldNotices } = page;
        const values = Object.fromEntries(Object.keys(typed).map((name) => [name, page.value(name)]));
        return { errors, formErrors, notices, fieldNotices, values };
      }

      const { visitor, upgrade } = await siteToUpgrade(apps);
      const shown = await shownAfterMistakes(visitor, () => upgrade({ after: 1 }));
      expect(Object.keys(shown.errors)).toEqual(Object.keys(typed));
      expect(shown).toEqual({
        // A built-in message may be reworded, so these are compared with the ones from today's own flash.
        errors: (await shownAfterMistakes(createVisitor(apps.next.url))).errors,
        formErrors: ['Only 3 rooms are free.'],
        notices: ['Room 12 is held.'],
        fieldNotices: { 'booking.pin': 'Type it again.' },
        values: typed,
      });
    },
  );

  test('A waiting flash shows the rows that were added', async () => {
    const { visitor, upgrade } = await siteToUpgrade(apps);
    const form = await (await (await visitor.open('/bookings/rooms')).press('Add another')).press('Add another');
    form.fill('booking.guest', 'Ada').fill('booking.rooms[0].beds', 2).fill('booking.rooms[1].beds', 9);
    upgrade({ after: 1 });
    const page = await form.press('Send');
    expect([page.value('booking.rooms[0].beds'), page.value('booking.rooms[1].beds'), page.errors]).toEqual([
      '2',
      '9',
      { 'booking.rooms[1].beds': 'No such room is free.' },
    ]);
  });

  describe('A wizard run', () => {
    const finish = async (last) => jsonOf(await last.fill('order.remark', 'Soon').press('Next'));

    test.each([1, 2, 3, 4, 5, 6])(
      'It ends with its secret, file and rows when the upgrade comes after request %i',
      async (after) => {
        const { visitor, upgrade } = await siteToUpgrade(apps);
        upgrade({ after });
        const what = await fillOrderWho(await visitor.open('/order')).press('Next');
        expect(await finish(await fillOrderWhat(what).press('Next'))).toEqual(ORDER);
      },
    );

    test('Back on an old page keeps wrong text, and shows the earlier step with its secret and its file', async () => {
      const { visitor, upgrade } = await siteToUpgrade(apps);
      const old = await fillOrderWho(await visitor.open('/order')).press('Next');
      upgrade();
      const who = await fillOrderWhat(old).fill('order.budget', 'lots').press('Back');
      expect([who.value('order.name'), who.value('order.wantsNews'), Object.keys(who.fieldNotices), who.text]).toEqual([
        'Ada',
        false,
        ['order.pin'],
        expect.stringContaining('sketch.txt'),
      ]);
      const what = await who.press('Next');
      expect(what.value('order.budget')).toBe('lots');
      expect(await finish(await what.fill('order.budget', '99.50').press('Next'))).toEqual(ORDER);
    });

    test('A step that was left by Back has its wrong text, and is still not passed', async () => {
      const { visitor, upgrade } = await siteToUpgrade(apps);
      const old = await fillOrderWho(await visitor.open('/order')).press('Next');
      const who = await fillOrderWhat(old).fill('order.lines[1].count', 'a few').press('Back');
      upgrade();
      expect((await visitor.open(old.path.replace('/what', '/last'))).path).toBe(old.path);
      const what = await who.press('Next');
      expect(what.value('order.lines[1].count')).toBe('a few');
      expect(await finish(await what.fill('order.lines[1].count', '3').press('Next'))).toEqual(ORDER);
    });

    test('The runs of two tabs stay apart', async () => {
      const { visitor, upgrade } = await siteToUpgrade(apps);
      const tabs = [];
      for (const name of ['Ada', 'Grace']) {
        const what = await fillOrderWho(await visitor.open('/order'))
          .fill('order.name', name)
          .press('Next');
        tabs.push(await fillOrderWhat(what).press('Next'));
      }
      upgrade();
      expect([await finish(tabs[0]), await finish(tabs[1])]).toEqual([ORDER, { ...ORDER, name: 'Grace' }]);
    });
  });
});
