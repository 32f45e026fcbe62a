import { Check, Controller, Field, Get, Model, Post, Required, Size, to, Valid, view } from 'formbean';
import { Button, Checkbox, Errors, Form, Rows, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { beforeEach, expect, test } from 'vitest';
import { parsePage } from '../support/html.js';
import { serve } from '../support/server.js';

let calls;
let removedElsewhere;
beforeEach(() => {
  removedElsewhere = undefined;
  calls = [];
});

class Job {
  id;
  @Field() @Required() @Check({ is: () => calls.push('rule') > 0 }) company;
  @Field(to.int) years;
  @Field(to.boolean) current;
  @Field(to.list(to.text)) skills;
}

class Resume {
  @Field() @Required() name;
  @Field(to.list(to.bean(Job))) @Size({ min: 1, max: 3 }) jobs;
}

const Page = ({ action = '/new' }) => (
  <Form action={action}>
    <Errors />
    <Text name="cv.name" />
    <Rows name="cv.jobs">
      {(job) => (
        <>
          <Text name={`${job}.company`} />
          <Text name={`${job}.years`} />
          <Checkbox name={`${job}.current`} />
          <Rows name={`${job}.skills`}>{(skill) => <Text name={skill} />}</Rows>
        </>
      )}
    </Rows>
    <Button name="intent" value="save" />
  </Form>
);

@Controller()
class NewController {
  @Get('/new')
  form() {
    return <Page />;
  }

  @Post('/new', { onError: Page })
  save(@Valid(Resume, 'cv') cv) {
    calls.push('handler');
    return cv;
  }

  @Get('/bare')
  bareForm() {
    return <Page action="/bare" />;
  }

  @Post('/bare')
  bare(@Valid(Resume, 'cv') cv) {
    calls.push('handler');
    return cv;
  }
}

const EditPage = () => <Page action="/edit" />;

@Controller('/edit')
class EditController {
  @Model('cv')
  stored() {
    return {
      name: 'Ada',
      jobs: ['A', 'B', 'C']
        .map((company, index) => ({ id: index + 1, company }))
        .filter(({ id }) => id !== removedElsewhere),
    };
  }

  @Get('/')
  form() {
    return view(EditPage);
  }

  @Post('/', { onError: EditPage })
  save(@Valid(Resume, 'cv') cv) {
    return cv.jobs.map(({ id, company }) => [id ?? null, company]);
  }
}

const app = await serve({ controllers: [new NewController(), new EditController()] });
const open = (path = '/new') => createVisitor(app.url).open(path);
const names = (page, selector) =>
  parsePage(page.html)(selector)
    .toArray()
    .map(({ attribs }) => attribs.name);
const focused = (page) => names(page, '[autofocus]');
const ADD = '_add.cv.jobs';

test('A list starts with as many rows as its rule demands, and those cannot be removed', async () => {
  const page = await open();
  expect(names(page, '[name$=company]')).toEqual(['cv.jobs[0].company']);
  expect(names(page, '[name^=_remove]')).toEqual([]);
});

test('Adding a row runs neither rules nor handler, keeps even wrong text, and focuses the new row', async () => {
  const page = await (await open()).fill('Company', ' Acme ').fill('Years', 'many').check('Current').press(ADD);
  expect([page.status, page.errors, calls]).toEqual([200, {}, []]);
  expect(['company', 'years', 'current'].map((name) => page.value(`cv.jobs[0].${name}`))).toEqual([
    ' Acme ',
    'many',
    true,
  ]);
  expect(focused(page)).toEqual(['cv.jobs[1].company']);
});

test('Removing a row moves the later ones up, and focuses the one that takes its place', async () => {
  let page = await (await (await open()).press(ADD)).press(ADD);
  for (const [index, company] of ['A', 'B', 'C'].entries()) page.fill(`cv.jobs[${index}].company`, company);
  page = await page.press('Remove Jobs 2');
  expect([page.value('cv.jobs[0].company'), page.value('cv.jobs[1].company')]).toEqual(['A', 'C']);
  expect(focused(page)).toEqual(['cv.jobs[1].company']);
  expect(focused(await page.press('Remove Jobs 2'))).toEqual(['cv.jobs[0].company']);
});

test('The size rule holds for the buttons, even when a client sends one that is not on the page', async () => {
  const full = await (await (await open()).press(ADD)).press(ADD);
  expect(names(full, `[name="${ADD}"]`)).toEqual([]);
  const rows = (count) => Array.from({ length: count }, (_row, index) => `cv.jobs[${index}].company=x`).join('&');
  expect((await app.post('/new', `${rows(3)}&${ADD}=1`)).page('[name$=company]')).toHaveLength(3);
  expect((await app.post('/new', `${rows(1)}&_remove.cv.jobs[0]=1`)).page('[name$=company]')).toHaveLength(1);
});

test('A nested list of plain values keeps its empty rows until the submit', async () => {
  const addSkill = '_add.cv.jobs[0].skills';
  let page = await (await (await open()).press(addSkill)).press(addSkill);
  expect(focused(page)).toEqual(['cv.jobs[0].skills[1]']);
  page = await page.fill('cv.jobs[0].skills[1]', 'Baking').fill('Name', 'Ada').fill('Company', 'Acme').press('Submit');
  expect(JSON.parse(page.text)).toEqual({
    name: 'Ada',
    jobs: [{ company: 'Acme', current: false, skills: ['Baking'] }],
  });
});

test('Removing the last row of a list focuses its add button', async () => {
  const page = await (await (await open()).press('_add.cv.jobs[0].skills')).press('Remove Skills 1');
  expect(focused(page)).toEqual(['_add.cv.jobs[0].skills']);
});

test('Enter in a text field means the main submit, with its name and value', async () => {
  const page = await (await open()).press(ADD);
  expect(parsePage(page.html)('button').first().attr()).toMatchObject({ name: 'intent', value: 'save', hidden: '' });
  expect(Object.keys((await page.pressEnter('Name')).errors)).toEqual([
    'cv.name',
    'cv.jobs[0].company',
    'cv.jobs[1].company',
  ]);
});

test('A stored row keeps what the form does not show, however the rows are moved', async () => {
  let page = await (await (await open('/edit')).press('Remove Jobs 1')).press(ADD);
  page = await page.press('Submit');
  page = await page.fill('cv.jobs[2].company', 'D').press('Submit');
  expect(JSON.parse(page.text)).toEqual([
    [2, 'B'],
    [3, 'C'],
    [null, 'D'],
  ]);
});

test("The summary links the list's own error to a control", async () => {
  const { page } = await app.post('/new', 'cv.name=Ada&_shown.cv.jobs=1');
  expect(page('.form-errors a').text()).toBe('Jobs must have at least 1 entry.');
  expect(page(page('.form-errors a').attr('href')).attr('name')).toBe(ADD);
});

test.each(['_add.cv.name', '_add.nothing', '_remove.cv.jobs', '_add.cv.jobs[0].company'])(
  'The button %s, which is for no list, gets 400',
  async (button) => {
    expect((await app.post('/new', { [button]: '1' })).status).toBe(400);
  },
);

test('Without an onError view the page says what is missing, and a row button never reaches the handler', async () => {
  expect((await app.get('/bare')).text).toContain('`onError`');
  expect((await app.post('/bare', { 'cv.name': 'Ada', 'cv.jobs[0].company': 'A', [ADD]: '1' })).status).toBe(400);
  expect(calls).toEqual([]);
});

test('A row keeps its own id when someone else has removed a row before it', async () => {
  const page = await open('/edit');
  removedElsewhere = 1;
  const conflict = await page.press('Submit');
  expect([conflict.status, conflict.text]).toEqual([409, expect.stringContaining('added or removed rows')]);
  expect(JSON.parse((await conflict.press('Submit')).text)).toEqual([
    [null, 'A'],
    [2, 'B'],
    [3, 'C'],
  ]);
});
