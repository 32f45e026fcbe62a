import {
  Context,
  Controller,
  Data,
  Field,
  forward,
  Get,
  Max,
  Model,
  Post,
  redirect,
  Size,
  text,
  to,
  Valid,
  view,
} from 'formbean';
import { Button, Errors, Form, Rows, Text } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { typeormAdapter } from 'formbean/typeorm';
import Libsql from 'libsql';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { serve } from '../support/server.js';

export class Line {
  @Field(to.int) id;
  @Field() item;
  @Field(to.decimal) unitPrice;
  @Field(to.date) due;
  @Field(to.boolean) isSpare;
}

const column = (type) => Column(type, { nullable: true });
const json = column('simple-json');

@Entity()
export class Thing {
  @PrimaryColumn('integer') id;
  @column('text') @Field() @Size({ max: 5 }) check;
  @column('text') @Field() homeAddress;
  @column('text') @Field(to.oneOf(['new', 'used'])) state;
  @column('text') @Field(to.email) email;
  @column('text') @Field(to.url) site;
  @column('integer') @Field(to.int) @Max(1000) count;
  @column('text') @Field(to.decimal) rate;
  @column('text') @Field(to.money('EUR')) price;
  @column('text') @Field(to.percent) share;
  @column('boolean') @Field(to.boolean) isOn;
  @column('text') @Field(to.date) day;
  @column('text') @Field(to.date.with({ pattern: 'dd/MM/yyyy' })) patterned;
  @column('text') @Field(to.time) time;
  @column('datetime') @Field(to.dateTime) seenAt;
  @json @Field(to.list(to.text)) tags;
  @json @Field(to.list(to.text, { separator: ',' })) words;
  @json @Field(to.list(to.oneOf(['a', 'b', 'c']))) letters;
  @json @Field(to.list(to.decimal)) hours;
  @json @Field(to.list(to.boolean)) picked;
  @json @Field(to.map(to.text)) labels;
  @json @Field(to.list(to.bean(Line))) lines;
  @json @Field(to.list(to.text)) notes;
}

/** What a submit is laid over. With `none` the page gets its bean from `.bind()`, and the submit starts from a new one. */
export const BASES = ['entity', 'model', 'session', 'none'];

async function openDatabase() {
  const settings = { database: ':memory:', entities: [Thing], synchronize: true };
  return new DataSource({ type: 'better-sqlite3', driver: Libsql, ...settings }).initialize();
}

/**
 * An app that edits one Thing, named `t`. Its form has a field `Check` that refuses six letters, and a list with row
 * buttons. The buttons Flash and Forward bring the form back with an error by those two ways.
 */
export async function serveEditor(base, { mount = '', ...options } = {}) {
  const database = base === 'entity' ? await openDatabase() : undefined;
  const things = database?.getRepository(Thing);
  const state = {};
  const stored = () => Object.assign(new Thing(), structuredClone(state.values));
  const bean = database ? Data(Thing, 't') : Valid(Thing, 't', { session: base === 'session' });

  const Page = () => (
    <Form id="f" action="/things/1" {...state.form}>
      <Errors />
      <Text name="t.check" label="Check" />
      {state.tags}
      <Rows name="t.notes" label="Notes">
        {(note) => <Text name={note} />}
      </Rows>
      <Button label="Save" />
      <Button label="Flash" name="by" value="flash" />
      <Button label="Forward" name="by" value="forward" />
    </Form>
  );

  @Controller()
  class Editor {
    @Get('/store')
    store(@Valid(Thing, 't', { session: true }) thing) {
      Object.assign(thing, stored());
      return text('stored');
    }

    @Post('/things/{id}', { onError: Page, once: true })
    async save(@bean thing, @Context() { save, errors, req, params }) {
      if (params.by) errors.addField('check', 'Not yet.');
      if (params.by === 'flash') return redirect(req.path);
      if (params.by === 'forward') return forward(req.path, { method: 'GET' });
      if (database) await save(thing);
      state.saved = database ? await things.findOneBy({ id: 1 }) : thing;
      return text('saved');
    }
  }

  @Controller()
  class Bound {
    @Get('/things/{id}')
    show() {
      return view(Page).bind('t', state.shown?.(stored()) ?? stored());
    }
  }

  @Controller()
  class Loaded {
    @Get('/things/{id}')
    show(@bean _thing) {
      return view(Page);
    }
  }

  @Controller()
  class Modelled extends Editor {
    @Model('t')
    load() {
      return state.model?.() ?? stored();
    }
  }

  const app = await serve(
    {
      controllers: [
        base === 'model' ? new Modelled() : new Editor(),
        database || base === 'session' ? new Loaded() : new Bound(),
      ],
      data: database && typeormAdapter(database),
      locales: { supported: ['en', 'de'] },
      timeZone: ({ req }) => /zone=([^;]+)/.exec(decodeURIComponent(req.headers.cookie ?? ''))?.[1],
      ...options,
    },
    { mount: mount || '/' },
  );

  /** Stores values, as someone else might while the form is open. */
  async function store(values, visitor) {
    state.values = { id: 1, ...values };
    await things?.clear();
    await things?.insert(stored());
    if (base === 'session') await visitor.open(`${mount}/store`);
  }

  /** Opens the form for a Thing with these values. */
  async function open(values, tags, { language = 'en', zone, form, shown, model } = {}) {
    Object.assign(state, { tags, form, shown, model, saved: undefined });
    const visitor = createVisitor(app.url, { language });
    if (zone) visitor.setCookie('zone', zone);
    await store(values, visitor);
    return { visitor, page: await visitor.open(`${mount}/things/1`) };
  }

  /** Presses Save, which must succeed, and gives the bean. */
  async function save(page) {
    const answer = await page.press('Save');
    if (answer.text !== 'saved')
      throw new Error(`${answer.status} ${JSON.stringify(answer.errors)} ${app.logs.at(-1)?.err?.stack ?? ''}`);
    return state.saved;
  }

  return { ...app, base, state, open, store, save };
}

/** Draws the form again in every way that there is, and leaves it fit to save. */
export async function throughRedraws(first) {
  let page = await first.fill('Check', 'too long').press('Save');
  page = await page.fill('Check', '').within('Notes').press('Add another');
  page = await page.press('Flash');
  return page.press('Forward');
}
