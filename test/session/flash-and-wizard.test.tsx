import { Context, Controller, Field, Get, Post, Required, redirect, Valid, Wizard } from 'formbean';
import { Button, Form, Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { hiddenFields } from '../support/html.js';
import { OWN_AND_FRONT, startApp } from './session-app.js';

class Trip {
  @Field() @Required() from;
  @Field() @Required() to;
}

const step = (name) => ({
  name,
  fields: [name],
  view: () => (
    <Form>
      <Text name={`trip.${name}`} />
      <Button label="Next" />
    </Form>
  ),
});

@Controller()
class Trips {
  @Wizard('/trip', { steps: [step('from'), step('to')] }) book(@Valid(Trip, 'trip') trip) {
    return trip;
  }
  @Post('/other') other(@Context('notices') notices) {
    notices.add('Other.');
    return redirect('/elsewhere');
  }
  @Get('/elsewhere') elsewhere(@Context('notices') notices) {
    return notices.texts();
  }
}

const leave = (list, text) => (context) => {
  if (list) context[list].add(text);
  return redirect('/page');
};
const [bad, good, silent] = [leave('errors', 'Wrong.'), leave('notices', 'Saved.'), leave()];

describe.each(OWN_AND_FRONT)('With %s', (_name, front) => {
  async function start() {
    const app = await startApp(front, { controllers: [new Trips()] });
    await app.set({ userId: 7 });
    return app;
  }

  test('after a double click, each page shows the result of the post that led to it', async () => {
    const app = await start();
    const pageAfter = async (...posts) => {
      for (const post of posts) await app.send(post);
      return app.page();
    };
    expect([await pageAfter(bad, bad), await pageAfter(good), await pageAfter(bad), await pageAfter()]).toEqual([
      ['Wrong.'],
      ['Saved.'],
      ['Wrong.'],
      [],
    ]);
    expect([await pageAfter(bad, good), await pageAfter(bad, silent)]).toEqual([['Saved.'], []]);
  });

  test.each([
    ['first', [0, 1]],
    ['last', [1, 0]],
  ])('of two posts that overlap the later is shown, when the earlier ends %s', async (_when, order) => {
    const app = await start();
    const earlier = await app.hold(bad);
    // A flash is dated to the millisecond.
    const arrived = Date.now();
    await expect.poll(Date.now, { interval: 1 }).toBeGreaterThan(arrived);
    const posts = [earlier, await app.hold(good)];
    for (const index of order) await posts[index]();
    expect([await app.page(), await app.page()]).toEqual([['Saved.'], []]);
  });

  test("a slow post neither drops another tab's flash nor brings back one that was shown", async () => {
    const app = await start();
    const elsewhere = async () => (await app.get('/elsewhere')).json;
    let finish = await app.hold(good);
    await app.post('/other');
    await finish();
    finish = await app.hold(good);
    expect(await elsewhere()).toEqual(['Other.']);
    await finish();
    expect([await elsewhere(), await app.page()]).toEqual([[], ['Saved.']]);
  });

  test('a wizard step that another tab passes during a slow post stays', async () => {
    const app = await start();
    const submit = async (path, field) => app.post(path, [...hiddenFields((await app.get(path)).page), field]);
    const finish = await app.hold(good);
    const { location } = await submit('/trip/from', ['trip.from', 'Oslo']);
    await finish();
    expect((await submit(location, ['trip.to', 'Bergen'])).json).toEqual({ from: 'Oslo', to: 'Bergen' });
    expect(await app.page()).toEqual(['Saved.']);
  });
});
