import { createRequire } from 'node:module';
import { join } from 'node:path';
import {
  Button,
  bootstrapTheme,
  Checkbox,
  Checkboxes,
  defaultTheme,
  defineTheme,
  Errors,
  FieldError,
  FieldNotice,
  FileInput,
  Form,
  Hidden,
  Html,
  ImageButton,
  Label,
  Link,
  Notices,
  Option,
  Options,
  Password,
  Radio,
  Radios,
  Select,
  Submit,
  Text,
  Textarea,
} from 'formbean/components';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { serveTags } from '../components/profile.js';
import { launchChromium } from '../support/chromium.js';

const { resolve } = createRequire(import.meta.url);
const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><path d="M4 4l24 12-24 12z"/></svg>')}`;

const errorsFirst = defineTheme({
  Field: ({ kind, id, class: classes, describedBy, label, hint, error, notice, control }) => {
    const Outer = kind === 'group' ? 'fieldset' : 'div';
    return (
      <Outer id={id} class={classes} aria-describedby={kind === 'group' ? describedBy : undefined}>
        {label}
        {hint}
        {error}
        {notice}
        {control}
      </Outer>
    );
  },
});

const everyTag = (theme) => () => (
  <Html title="Profile" theme={theme}>
    <main class="container">
      <h1>Profile</h1>
      <Notices />
      <Form action="/form">
        <Errors />
        <Hidden name="f.offset" />
        <Text name="f.name" hint="As on your card" />
        <Password name="f.password" />
        <Text name="f.email" />
        <Text name="f.born" />
        <Text name="f.weight" type="number" />
        <Textarea name="f.story" />
        <Select name="f.colour">
          <Option value="">None</Option>
          <Options />
        </Select>
        <Checkboxes name="f.hobbies" hint="Two at most" />
        <Radios name="f.plan" />
        <FileInput name="f.photo" />
        <Checkbox name="f.terms" hint="Read them first" />
        <fieldset>
          <legend>News</legend>
          <Radio name="f.news" value={true} />
          <Radio name="f.news" value={false} />
          <FieldError name="f.news" />
        </fieldset>
        <p>
          <Label name="f.age" />
          <Text name="f.age" fieldOnly />
          <FieldError name="f.age" />
          <FieldNotice name="f.age" />
        </p>
        <Button /> <Submit label="Save" /> <ImageButton src={PICTURE} label="Go" />{' '}
        <Link href="/form" label="Start again" />
      </Form>
    </main>
  </Html>
);

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

describe.each([
  ['default', 'en', defaultTheme],
  ['default', 'ar', defaultTheme],
  ['Bootstrap', 'de', bootstrapTheme],
  ['own', 'en', errorsFirst],
])('the %s theme in %s', (name, locale, theme) => {
  async function open() {
    const app = await serveTags(null, { page: everyTag(theme) });
    const page = await browser.newPage({ locale, viewport: { width: 360, height: 700 } });
    onTestFinished(() => page.close());
    await page.goto(`${app.url}/form`);
    return { app, page };
  }

  const submit = (page) => Promise.all([page.waitForEvent('load'), page.locator('[name="f.name"]').press('Enter')]);

  async function faultsOf(page) {
    if (theme === bootstrapTheme) await page.addStyleTag({ path: resolve('bootstrap/dist/css/bootstrap.min.css') });
    await page.addScriptTag({ path: resolve('axe-core/axe.min.js') });
    return page.evaluate(async () => {
      // Bootstrap fades its colours in, and contrast must be measured once they are there.
      await Promise.all(document.getAnimations().map(({ finished }) => finished));
      const { violations } = await axe.run();
      const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      return document.documentElement.scrollWidth > innerWidth ? [...found, 'wider than a phone'] : found;
    });
  }

  test('has no fault that axe-core finds, blank or with errors, and its summary leads to the fields', async () => {
    const { page } = await open();
    expect(await faultsOf(page)).toEqual([]);

    for (const field of ['password', 'email', 'age']) await page.fill(`[name="f.${field}"]`, 'x');
    for (const box of await page.locator('[name="f.hobbies"]').all()) await box.check();
    await submit(page);
    await page.locator('.form-errors:focus').waitFor();
    expect(await faultsOf(page)).toEqual([]);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${locale}.png`), fullPage: true });

    const focused = [];
    for (const link of await page.locator('.form-errors a').all()) {
      await link.press('Enter');
      focused.push(await page.evaluate(() => document.activeElement.name));
    }
    expect(focused).toEqual(['f.name', 'f.password', 'f.email', 'f.hobbies', 'f.terms', 'f.age']);
  });

  test('sends what was typed, ticked and picked', async () => {
    const { app, page } = await open();
    const typed = { name: 'Ada', born: '1990-06-15', weight: '1.125', story: '\na\nb' };
    for (const [field, text] of Object.entries(typed)) await page.fill(`[name="f.${field}"]`, text);
    await submit(page);
    expect(await page.inputValue('textarea')).toBe(typed.story);
    await page.check('[name="f.terms"]');
    await submit(page);
    expect(app.state.saved).toMatchObject({
      ...typed,
      weight: 1.125,
      story: 'a\nb',
      terms: true,
      news: true,
      hobbies: [],
    });
  });
});
