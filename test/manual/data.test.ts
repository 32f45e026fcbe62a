import { createVisitor } from 'formbean/testing';
import Libsql from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runSample } from './run-sample.js';

// The sample names PostgreSQL. Its entities get a real SQLite database instead, with their tables made.
vi.mock('typeorm', async (importOriginal) => {
  const typeorm = await importOriginal();
  class DataSource extends typeorm.DataSource {
    constructor({ entities }) {
      super({ type: 'better-sqlite3', driver: Libsql, database: ':memory:', synchronize: true, entities });
    }
  }
  return { ...typeorm, DataSource };
});

async function runArticles() {
  const { site, values } = await runSample('docs/data.md', 'ArticleController');
  const { database } = values;
  onTestFinished(() => database.destroy());
  await database.query("INSERT INTO article (id, title, subtitle, version) VALUES (1, 'First', 'A start', 1)");
  return {
    site,
    open: () => createVisitor(site.url).open('/articles/1/edit'),
    stored: () => database.query('SELECT * FROM article'),
  };
}

test('The form shows the stored article, and a submit saves it, with a blank field as NULL', async () => {
  const { open, stored } = await runArticles();
  const page = await open();
  expect([page.value('Title'), page.value('Subtitle')]).toEqual(['First', 'A start']);

  expect((await page.fill('Title', 'Second').fill('Subtitle', '').press('Submit')).path).toBe('/articles/1/edit');
  expect(await stored()).toEqual([{ id: 1, title: 'Second', subtitle: null, version: 2 }]);
});

test('Nothing is written when a rule fails, or by a GET', async () => {
  const { site, open, stored } = await runArticles();
  const refused = await (await open()).fill('Title', '').fill('Subtitle', 'New').press('Submit');
  expect([refused.status, refused.errors]).toEqual([422, { 'article.title': 'Title is required.' }]);
  expect((await site.get('/articles/1/edit?article.title=Other')).page('#el-article-title').val()).toBe('First');
  expect(await stored()).toEqual([{ id: 1, title: 'First', subtitle: 'A start', version: 1 }]);
});

test('A field that is not posted keeps its value, and the id is never changed', async () => {
  const { site, stored } = await runArticles();
  await site.post('/articles/1/edit', { 'article.title': 'Second', 'article.id': '2' });
  expect(await stored()).toEqual([{ id: 1, title: 'Second', subtitle: 'A start', version: 2 }]);
});

test('An id that cannot be read gets 400, and one with no row 404', async () => {
  const { site } = await runArticles();
  expect((await site.get('/articles/one/edit')).status).toBe(400);
  expect((await site.get('/articles/2/edit')).status).toBe(404);
});

test('A stale submit gets 409 and says what is stored now, and submitting again saves', async () => {
  const { open, stored } = await runArticles();
  const [mine, theirs] = [await open(), await open()];
  await theirs.fill('Title', 'Theirs').press('Submit');

  const conflict = await mine.fill('Title', 'Mine').press('Submit');
  expect([conflict.status, conflict.value('Title')]).toEqual([409, 'Mine']);
  expect(conflict.text).toContain('Title is now stored as “Theirs”.');
  expect(await stored()).toMatchObject([{ title: 'Theirs', version: 2 }]);

  await conflict.press('Submit');
  expect(await stored()).toMatchObject([{ title: 'Mine', version: 3 }]);
});
