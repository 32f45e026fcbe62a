import { Attribute, Controller, Field, Get, Post, Required, Session, to, Valid } from 'formbean';
import { Form, Notices, Text } from 'formbean/components';
import { afterAll, expect, test, vi } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';
import { WatchedStore } from '../support/session-store.js';

// Sessions outlive a release. When a test here fails, teach the code to read this form and add the new one beside it.
const ID = '-BmdRoP6XOkcMLZNksPOtCfkB12CQJ3V';
const COOKIE = 's%3A-BmdRoP6XOkcMLZNksPOtCfkB12CQJ3V.ZSDoC6UxdPTX4uwudJnya9oFbBYiJkasqT8s%2BfUDPHk';
const STORED = {
  cookie: { originalMaxAge: null, expires: null, secure: false, httpOnly: true, path: '/', sameSite: 'lax' },
  user: 'ada',
  seen: '2030-01-01T00:00:00.000Z',
  _formbean: {
    flash: [
      {
        path: '/form',
        query: [['step', '2']],
        expires: 1893456180000,
        content: {
          values: { until: ['date', 1893456000000] },
          errors: [
            'list',
            [
              {
                field: 'b.guest',
                message: 'validation.error.required',
                args: ['list', ['']],
                label: { keys: ['list', ['b.guest']], readable: 'Guest' },
                breach: { rule: 'required', args: ['list', []] },
              },
            ],
          ],
          notices: ['list', [{ field: ['undefined', null], message: 'Room {0} is held.', args: ['list', [12]] }]],
          sent: {
            method: 'POST',
            segments: ['list', ['book']],
            key: ['undefined', null],
            submission: {
              typed: [
                'map',
                [
                  ['list', ['b.guest', ['list', ['']]]],
                  ['list', ['b.arrival', ['list', ['2030-06-15T14:00+02:00']]]],
                  ['list', ['b.pin', ['list', []]]],
                  ['list', ['b.rooms[0]', ['list', ['12']]]],
                  ['list', ['b.rooms', ['list', ['12']]]],
                ],
              ],
              rows: ['map', [['list', ['b.rooms', ['list', [['undefined', null]]]]]]],
            },
          },
        },
      },
    ],
    values: {
      hidden: {
        booking: [
          'instance',
          {
            guest: ['undefined', null],
            arrival: ['date', 1907755200000],
            pin: ['secret', '3joPRPJvatr1eunssnoiYMO_Tdj8rp7SwQSxEzdk9IiCuxU'],
            rooms: ['list', [12]],
          },
          'Booking',
        ],
      },
      shared: { seen: ['date', 1893456000000] },
    },
  },
};

class Booking {
  @Field() @Required() guest;
  @Field(to.dateTime) arrival;
  @Field(to.secret) pin;
  @Field(to.list(to.int)) rooms;
  @Field() addedSince = 'initial';
}

@Controller()
class Bookings {
  @Post('/book') book(@Valid(Booking, 'b') _booking) {}
  @Get('/session') session(@Session() { user, seen, booking }) {
    return {
      user,
      seen,
      booking,
      classes: [seen instanceof Date, booking instanceof Booking, booking?.arrival instanceof Date],
    };
  }
  @Get('/form') form(@Attribute('until') until) {
    return (
      <Form action="/book">
        <time>{until.toISOString()}</time>
        <Notices />
        <Text name="b.guest" />
        <Text name="b.arrival" />
      </Form>
    );
  }
}

vi.setSystemTime('2030-01-01T00:00:00Z');
afterAll(() => vi.useRealTimers());

async function withStored(secret, stored = JSON.stringify(STORED)) {
  const store = new WatchedStore();
  store.sessions.set(ID, stored);
  const app = await serve({ controllers: [new Bookings()], secret, session: { store } });
  app.cookies.set('formbean.sid', COOKIE);
  return app;
}

test.each([[['fixture']], [['newer', 'fixture']]])('A stored session opens with the secrets %j', async (secrets) => {
  expect((await (await withStored(secrets)).get('/session')).json).toEqual({
    user: 'ada',
    seen: '2030-01-01T00:00:00.000Z',
    booking: { arrival: '2030-06-15T12:00:00.000Z', pin: 'tiger', rooms: [12], addedSince: 'initial' },
    classes: [true, true, true],
  });
});

test('A stored flash opens with its value, its notice, its error and what was typed', async () => {
  const { page } = await (await withStored('fixture')).get('/form?step=2');
  expect([page('time').text(), page('.form-notices').text()]).toEqual(['2030-01-01T00:00:00.000Z', 'Room 12 is held.']);
  expect(fieldErrors(page)).toEqual({ 'b.guest': 'Guest is required.' });
  expect(page('[name="b.arrival"]').val()).toBe('2030-06-15T14:00+02:00');
});

test('A bean whose class is gone opens as a plain object without its secret, and a broken one is dropped', async () => {
  const open = async (from, to) =>
    (await (await withStored('fixture', JSON.stringify(STORED).replace(from, to))).get('/session')).json;
  expect((await open('"Booking"', '"Renamed"')).booking).toEqual({ arrival: '2030-06-15T12:00:00.000Z', rooms: [12] });
  expect(await open('["list",[12]]},"Booking"', '["list",12]},"Booking"')).toMatchObject({
    user: 'ada',
    classes: [true, false, false],
  });
});
