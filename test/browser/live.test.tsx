import { Controller, Field, Get, Post, Required, Size, to, Valid } from 'formbean';
import { Button, bootstrapTheme, Checkboxes, FileInput, Form, Html, Text, Textarea } from 'formbean/components';
import { expect, test } from 'vitest';
import { fill, press, useBrowser } from '../support/browser.js';
import { serveDemo } from '../support/demo.js';
import { serve } from '../support/server.js';

const demo = await serveDemo();
const open = useBrowser();
const TAKEN = 'Username is already taken. Choose another.';
const errors = (tab) => tab.locator('[id$=-error]').allTextContents();

async function leave(tab, label, value) {
  await fill(tab, { [label]: value });
  await tab.keyboard.press('Tab');
}

test('Leaving a field shows and announces the message that a submit shows, and correcting it takes it away', async () => {
  const tab = await open(`${demo.url}/accounts/form`);
  const field = tab.locator('#fs-el-account-form-username');
  const state = () =>
    field.evaluate((element) => [
      element.className,
      ...['aria-invalid', 'aria-describedby'].map((name) => element.querySelector('input').getAttribute(name)),
    ]);
  const blank = await state();

  await leave(tab, 'Username', 'tom.smith');
  await expect.poll(() => errors(tab), { timeout: 20_000 }).toEqual([TAKEN]);
  expect(await tab.locator('[aria-live=polite]').textContent()).toBe(TAKEN);
  const live = await state();

  await press(tab, 'Create account');
  expect([await field.locator('.error').textContent(), await state()]).toEqual([TAKEN, live]);
  await leave(tab, 'Username', 'tom.jones');
  await expect.poll(state, { timeout: 20_000 }).toEqual(blank);
});

test('A late answer about an older value is dropped', async () => {
  const tab = await open(`${demo.url}/accounts/form`);
  const held = [];
  await tab.route('**/accounts/add', (route) =>
    route.request().postData().includes('tom.smith') ? held.push(route) : route.continue(),
  );
  await leave(tab, 'Username', 'tom.smith');
  await expect.poll(() => held.length).toBe(1);
  await leave(tab, 'Username', 'abc');
  const tooShort = ['Username must be at least 8 characters long.'];
  await expect.poll(() => errors(tab), { timeout: 20_000 }).toEqual(tooShort);

  await held[0].fulfill({ json: { error: TAKEN } });
  await leave(tab, 'Age', '3');
  await expect.poll(() => errors(tab), { timeout: 20_000 }).toEqual([...tooShort, 'Age must be 18 or more.']);
});

class Survey {
  @Field(to.secret) @Required() pin;
  @Field(to.secret) key;
  @Field(to.file) scan;
  @Field() @Required() action;
  @Field(to.list(to.oneOf(['a', 'b']))) @Size({ max: 1 }) letters;
}

const SurveyPage = () => (
  <Html title="Survey" theme={bootstrapTheme}>
    <Form action="/" live>
      <Text name="pin" />
      <Textarea name="key" />
      <FileInput name="scan" />
      <Text name="action" label="What to do" />
      <Checkboxes name="letters" />
      <Button />
    </Form>
  </Html>
);

@Controller()
class SurveyController {
  @Get('/')
  form() {
    return <SurveyPage />;
  }

  @Post('/', { onError: SurveyPage })
  save(@Valid(Survey) _survey) {}
}

const survey = await serve({ controllers: [new SurveyController()], csrf: { token: true } });

test("No secret or file is sent, and the message has the page's label and the theme's classes", async () => {
  const tab = await open(survey.url);
  const sent = [];
  tab.on('request', (request) => request.method() === 'POST' && sent.push(request.postData()));
  await tab
    .getByLabel('Scan')
    .setInputFiles({ name: 'private.txt', mimeType: 'text/plain', buffer: Buffer.from('private') });
  await leave(tab, 'Pin', 'private');
  await leave(tab, 'Key', 'private');
  await leave(tab, 'What to do', '');

  await expect.poll(() => errors(tab), { timeout: 20_000 }).toEqual(['What to do is required.']);
  expect(sent).toHaveLength(1);
  expect(sent[0]).not.toContain('private');
  expect(await tab.locator('input.is-invalid + .invalid-feedback').count()).toBe(1);
});

test('A group is checked when it is left as a whole, and its fieldset gets the description', async () => {
  const tab = await open(survey.url);
  for (const box of await tab.getByRole('checkbox').all()) await box.check();
  await tab.keyboard.press('Tab');
  await expect.poll(() => errors(tab), { timeout: 20_000 }).toEqual(['Letters must have at most 1 entry.']);
  expect(await tab.locator('#fs-el-letters').getAttribute('aria-describedby')).toBe('el-letters-error');
});
