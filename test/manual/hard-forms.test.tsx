import { readdirSync } from 'node:fs';
import { Field, folderUploadStore, Size } from 'formbean';
import { Form } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test, vi } from 'vitest';
import { newFolder } from '../support/folders.js';
import { hiddenFields, parsePage } from '../support/html.js';
import { serve } from '../support/server.js';
import { runSample } from './run-sample.js';
import { answering, formFor, localesWith } from './small-app.js';

const LETTER = { name: 'letter.pdf', content: 'Dear all', type: 'application/pdf' };

test('A letter is kept while the form is corrected, reaches the handler, and is then deleted', async () => {
  const { Application, letter } = (await runSample('docs/hard-forms.md', 'Application')).values;
  const form = formFor(Application, 'application', { tags: letter, read: ({ letter }) => letter.text() });
  const postValidation = vi.fn().mockImplementationOnce(({ errors }) => void errors.add('Try again.'));
  const kept = newFolder();
  const uploads = { store: folderUploadStore(kept) };
  const app = await serve({ controllers: [form], uploads, interceptors: [{ on: 'POST /form', postValidation }] });

  const page = await createVisitor(app.url).open('/form');
  const refused = await page.attach('Letter', LETTER).press('Submit');
  expect([refused.status, refused.formErrors]).toEqual([422, ['Try again.']]);
  expect(refused.text).toContain('Chosen file: letter.pdf');
  expect(refused.text).toContain('Remove letter.pdf');
  expect(readdirSync(kept)).toHaveLength(1);

  const stranger = await app.post('/form', hiddenFields(parsePage(refused.html)));
  expect(stranger.page('.error').text()).toBe('The file you chose for Letter is no longer available. Choose it again.');

  await refused.press('Submit');
  expect(form.saved).toEqual(['Dear all']);
  await expect.poll(() => readdirSync(kept)).toEqual([]);
});

test('A letter is required, and one that is no PDF is not kept', async () => {
  const { Application, letter } = (await runSample('docs/hard-forms.md', 'Application')).values;
  const app = await serve({ controllers: [formFor(Application, 'application', { tags: letter })] });
  const page = await createVisitor(app.url).open('/form');

  const refused = await page.attach('Letter', { name: 'letter.txt', content: 'x' }).press('Submit');
  expect(refused.errors).toEqual({ 'application.letter': 'Letter must be a file of one of these types: PDF.' });
  expect((await refused.press('Submit')).errors).toEqual({ 'application.letter': 'Letter is required.' });
});

async function openResume() {
  const { Resume, jobs } = (await runSample('docs/hard-forms.md', 'Resume')).values;
  const form = formFor(Resume, 'resume', { tags: jobs });
  const locales = localesWith('resume.jobs.row=Job {0}', 'resume.jobs.add=Add a job');
  const app = await serve({ controllers: [form], locales });
  return { saved: form.saved, page: await createVisitor(app.url).open('/form') };
}

test('Rows and rows in rows are added and removed without the rules or the handler, and the text stays', async () => {
  let { page, saved } = await openResume();
  page = await page.fill('Company', 'Gone').press('Add a job');
  page = await page.within('Job 2').press('Add another');
  expect([page.status, page.errors, saved]).toEqual([200, {}, []]);

  page = await page.fill('resume.jobs[1].skills[0]', 'Sums').press('Remove Job 1');
  page = await page.press('Add another');
  page = await page.pressEnter('Company');
  expect(page.errors).toEqual({ 'resume.jobs[0].company': 'Company is required.' });
  await page.fill('Company', 'Acme').press('Submit');
  expect(saved).toEqual([{ jobs: [{ company: 'Acme', skills: ['Sums'] }] }]);
});

test('There is no remove button at one job, and no add button at five', async () => {
  let { page } = await openResume();
  expect(page.text).toContain('Job 1');
  expect(page.text).not.toContain('Remove');
  for (let jobs = 1; jobs < 5; jobs++) page = await page.press('Add a job');
  expect(page.text).toContain('Job 5');
  expect(page.text).not.toContain('Add a job');
});

async function serveWizard() {
  const { OrderController } = (await runSample('docs/hard-forms.md', 'OrderController')).values;
  const place = vi.spyOn(OrderController.prototype, 'place');
  const thanks = answering('/thanks', ({ model }) => ({ ...model.order }));
  const app = await serve({ controllers: [new OrderController(), thanks] });
  return { place, visitor: createVisitor(app.url) };
}

test('The wizard checks each step, keeps the text through Back, and places the order once', async () => {
  const { visitor, place } = await serveWizard();
  let page = await visitor.open('/order');
  expect(page.path).toMatch(/^\/order\/item\?run=/);
  expect(page.text).toContain('Step 1 of 2');

  page = await page.press('Continue');
  expect(page.errors).toEqual({ 'order.item': 'Item is required.' });
  page = await page.fill('Item', 'Tea').press('Continue');
  page = await page.fill('Address', 'Bergen').press('Back');
  expect(page.value('Item')).toBe('Tea');
  const last = await page.pressEnter('Item');
  expect([last.value('Address'), place.mock.calls]).toEqual(['Bergen', []]);

  expect(JSON.parse((await last.press('Continue')).text)).toEqual({ item: 'Tea', address: 'Bergen' });
  expect((await last.press('Continue')).path).toBe('/thanks');
  expect(place).toHaveBeenCalledOnce();
});

test('Each tab has a run of its own, a query goes along, and no step can be skipped', async () => {
  const { visitor } = await serveWizard();
  const first = await (await visitor.open('/order')).fill('Item', 'Tea').press('Continue');
  const second = await visitor.open('/order?from=advert');
  expect([second.value('Item'), second.path]).toEqual(['', expect.stringContaining('from=advert')]);
  expect((await visitor.open(second.path.replace('/item', '/address'))).path).toMatch(/^\/order\/item\?/);

  await second.fill('Item', 'Coffee').press('Continue');
  expect(JSON.parse((await first.fill('Address', 'Bergen').press('Continue')).text).item).toBe('Tea');
});

test('A payment that is sent twice runs once, and one with another amount or no token runs again', async () => {
  const { PaymentController } = (await runSample('docs/hard-forms.md', 'PaymentController')).values;
  const pay = vi.spyOn(PaymentController.prototype, 'pay');
  const receipt = answering('/receipt', ({ model }) => ({ amount: model.amount }));
  const app = await serve({
    controllers: [new PaymentController(), answering('/form', () => <Form action="/pay" />), receipt],
  });
  const token = hiddenFields((await app.get('/form')).page);
  const send = (amount, hidden = token) => app.post('/pay', [...hidden, ['amount', amount]]);

  const answers = [...(await Promise.all([send('9.50'), send('9.50')])), await send('9.50')];
  expect(answers.map(({ location }) => location)).toEqual(['/receipt', '/receipt', '/receipt']);
  expect((await app.get('/receipt')).json).toEqual({ amount: '9.50' });

  await send('12');
  await send('1', []);
  await send('1', []);
  expect((await send('')).status).toBe(400);
  expect(pay.mock.calls.flat()).toEqual(['9.50', '12', '1', '1']);
});

test("A live form loads its script from the app, and a check gives the field's message without the handler", async () => {
  class Signup {
    @Field() @Size({ min: 8 }) username;
  }
  const { values } = await runSample('docs/hard-forms.md', 'form');
  const form = formFor(Signup, 'signup', { path: '/signup', page: () => values.form });
  const app = await serve({ controllers: [form] });

  const $ = (await app.get('/signup')).page;
  expect($('script').text()).toBe('');
  expect((await app.get($('script').attr('src'))).text).toMatch(/Formbean-Check/i);

  const check = (text) =>
    app.post('/signup', { 'signup.username': text, _check: 'signup.username' }, { 'formbean-check': '1' });
  expect((await check('abc')).json).toEqual({ error: 'Username must be at least 8 characters long.' });
  expect((await check('ada.lovelace')).json).toEqual({ error: '' });
  expect(form.saved).toEqual([]);
});
