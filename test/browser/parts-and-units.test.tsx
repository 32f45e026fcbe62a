import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Field, Past, Required, to } from 'formbean';
import { bootstrapTheme, DateParts, defaultTheme, Text } from 'formbean/components';
import { describe, expect, test } from 'vitest';
import { errorsIn, inBothBrowsers, named, retype, submit } from '../support/both-browsers.js';
import { press, useBrowser } from '../support/browser.js';
import { serveEditor } from './edit-app.js';

const { resolve } = createRequire(import.meta.url);

class Offer {
  @Field(to.date) @Required() @Past() born;
  @Field(to.money('EUR')) price;
  @Field(to.percent) share;
  @Field(to.decimal) weight;
}

const tags = (
  <>
    <DateParts name="f.born" hint="As on your passport" autocomplete="bday" />
    <Text name="f.price" hint="With tax" />
    <Text name="f.share" />
    <Text name="f.weight" prefix="net" suffix="kg" />
  </>
);
const values = { born: '1990-06-15', price: '-1234.50', share: '0.125', weight: '2' };
const THEMES = { default: defaultTheme, Bootstrap: bootstrapTheme };

inBothBrowsers((open) => {
  /** A field's elements in order, with the attributes that a message changes. */
  const markupOf = (tab, id) =>
    tab.$eval(id, (field) =>
      [field, ...field.querySelectorAll('*')].map((each) => [
        `${each.parentElement.tagName}.${each.parentElement.className} > ${each.tagName}.${each.className}`,
        ...['aria-invalid', 'aria-describedby'].map((name) => each.getAttribute(name)),
      ]),
    );

  test.each(
    Object.keys(THEMES).flatMap((theme) => [
      [theme, 'born', 'f.born.day', '31', '30'],
      [theme, 'price', 'f.price', 'abc', '12'],
    ]),
  )(
    'in the %s theme a live check of %s draws what a submit draws, and takes it away again',
    async (theme, name, input, bad, good) => {
      const app = await serveEditor(Offer, tags, { values, theme: THEMES[theme], form: { live: true } });
      const tab = await open(app.form);
      const state = async () => [await errorsIn(tab), await markupOf(tab, `#fs-el-f-${name}`)];
      async function leave(text) {
        await retype(tab, input, text);
        await tab.focus('button');
      }
      const clean = await state();

      await leave(bad);
      await expect.poll(() => errorsIn(tab), { timeout: 20_000 }).toHaveLength(1);
      const live = await state();
      await submit(tab);
      expect(live).toEqual(await state());

      await leave(good);
      await expect.poll(state, { timeout: 20_000 }).toEqual(clean);
    },
  );

  test("a date's parts are checked once, when the last of them is left", async () => {
    const app = await serveEditor(Offer, tags, { form: { live: true } });
    let checks = 0;
    app.server.on('request', ({ method }) => method === 'POST' && checks++);
    const tab = await open(app.form);
    await tab.focus(named('f.born.month'));
    for (const part of ['6', '15', '2990']) {
      await tab.keyboard.type(part);
      await tab.keyboard.press('Tab');
    }
    await expect.poll(() => errorsIn(tab), { timeout: 20_000 }).toEqual(['Born must be in the past.']);
    expect(checks).toBe(1);
  });
});

const openInChromium = useBrowser();

describe.each(Object.keys(THEMES))('the %s theme', (theme) => {
  test.each(['en', 'de', 'ar'])('draws parts and units in %s with no fault that axe-core finds', async (locale) => {
    const app = await serveEditor(Offer, tags, { values, theme: THEMES[theme] });
    const tab = await openInChromium(app.form, {
      locale,
      viewport: { width: 320, height: 480 },
      reducedMotion: 'reduce',
    });

    async function faultsOf(state) {
      const sheet = `bootstrap/dist/css/bootstrap${locale === 'ar' ? '.rtl' : ''}.min.css`;
      if (theme === 'Bootstrap') await tab.addStyleTag({ path: resolve(sheet) });
      await tab.addScriptTag({ path: resolve('axe-core/axe.min.js') });
      const { SCREENSHOTS } = process.env;
      if (SCREENSHOTS)
        await tab.screenshot({ path: join(SCREENSHOTS, `units-${theme}-${locale}-${state}.png`), fullPage: true });
      return tab.evaluate(async () => {
        const { violations } = await axe.run();
        const tops = [...document.querySelectorAll('[name^="f.born."]')].map(
          (part) => part.getBoundingClientRect().top,
        );
        return [
          ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          ...(document.documentElement.scrollWidth > innerWidth ? ['wider than a phone'] : []),
          ...(new Set(tops).size > 1 ? ['the parts are not on one line'] : []),
        ];
      });
    }

    expect(await faultsOf('clean')).toEqual([]);
    expect(await tab.locator(named('f.price')).evaluate((input) => getComputedStyle(input).direction)).toBe('ltr');
    for (const name of ['born.day', 'price', 'share'])
      await tab.fill(named(`f.${name}`), name === 'born.day' ? '31' : '1x');
    await press(tab, 'Save');
    expect(await faultsOf('errors')).toEqual([]);
  });
});
