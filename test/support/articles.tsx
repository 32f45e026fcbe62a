import { Context, Controller, Data, Field, Get, Post, Required, redirect, to, view } from 'formbean';
import { Button, Checkbox, Errors, Form, Hidden, Text } from 'formbean/components';
import { typeormAdapter } from 'formbean/typeorm';
import Libsql from 'libsql';
import { Column, DataSource, Entity, PrimaryGeneratedColumn, VersionColumn } from 'typeorm';
import { serve } from './server.js';

@Entity()
export class Article {
  @PrimaryGeneratedColumn({ type: 'integer' }) @Field(to.int) id;
  @Column('text') @Field() @Required() title;
  @Column('text', { nullable: true }) @Field() subtitle;
  @Column('boolean') @Field(to.boolean) published;
  @Column('text') owner;
  @VersionColumn({ type: 'integer' }) version;
}

const Page = ({ article }) => (
  <Form action={`/articles/${article.id}`}>
    <Errors />
    <Hidden name="article.id" />
    <Text name="article.title" />
    <Text name="article.subtitle" />
    <Checkbox name="article.published" />
    <Button />
  </Form>
);

/** An app that edits articles 1 and 7 in a real SQLite database. `beforeSave` runs between loading and saving. */
export async function serveArticles({ beforeSave = async () => {}, controllers = [] } = {}) {
  @Controller('/articles')
  class ArticleController {
    @Get('/{id}')
    form(@Data(Article, 'article') _article) {
      return view(Page);
    }

    @Post(['/{id}', '/'], { onError: Page })
    async save(@Data(Article, 'article') article, @Context('save') save) {
      await beforeSave();
      await save(article);
      return redirect(`/articles/${article.id}`);
    }
  }

  const database = new DataSource({
    type: 'better-sqlite3',
    driver: Libsql,
    database: ':memory:',
    entities: [Article],
    synchronize: true,
  });
  const articles = (await database.initialize()).getRepository(Article);
  await database.query(
    "INSERT INTO article VALUES (1, 'First', 'A start', 1, 'ada', 1), (7, 'Seventh', NULL, 0, 'ada', 1)",
  );
  const app = await serve({ controllers: [new ArticleController(), ...controllers], data: typeormAdapter(database) });
  return { app, articles, stored: (id = 1) => articles.findOneBy({ id }) };
}
