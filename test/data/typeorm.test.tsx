import { Context, Controller, Data, Field, formbean, Post, to } from 'formbean';
import { expect, test } from 'vitest';
import { Article, serveArticles } from '../support/articles.js';
import { serve } from '../support/server.js';

test('Posted fields are laid over the stored entity: a blank one is cleared, and one left out stays', async () => {
  const { app, stored } = await serveArticles();
  await app.post('/articles/1', 'article.title=New');
  expect(await stored()).toMatchObject({ title: 'New', subtitle: 'A start', published: true, version: 2 });
  await app.post('/articles/1', 'article.subtitle=');
  expect(await stored()).toMatchObject({ title: 'New', subtitle: null, version: 3 });
});

test('The id in the path beats the one in the body, and a property without @Field never binds', async () => {
  const { app, stored } = await serveArticles();
  expect((await app.post('/articles/1', 'article.id=7&id=7&article.title=New&article.owner=eve')).location).toBe(
    '/articles/1',
  );
  expect(await stored(1)).toMatchObject({ title: 'New', owner: 'ada' });
  expect(await stored(7)).toMatchObject({ title: 'Seventh', version: 1 });
  expect((await app.post('/articles/1', 'article.id=7&article.title=')).page('#el-article-id').val()).toBe('1');
});

test('With no id in the path, the hidden field names the entity', async () => {
  const { app, stored } = await serveArticles();
  await app.post('/articles', 'article.id=7&article.title=New');
  expect((await stored(7)).title).toBe('New');
});

test.each([
  ['/articles/99', 404],
  ['/articles/abc', 400],
  ['/articles/99999999999999999999', 400],
  ['/articles', 400],
])('A post to %s gives %i', async (path, status) => {
  const { app } = await serveArticles();
  const answer = await app.post(path, 'article.title=New', { accept: 'application/json' });
  expect([answer.status, Object.keys(answer.json.errors ?? {})]).toEqual([status, status === 400 ? ['id'] : []]);
});

test('A failed submit changes nothing stored', async () => {
  const { app, stored } = await serveArticles();
  const before = await stored();
  expect((await app.post('/articles/1', 'article.title=&article.subtitle=Changed')).status).toBe(422);
  expect(await stored()).toEqual(before);
});

test('A link cannot change what the form shows, and a stored value that breaks a rule can still be opened', async () => {
  const { app, articles } = await serveArticles();
  await articles.update(1, { title: '' });
  const { status, page } = await app.get('/articles/1?article.subtitle=Planted');
  expect([status, page('#el-article-subtitle').val()]).toEqual([200, 'A start']);
});

test('The options name the id and limit the fields, and an entity can be saved twice', async () => {
  @Controller()
  class Other {
    @Post('/rename/{article}')
    async rename(@Data(Article, '', { id: 'article', only: ['subtitle'] }) article, @Context('save') save) {
      await save(article);
      article.owner = 'bob';
      await save(article);
      return article;
    }
  }
  const { app, stored } = await serveArticles({ controllers: [new Other()] });
  const { json } = await app.post('/rename/1', 'title=No&subtitle=Yes');
  expect(json).toEqual({ id: 1, title: 'First', subtitle: 'Yes', published: true, owner: 'bob', version: 3 });
  expect({ ...(await stored()) }).toEqual(json);
});

test('@Data without an adapter stops the start', () => {
  @Controller()
  class Lost {
    @Post('/{id}')
    save(@Data(Article) _article) {}
  }
  expect(() => formbean({ controllers: [new Lost()] })).toThrow('Lost.save: @Data needs the `data` option');
});

test('A secret that the form sends blank stays stored', async () => {
  class Locked {
    @Field(to.secret) subtitle;
  }
  @Controller()
  class Other {
    @Post('/lock/{id}')
    lock(@Data(Locked) article) {
      return article.subtitle;
    }
  }
  const data = { describe: () => ({ id: 'id', idType: to.int }), find: async () => ({ id: 1, subtitle: 'stored' }) };
  const app = await serve({ controllers: [new Other()], data });
  expect([(await app.post('/lock/1', 'subtitle=')).text, (await app.post('/lock/1', 'subtitle=new')).text]).toEqual([
    'stored',
    'new',
  ]);
});
