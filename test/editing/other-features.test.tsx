import { Controller, Data, Field, Get, Model, Post, Required, text, to, Valid, view, Wizard } from 'formbean';
import {
  Button,
  DateParts,
  Errors,
  FileInput,
  Form,
  Password,
  Rows,
  Select,
  Text,
  WizardBack,
} from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { typeormAdapter } from 'formbean/typeorm';
import Libsql from 'libsql';
import { Column, DataSource, Entity, PrimaryColumn, VersionColumn } from 'typeorm';
import { expect, test } from 'vitest';
import { serveForm } from '../support/form-app.js';
import { hiddenFields, parsePage } from '../support/html.js';
import { serve } from '../support/server.js';

class Trip {
  @Field() address;
  @Field(to.oneOf(['new'])) state;
  @Field(to.decimal) rate;
  @Field(to.decimal) fee;
  @Field(to.date) born;
  @Field(to.dateTime) starts;
  @Field(to.dateTime) ends;
  @Field(to.list(to.int)) hours;
  @Field(to.list(to.text)) notes;
  @Field() @Required() name;
}

const STORED = {
  address: 'a\nb',
  state: 'retired',
  rate: '1.125',
  notes: ['c\nd'],
  ends: new Date('2024-06-15T12:30:15Z'),
};
const step = (name, fields, tags) => ({
  name,
  fields,
  view: () => (
    <Form live>
      <Errors />
      {tags}
      <WizardBack label="Back" />
      <Button label="Next" />
    </Form>
  ),
});
const steps = [
  step('who', ['name'], <Text name="trip.name" />),
  step(
    'what',
    ['address', 'state', 'rate', 'fee', 'born', 'starts', 'ends', 'hours', 'notes'],
    <>
      {['address', 'rate', 'fee', 'starts', 'hours[0]', 'hours[1]'].map((name) => (
        <Text key={name} name={`trip.${name}`} />
      ))}
      <Select name="trip.state" />
      <DateParts name="trip.born" />
      <Text name="trip.ends" type="date" />
      <Rows name="trip.notes">{(note) => <Text name={note} />}</Rows>
    </>,
  ),
  step('confirm', [], null),
];

@Entity()
class Member {
  @PrimaryColumn('integer') id;
  @Column('text') @Field(to.date) born;
  @Column('text') @Field() address;
  @Column('text') @Field(to.secret) pin;
  @VersionColumn({ type: 'integer' }) version;
}

const MemberPage = () => (
  <Form>
    <Errors />
    <DateParts name="member.born" />
    <Text name="member.address" />
    <Password name="member.pin" />
    <Button />
  </Form>
);

let saved;

@Controller()
class Trips {
  @Model('trip')
  trip() {
    return Object.assign(new Trip(), STORED);
  }

  @Wizard('/trip', { steps, once: true })
  book(@Valid(Trip, 'trip') trip) {
    saved = trip;
    return text('booked');
  }
}

@Controller('/members/{id}')
class Members {
  @Get()
  show(@Data(Member, 'member') _member) {
    return view(MemberPage);
  }

  @Post('', { onError: MemberPage })
  save(@Data(Member, 'member') member) {
    saved = member;
    return text('saved');
  }
}

const settings = { database: ':memory:', entities: [Member], synchronize: true };
const database = await new DataSource({ type: 'better-sqlite3', driver: Libsql, ...settings }).initialize();
const members = database.getRepository(Member);
await members.insert({ id: 1, born: '1990-06-15', address: 'a\nb', pin: 'hush' });
const app = await serve({
  controllers: [new Trips(), new Members()],
  data: typeormAdapter(database),
  locales: { supported: ['en', 'de'] },
  timeZone: ({ req }) => (req.headers['accept-language'] === 'de' ? 'Europe/Berlin' : 'Asia/Tokyo'),
});

const secondStep = async (visitor) => (await visitor.open('/trip')).fill('trip.name', 'Ada').press('Next');

test.each([
  ['goes straight on', (page) => page],
  ['goes back to the step', async (page) => (await page.press('Back')).press('Next')],
])('A wizard keeps untouched and typed values when the visitor changes language and zone and %s', async (_way, go) => {
  const visitor = createVisitor(app.url, { language: 'de' });
  const page = (await secondStep(visitor)).fill('trip.fee', '2,125').fill('trip.starts', '2024-06-15T14:00');
  page
    .fill('trip.hours[1]', '8')
    .fill('trip.born.day', '15')
    .fill('trip.born.month', '6')
    .fill('trip.born.year', '1990');
  const last = await page.press('Next');
  visitor.language = 'en';
  expect((await (await go(last)).press('Next')).text).toBe('booked');
  expect(saved).toMatchObject({
    ...STORED,
    fee: '2.125',
    born: '1990-06-15',
    hours: [undefined, 8],
    starts: new Date('2024-06-15T12:00:00Z'),
  });
});

test('A wizard shows wrong parts of a date again as they were typed', async () => {
  const page = await secondStep(createVisitor(app.url));
  const again = await (await page.fill('trip.born.day', '31').fill('trip.born.month', 'x').press('Back')).press('Next');
  expect(['day', 'month', 'year'].map((part) => again.value(`trip.born.${part}`))).toEqual(['31', 'x', '']);
});

test('A live check takes an untouched value that is not on offer, and refuses another', async () => {
  const visitor = createVisitor(app.url);
  const page = await secondStep(visitor);
  const cookie = Object.entries(visitor.cookies)
    .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
    .join('; ');
  const check = async (state) => {
    const fields = [...hiddenFields(parsePage(page.html)), ['trip.state', state], ['_check', 'trip.state']];
    return (await app.newClient().post(page.path, fields, { 'formbean-check': '1', cookie })).json.error;
  };
  expect([await check('retired'), await check('other')]).toEqual(['', expect.stringContaining('State')]);
});

test("An entity's password is closed to autofill, and its conflict page keeps untouched values and parts", async () => {
  const page = await createVisitor(app.url).open('/members/1');
  expect(parsePage(page.html)('[type=password]').attr('autocomplete')).toBe('new-password');
  await members.update(1, { born: '1991-07-16' });
  const conflict = await page.fill('member.born.day', '14').press('Submit');
  expect([conflict.status, Object.values(conflict.errors)]).toEqual([
    409,
    [expect.stringMatching(/^Born is now stored as .*1991/)],
  ]);
  expect(conflict.html).not.toContain('hush');
  const names = [page, conflict].map(({ html }) => parsePage(html)('form').attr('name'));
  expect(names[0]).not.toBe(names[1]);
  await conflict.press('Submit');
  expect(saved).toMatchObject({ born: '1990-06-14', address: 'a\nb', pin: 'hush' });
});

class Letter {
  @Field() title;
  @Field(to.file) scan;
  @Field(to.list(to.file)) more;
  @Field() ending;
}

test.each(['scan', 'more'])(
  'A file past the limit in %s gives 413 with the form, the typing and an error',
  async (name) => {
    const tags = [
      <Text key="a" name="f.title" />,
      <FileInput key="b" name="f.scan" />,
      <FileInput key="c" name="f.more" />,
      <Text key="d" name="f.ending" />,
      <Button key="e" />,
    ];
    const letters = await serveForm(Letter, { tags, limits: { fileSize: 1000 } });
    const page = (await createVisitor(letters.url).open('/form')).fill('f.title', 'Dear').fill('f.ending', 'Yours');
    const refused = await page.attach(`f.${name}`, { name: 'big.txt', content: 'x'.repeat(2000) }).press('Submit');
    expect([refused.status, refused.value('f.title'), refused.value('f.ending')]).toEqual([413, 'Dear', 'Yours']);
    expect(Object.keys(refused.errors)).toEqual([`f.${name}`]);
    await refused.attach(`f.${name}`, { name: 'small.txt', content: 'x' }).press('Submit');
    expect([letters.state.saved[name]].flat().map((file) => file.name)).toEqual(['small.txt']);
  },
);
