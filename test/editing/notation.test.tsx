import { Field, PastOrPresent, redirect, to } from 'formbean';
import { Button, Hidden, Notices, Radios, Select, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { serveForm } from '../support/form-app.js';

afterEach(() => vi.useRealTimers());

class Dose {
  @Field(to.decimal) typed;
  @Field(to.decimal) stored;
  @Field(to.number) initial = 1.125;
  @Field(to.number) first;
  @Field(to.decimal) exact;
  @Field(to.decimal) chosen;
  @Field(to.decimal) ticked;
  @Field(to.decimal) hidden;
  @Field(to.decimal) spun;
  @Field(to.list(to.decimal, { separator: ';' })) several;
}

describe.each(['de', 'it'])('In an app that has only English, for a browser in %s', async (language) => {
  const tags = (
    <>
      {['typed', 'stored', 'initial', 'several'].map((name) => (
        <Text key={name} name={`f.${name}`} />
      ))}
      <Text name="f.first" value={2.125} />
      <Text name="f.exact" value="2.125" />
      <Select name="f.chosen" options={['1.125', '2.500']} />
      <Radios name="f.ticked" options={['1.125', '2.500']} />
      <Hidden name="f.hidden" value="3.125" />
      <Text name="f.spun" type="number" />
      <Button />
    </>
  );
  const app = await serveForm(Dose, { tags, locales: { supported: ['en'] } });
  const open = (stored) => {
    app.state.stored = stored && Object.assign(new Dose(), stored);
    return createVisitor(app.url, { language }).open('/form');
  };

  test.each([undefined, { stored: '2.500', several: ['1.125', '2.125'] }])(
    'a typed 1.500 is refused with both spellings, and all that the form drew from %j reads back',
    async (stored) => {
      const page = (await open(stored)).choose('f.chosen', '2.500').choose('f.ticked', '1.125').fill('f.spun', '4.125');
      const refused = await page.fill('f.typed', '1.500').press('Submit');
      expect(refused.errors).toEqual({ 'f.typed': expect.stringMatching(/1500.*1\.5|1\.5.*1500/) });
      const twice = await refused.press('Submit');
      expect(Object.keys(twice.errors)).toEqual(['f.typed']);
      await twice.fill('f.typed', '1.5').press('Submit');
      expect(app.state.saved).toMatchObject({
        ...{ typed: '1.5', initial: 1.125, first: 2.125, chosen: '2.500', ticked: '1.125', hidden: '3.125' },
        ...{ exact: '2.125', spun: '4.125', ...stored },
      });
    },
  );
});

class Meeting {
  @Field(to.dateTime) starts;
  @Field(to.date) @PastOrPresent() agreed;
}

describe('With a timeZone function', async () => {
  const timeZone = async ({ req }) => {
    const zone = /zone=([^;]+)/.exec(decodeURIComponent(req.headers.cookie ?? ''))?.[1];
    if (zone === 'fail') throw new Error('No zone');
    return zone;
  };
  const tags = [
    <Notices key="notices" />,
    <Text key="starts" name="f.starts" />,
    <Text key="agreed" name="f.agreed" />,
    <Button key="ok" />,
  ];
  const handle = ({ notices }) => {
    notices.add('booked', stored.starts);
    return redirect('/form');
  };
  const stored = Object.assign(new Meeting(), { starts: new Date('2024-06-15T12:00:00Z') });
  const app = await serveForm(Meeting, {
    tags,
    timeZone,
    stored,
    handle,
    messages: { '': 'booked=Booked for {0,time,short}.' },
  });
  const open = async (zone) => {
    const visitor = createVisitor(app.url);
    if (zone) visitor.setCookie('zone', zone);
    return { visitor, page: await visitor.open('/form') };
  };

  test.each([
    ['Asia/Tokyo', '21:00'],
    ['America/New_York', '08:00'],
    [undefined, '12:00'],
    ['Nowhere/Land', '12:00'],
  ])('noon in UTC is drawn for %s as %s', async (zone, time) => {
    expect((await open(zone)).page.value('f.starts')).toBe(`2024-06-15T${time}`);
    if (zone === 'Nowhere/Land') expect(app.logs.at(-1).message).toContain('`timeZone`');
  });

  test('one that throws gives an error page', async () => {
    expect((await open('fail')).page.status).toBe(500);
  });

  test('a time is read in the zone that its form was drawn in', async () => {
    const { page, visitor } = await open('Asia/Tokyo');
    visitor.setCookie('zone', 'America/New_York');
    await page.fill('f.starts', '2024-06-15T22:00').press('Submit');
    expect(app.state.saved.starts).toEqual(new Date('2024-06-15T13:00:00Z'));
  });

  test("a message gives its time in the visitor's zone, and today is the visitor's", async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-06-15T20:00:00Z') });
    const agreeIn = async (zone) => (await open(zone)).page.fill('f.agreed', '2024-06-16').press('Submit');
    expect((await agreeIn('Asia/Tokyo')).notices).toEqual([expect.stringMatching(/^Booked for 9:00\sPM/)]);
    expect(Object.keys((await agreeIn('America/New_York')).errors)).toEqual(['f.agreed']);
  });
});
