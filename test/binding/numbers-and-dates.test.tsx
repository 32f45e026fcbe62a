import { Controller, Cookie, Field, Get, Header, Param, PathParam, to } from 'formbean';
import { Form, Select, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { serveForm, serveTranslated } from '../support/form-app.js';

class Figures {
  @Field(to.number) number;
  @Field(to.int) int;
  @Field(to.bigint) bigint;
  @Field(to.decimal) decimal;
  @Field(to.date) date;
  @Field(to.dateTime) moment;
}
const app = await serveForm(Figures, { name: '' });

test.each([
  ['de', 'number', '2.500,75', 2500.75],
  ['en', 'number', '2,500.75', 2500.75],
  ['fr', 'number', '2 500,75', 2500.75],
  ['fr', 'number', '2\u00a0500,75', 2500.75],
  ['fr', 'number', '2\u202f500,75', 2500.75],
  ['de-CH', 'number', '2’500.75', 2500.75],
  ['de', 'int', '2.500', 2500],
  ['en', 'int', '2,500', 2500],
  ['de', 'number', '1.5', 1.5],
  ['en', 'number', '1,5', 1.5],
  ['ja', 'int', '４２', 42],
  ['en', 'int', '٤٢', 42],
  ['en', 'bigint', '9007199254740993', 9007199254740993n],
  ['en', 'decimal', '9007199254740993', '9007199254740993'],
  ['de', 'date', '1990-06-15', '1990-06-15'],
  ['de', 'date', '15.6.1990', '1990-06-15'],
  ['en-US', 'date', '6/15/1990', '1990-06-15'],
  ['en-GB', 'date', '15/06/1990', '1990-06-15'],
  ['en', 'moment', '2024-07-01T12:00', new Date('2024-07-01T12:00Z')],
])('in %s the %s %j is read, however the form is sent', async (language, name, typed, value) => {
  for (const by of ['form', 'query', 'multipart']) {
    expect((await app.bind({ [name]: typed }, { by, language })).bean[name]).toEqual(value);
  }
});

test.each([
  ...['1,2,3', '12abc', '0x10', 'Infinity', 'NaN'].map((typed) => ['en', 'number', typed, 'like 1234.56']),
  ['de', 'number', '1.2.3', '1234,56'],
  ['en', 'int', '1.5', 'like 42'],
  ['en', 'int', '9007199254740993', 'too many digits'],
  ['en', 'date', '03/04/2024', '2024'],
  ['de', 'date', '15.6.90', '27.03.2024'],
  ['en-US', 'date', '2023-02-30', '03/27/2024'],
])('in %s the %s %j gets an error that has %j', async (language, name, typed, words) => {
  expect((await app.bind({ [name]: typed }, { language })).errors).toEqual({
    [name]: [expect.stringContaining(words)],
  });
});

test('JSON is locale-neutral, and a whole number that JSON has rounded is refused', async () => {
  const options = { by: 'json', language: 'de' };
  expect((await app.bind({ number: 2.125, decimal: '2.500' }, options)).bean).toMatchObject({
    number: 2.125,
    decimal: '2.500',
  });
  expect(Object.keys((await app.bind({ bigint: 2 ** 60, date: '15.6.1990' }, options)).errors)).toEqual([
    'bigint',
    'date',
  ]);
});

@Controller()
class Prices {
  @Get('/single/{path}')
  single(
    @PathParam('path', to.number) path,
    @Param('query', to.number) query,
    @Header('x-price', to.number) header,
    @Cookie('price', to.number) cookie,
  ) {
    return { all: [path, query, header, cookie] };
  }

  @Get('/search')
  search(@Param('most', to.number, { default: 2.125 }) most, @Param('day', to.date) day) {
    return (
      <Form method="get" action="/search">
        <Text name="most" />
        <Select name="day" options={['2024-03-04']} />
        <button type="submit">{`${most} ${day}`}</button>
      </Form>
    );
  }
}
const prices = await serveTranslated({ controllers: [new Prices()] });

test('single values from the path, query, headers and cookies are locale-neutral', async () => {
  const headers = { 'accept-language': 'de', 'x-price': '2.500', cookie: 'price=2.500' };
  expect((await prices.get('/single/2.500?query=2.500', headers)).json.all).toEqual([2.5, 2.5, 2.5, 2.5]);
});

test('a GET form draws its parameters as they will be read', async () => {
  const page = await createVisitor(prices.url, { language: 'de' }).open('/search');
  const again = await page.choose('day', '04.03.2024').press('2.125 undefined');
  expect([again.status, again.text]).toEqual([200, expect.stringContaining('2.125 2024-03-04')]);
});

test.each(['Pacific/Kiritimati', 'America/Los_Angeles', 'UTC'])(
  'a day stays that day on a server in %s',
  async (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const form = await serveForm(Figures, { tags: <Text name="f.date" />, stored: { date: '1990-06-15' } });
    for (let saves = 0; saves < 3; saves++) {
      await form.submit({ 'f.date': (await form.open())('input').val() });
      form.state.stored = form.state.saved;
    }
    expect(form.state.saved.date).toBe('1990-06-15');
  },
);

test("a date-time is read in the app's zone: a repeated time is the earlier, and a skipped one an error", async () => {
  const berlin = await serveForm(Figures, { name: '', timeZone: 'Europe/Berlin' });
  expect((await berlin.bind('moment=2024-07-01T12:00')).bean.moment).toEqual(new Date('2024-07-01T10:00Z'));
  expect((await berlin.bind('moment=2024-10-27T02:30')).bean.moment).toEqual(new Date('2024-10-27T00:30Z'));
  expect((await berlin.bind('moment=2024-03-31T02:30')).errors.moment[0]).toContain('skipped');
});
