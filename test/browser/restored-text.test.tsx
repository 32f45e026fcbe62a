import { Context, Controller, Data, Get, Post, redirect, view } from 'formbean';
import { Button, Errors, Form, Html, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { Article, serveArticles } from '../support/articles.js';
import { inBothBrowsers, retype, submit, valueIn } from '../support/both-browsers.js';

function editorWith(form, cacheControl) {
  const Page = () => (
    <Html title="Article">
      <Form {...form}>
        <Errors />
        <Text name="article.title" />
        <Text name="article.subtitle" />
        <Button label="Save" />
      </Form>
    </Html>
  );

  @Controller('/edit')
  class EditController {
    @Get('/{id}')
    form(@Data(Article, 'article') _article) {
      return view(Page).header('Cache-Control', cacheControl);
    }

    @Post('/{id}', { onError: Page })
    async save(@Data(Article, 'article') article, @Context('save') save) {
      await save(article);
      return redirect(`/edit/${article.id}`);
    }
  }
  return serveArticles({ controllers: [new EditController()] });
}

async function goBack(tab) {
  // A page with this listener is not kept alive in the back-forward cache, so the browser must load it again.
  await tab.evaluate(() => addEventListener('unload', () => {}));
  await tab.goto(new URL('/articles/7', tab.url()).href);
  await tab.evaluate(() => void setTimeout(() => history.back()));
  await tab.waitForSelector('form:not([action^="/articles"]) button');
  await tab.waitForFunction(() => document.readyState === 'complete');
}

const reload = (tab) =>
  Promise.all([tab.waitForNavigation(), tab.evaluate(() => void setTimeout(() => location.reload()))]);

inBothBrowsers((open) => {
  test.each([
    ['a reload', {}, 'no-cache', reload],
    ['a reload of a named form', { name: 'article', id: 'article' }, 'no-cache', reload],
    ['Back to a page from the cache', {}, 'no-cache', goBack],
    ['Back to a page that is fetched again', {}, 'no-store', goBack],
    ['Back to a named form that is fetched again', { name: 'article' }, 'no-store', goBack],
  ])(
    "after %s, text that the browser puts back does not overwrite someone else's",
    async (_way, form, cache, comeBack) => {
      const { app, stored } = await editorWith(form, cache);
      const tab = await open(`${app.url}/edit/1`);
      await retype(tab, 'article.title', 'Mine');
      await (await createVisitor(app.url).open('/edit/1')).fill('Title', 'Theirs').press('Save');

      await comeBack(tab);
      await submit(tab);
      expect((await stored()).title).toBe('Theirs');
    },
  );

  test('Back still brings typed text back while nobody else has saved', async () => {
    const { app } = await editorWith({}, 'no-cache');
    const tab = await open(`${app.url}/edit/1`);
    await retype(tab, 'article.title', 'Mine');
    await goBack(tab);
    await expect.poll(() => valueIn(tab, 'article.title')).toBe('Mine');
  });
});
