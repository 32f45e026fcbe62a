import { readdirSync } from 'node:fs';
import { Controller, Field, folderUploadStore, Get, Post, Required, to, Valid } from 'formbean';
import { Button, Errors, FileInput, Form, Rows, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { afterEach, expect, test, vi } from 'vitest';
import { newFolder } from '../support/folders.js';
import { fieldErrors, hiddenFields } from '../support/html.js';
import { formData } from '../support/http-client.js';
import { serve } from '../support/server.js';

class Proof {
  @Field(to.file) scan;
}

class Application {
  @Field() @Required() title;
  @Field(to.file.with({ maxSize: 100 })) @Required() letter;
  @Field(to.file) photo;
  @Field(to.file.with({ keep: false })) passport;
  @Field(to.list(to.file.with({ maxSize: 100 }))) samples;
  @Field(to.list(to.bean(Proof))) proofs;
}

const Page = () => (
  <Form action="/apply">
    <Errors />
    <Text name="title" />
    <FileInput name="letter" />
    <FileInput name="photo" />
    <FileInput name="passport" />
    <FileInput name="samples" />
    <Rows name="proofs">{(row) => <FileInput name={`${row}.scan`} />}</Rows>
    <Button />
  </Form>
);

const read = async (file) => file && `${file.name}:${await file.text()}`;

@Controller('/apply')
class ApplyController {
  @Get('/')
  form() {
    return <Page />;
  }

  @Post('/', { onError: Page })
  async save(@Valid(Application) { letter, photo, passport, samples = [], proofs = [] }) {
    return {
      letter: await read(letter),
      photo: await read(photo),
      passport: await read(passport),
      samples: await Promise.all(samples.map(read)),
      proofs: await Promise.all(proofs.map(({ scan }) => read(scan))),
    };
  }
}

afterEach(() => vi.useRealTimers());

async function start(storeOptions = {}) {
  const folder = newFolder();
  const directory = newFolder();
  const app = await serve({
    controllers: [new ApplyController()],
    uploads: { directory, store: folderUploadStore(folder, storeOptions) },
  });
  const open = () => createVisitor(app.url).open('/apply');
  return { app, open, kept: () => readdirSync(folder), incoming: () => readdirSync(directory) };
}

const upload = (name, content = name.slice(0, 1)) => ({ name, content });
const sent = (page) => JSON.parse(page.text);
const skipTwoHours = () => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * 3_600_000 });

async function keepLetter(client) {
  const { page } = await client.post('/apply', formData({ letter: new File(['L'], 'letter.txt') }));
  return Object.fromEntries(hiddenFields(page))['_kept.letter'];
}

test('A file outlasts several failed submits, reaches the handler, and is then removed', async () => {
  const { open, kept, incoming } = await start();
  let page = await (await open()).attach('Letter', upload('übersicht <b>.txt', 'Dear')).press('Submit');
  expect(page.errors).toEqual({ title: 'Title is required.' });
  expect(page.text).toContain('Chosen file: übersicht <b>.txt');

  page = await page.press('Submit');
  expect(page.text).toContain('Chosen file: übersicht <b>.txt');
  expect(kept()).toHaveLength(1);

  page = await page.fill('Title', 'Cook').press('Submit');
  expect(sent(page).letter).toBe('übersicht <b>.txt:Dear');
  await expect.poll(kept).toEqual([]);
  expect(incoming()).toEqual([]);
});

test('A kept file can be replaced or removed', async () => {
  const { open, kept } = await start();
  let page = await (await open()).attach('Letter', upload('a.txt')).attach('Photo', upload('p.png')).press('Submit');
  page = await page.attach('Letter', upload('b.txt')).check('Remove p.png').press('Submit');
  expect(page.text).toContain('Chosen file: b.txt');
  expect(page.text).not.toMatch(/a\.txt|p\.png/);
  expect(kept()).toHaveLength(1);
  expect(sent(await page.fill('Title', 'Cook').press('Submit'))).toEqual({
    letter: 'b.txt:b',
    samples: [],
    proofs: [],
  });
});

test('Removing a required file is an error on its field', async () => {
  const { open } = await start();
  const page = await (await (await open()).attach('Letter', upload('a.txt')).press('Submit'))
    .check('Remove a.txt')
    .fill('Title', 'Cook')
    .press('Submit');
  expect(page.errors).toEqual({ letter: 'Letter is required.' });
});

test('A list of files keeps each, drops one and takes more', async () => {
  const { open } = await start();
  let page = await (await open()).attach('Samples', [upload('a.txt'), upload('b.txt')]).press('Submit');
  page = await page
    .check('Remove a.txt')
    .attach('Samples', upload('c.txt'))
    .attach('Letter', upload('l.txt'))
    .press('Submit');
  expect(sent(await page.fill('Title', 'Cook').press('Submit')).samples).toEqual(['b.txt:b', 'c.txt:c']);
});

test('A wrong file in a list does not take the good ones with it', async () => {
  const { open } = await start();
  const samples = [upload('a.txt'), upload('long.txt', 'x'.repeat(101)), upload('c.txt')];
  const page = await (await open()).attach('Samples', samples).attach('Letter', upload('l.txt')).press('Submit');
  expect(sent(await page.fill('Title', 'Cook').press('Submit')).samples).toEqual(['a.txt:a', 'c.txt:c']);
});

test("A row's file moves with its row", async () => {
  const { open } = await start();
  let page = await (await open()).press('Add another');
  page = await page.attach('proofs[0].scan', upload('a.txt')).press('Add another');
  page = await page.attach('proofs[1].scan', upload('b.txt')).press('Remove Proofs 1');
  page = await page.fill('Title', 'Cook').attach('Letter', upload('l.txt')).press('Submit');
  expect(sent(page).proofs).toEqual(['b.txt:b']);
});

test('A file that is itself wrong, or whose field says so, is not kept', async () => {
  const { open, kept } = await start();
  const page = await (await open())
    .attach('Letter', upload('long.txt', 'x'.repeat(101)))
    .attach('Passport', upload('p.png'))
    .press('Submit');
  expect(page.errors.letter).toBe('Letter must be 100 B or smaller.');
  expect(kept()).toEqual([]);
});

const GONE = 'The file you chose for Letter is no longer available. Choose it again.';

test.each([
  ['changed', (reference) => `${reference[0] === 'A' ? 'B' : 'A'}${reference.slice(1)}`],
  ['cut short', (reference) => reference.slice(0, 20)],
  ['a path', () => '../../etc/passwd'],
])('A reference that is %s gives a clear message and keeps the rest of the form', async (_how, tamper) => {
  const { app } = await start();
  const { status, page } = await app.post('/apply', { title: 'Cook', '_kept.letter': tamper(await keepLetter(app)) });
  expect(status).toBe(422);
  expect(fieldErrors(page)).toEqual({ letter: GONE });
  expect(page('#el-title').val()).toBe('Cook');
});

test('A reference works only for its visitor and its field', async () => {
  const { app } = await start();
  const reference = await keepLetter(app);
  const other = app.newClient();
  await keepLetter(other);
  for (const stranger of [other, app.newClient()]) {
    expect(fieldErrors((await stranger.post('/apply', { title: 'Cook', '_kept.letter': reference })).page)).toEqual({
      letter: GONE,
    });
  }
  const moved = await app.post('/apply', { title: 'Cook', '_kept.letter': reference, '_kept.photo': reference });
  expect(Object.keys(fieldErrors(moved.page))).toEqual(['photo']);
  expect((await app.post('/apply', { title: 'Cook', '_kept.letter': reference })).json.letter).toBe('letter.txt:L');
});

test('An expired reference says so, and its file is swept', async () => {
  const { app, kept } = await start();
  const reference = await keepLetter(app);
  const [old] = kept();
  skipTwoHours();
  const { page } = await app.post('/apply', { title: 'Cook', '_kept.letter': reference });
  expect(fieldErrors(page)).toEqual({ letter: GONE });
  expect(page('#el-title').val()).toBe('Cook');
  await keepLetter(app);
  expect(kept()).toHaveLength(1);
  expect(kept()).not.toContain(old);
});

test('Space is capped for each visitor and in total, and a file past the cap is asked for again', async () => {
  const { app, kept } = await start({ perVisitor: '128kb', total: '192kb' });
  const keep = async (client) => (await keepLetter(client)) !== undefined;
  expect([await keep(app), await keep(app), await keep(app)]).toEqual([true, true, false]);
  expect([await keep(app.newClient()), await keep(app.newClient())]).toEqual([true, false]);
  expect(kept()).toHaveLength(3);

  const { page } = await app.post('/apply', formData({ letter: new File(['L'], 'letter.txt') }));
  expect(page('#el-letter-notice').text()).toBe(GONE);
});

test('Requests at the same time cannot pass the cap together', async () => {
  const { app, kept } = await start({ total: '256kb' });
  await Promise.all(Array.from({ length: 20 }, () => keepLetter(app.newClient())));
  expect(kept().length).toBeLessThanOrEqual(4);
});
