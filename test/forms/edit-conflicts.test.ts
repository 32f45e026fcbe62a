import { Context, Controller, Data, Post } from 'formbean';
import { createVisitor } from 'formbean/testing';
import { expect, test } from 'vitest';
import { Article, serveArticles } from '../support/articles.js';
import { fieldErrors, hiddenFields } from '../support/html.js';

const CONFLICT =
  'Someone else changed this while you were editing, so nothing was saved. Compare the values, then submit again to save yours.';

async function twoTabs() {
  const { app, stored } = await serveArticles();
  const open = () => createVisitor(app.url).open('/articles/1');
  return { mine: await open(), theirs: await open(), stored };
}

test('A stale submit stores nothing, keeps the text, shows what is stored now, and succeeds when sent again', async () => {
  const { mine, theirs, stored } = await twoTabs();
  await theirs.fill('Title', 'Theirs <b>').fill('Subtitle', '').uncheck('Published').press('Submit');

  const conflict = await mine.fill('Title', 'Mine').press('Submit');
  expect([conflict.status, conflict.formErrors, conflict.value('Title')]).toEqual([409, [CONFLICT], 'Mine']);
  expect(conflict.errors).toEqual({
    'article.title': 'Title is now stored as “Theirs <b>”.',
    'article.subtitle': 'Subtitle is now stored with no value.',
    'article.published': 'Published is now stored as “No”.',
  });
  expect(await stored()).toMatchObject({ title: 'Theirs <b>', version: 2 });

  expect((await conflict.press('Submit')).status).toBe(200);
  expect(await stored()).toMatchObject({ title: 'Mine', subtitle: 'A start', published: true, version: 3 });
});

test('Only the fields that differ are marked', async () => {
  const { mine, theirs } = await twoTabs();
  await theirs.fill('Title', 'Theirs').press('Submit');
  expect(Object.keys((await mine.press('Submit')).errors)).toEqual(['article.title']);
});

test('A form that fails a rule first still knows that it is stale', async () => {
  const { mine, theirs, stored } = await twoTabs();
  await theirs.fill('Title', 'Theirs').press('Submit');
  const invalid = await mine.fill('Title', '').press('Submit');
  expect(invalid.status).toBe(422);
  expect((await invalid.fill('Title', 'Mine').press('Submit')).status).toBe(409);
  expect((await stored()).title).toBe('Theirs');
});

test('Of ten submits that have all loaded the same version, one is stored', async () => {
  const waiting = [];
  const allHaveLoaded = () =>
    new Promise((resolve) => {
      if (waiting.push(resolve) === 10) for (const each of waiting) each();
    });
  const { app, stored } = await serveArticles({ beforeSave: allHaveLoaded });
  const hidden = Object.fromEntries(hiddenFields((await app.get('/articles/1')).page));
  const answers = await Promise.all(
    Array.from({ length: 10 }, (_each, index) => app.post('/articles/1', { ...hidden, 'article.title': `T${index}` })),
  );

  const winner = answers.findIndex(({ status }) => status === 303);
  expect(answers.map(({ status }) => status).sort()).toEqual([303, ...Array(9).fill(409)]);
  expect(await stored()).toMatchObject({ title: `T${winner}`, version: 2 });
  const { page } = answers[(winner + 1) % 10];
  expect(fieldErrors(page)['article.title']).toBe(`Title is now stored as “T${winner}”.`);
  expect(page('[name="_version.article"]').val()).toBe('2');
});

test.each(['0', '99', 'x'])('The made-up version %s is a conflict, with the text kept', async (version) => {
  const { app } = await serveArticles();
  const { status, page } = await app.post('/articles/1', { 'article.title': 'Mine', '_version.article': version });
  expect([status, page('#el-article-title').val()]).toEqual([409, 'Mine']);
});

test('An API client sends the version as a property, and gets problem JSON', async () => {
  const { app } = await serveArticles();
  const send = (title) =>
    app.postJson('/articles/1', { article: { title, version: 1 } }, { accept: 'application/json' });
  expect((await send('One')).status).toBe(303);
  const { status, json } = await send('Two');
  expect([status, json.detail, json.errors]).toEqual([
    409,
    CONFLICT,
    { 'article.title': ['Title is now stored as “One”.'] },
  ]);
});

test('A row that is deleted in the meantime gives 404', async () => {
  const { app, articles } = await serveArticles({ beforeSave: async () => void (await articles.delete(1)) });
  expect((await app.post('/articles/1', 'article.title=Mine')).status).toBe(404);
});

test('A handler that takes the errors and saves all the same cannot store a stale form', async () => {
  @Controller()
  class Careless {
    @Post('/careless/{id}')
    async save(@Data(Article, 'article') article, @Context('errors') _errors, @Context('save') save) {
      await save(article);
    }
  }
  const { app, stored } = await serveArticles({ controllers: [new Careless()] });
  expect((await app.post('/careless/1', 'article.title=Mine&_version.article=0')).status).toBe(409);
  expect((await stored()).title).toBe('First');
});
