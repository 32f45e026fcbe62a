import { Context, Controller, Data, Field, formbean, Get, Post, redirect, to, Valid, view, Wizard } from 'formbean';
import { Button, Errors, FileInput, Form, Rows, Text, WizardBack } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { serve } from '../support/server.js';

describe('Edit conflicts', async () => {
  class Note {
    id;
    @Field() title;
    @Field(to.list(to.text)) tags;
    @Field(to.int) rowVersion;
  }

  let stored;
  beforeEach(() => {
    stored = { id: 1, title: 'First', tags: [], rowVersion: 1 };
  });

  const data = {
    describe: () => ({ id: 'id', idType: to.int, version: 'rowVersion' }),
    find: async () => Object.assign(new Note(), structuredClone(stored)),
    async update(_class, _id, changes, version) {
      if (version !== stored.rowVersion) return false;
      Object.assign(stored, changes, { rowVersion: version + 1 });
      return true;
    },
  };

  const Page = () => (
    <Form>
      <Errors />
      <Text name="note.title" />
      <Rows name="note.tags">{(tag) => <Text name={tag} />}</Rows>
      <Button />
    </Form>
  );

  @Controller('/notes/{id}')
  class NoteController {
    @Get('/')
    form(@Data(Note, 'note') _note) {
      return view(Page);
    }

    @Post('/', { onError: Page })
    async save(@Data(Note, 'note') note, @Context('save') save) {
      await save(note);
      return redirect('/notes/1');
    }
  }

  const app = await serve({ controllers: [new NoteController()], data, naming: 'snake_case' });

  test('A stale form is still stale after a row button', async () => {
    const open = () => createVisitor(app.url).open('/notes/1');
    const mine = await open();
    await (await open()).fill('Title', 'Theirs').press('Submit');
    const conflict = await (await mine.press('Add another')).press('Submit');
    expect([conflict.status, stored.title]).toEqual([409, 'Theirs']);
  });

  test.each(['row_version', 'rowVersion'])('A version that is a @Field counts when it is sent as %s', async (name) => {
    const send = (title) => app.postJson('/notes/1', { note: { title, [name]: 1 } });
    expect([(await send('One')).status, (await send('Two')).status, stored.title]).toEqual([303, 409, 'One']);
  });
});

describe('Wizards', async () => {
  class Order {
    @Field() name;
    @Field(to.list(to.int, { separator: ',' })) sizes;
    @Field() colour;
    @Field(to.file) sketch;
    @Field() remark;
  }

  const step = (fields) => () => (
    <Form>
      <Errors />
      {fields}
      <WizardBack />
      <Button label="Next" />
    </Form>
  );

  const What = step(
    <>
      <Text name="order.sizes" />
      <Text name="order.colour" value="red" />
      <FileInput name="order.sketch" />
    </>,
  );

  @Controller()
  class OrderController {
    @Wizard('/order', {
      steps: [
        { name: 'who', fields: ['name'], view: step(<Text name="order.name" />) },
        { name: 'what', fields: ['sizes', 'colour', 'sketch'], view: What },
        { name: 'last', fields: ['remark'], view: step(<Text name="order.remark" />) },
      ],
    })
    place(@Valid(Order, 'order') order) {
      return order;
    }
  }

  const fullStore = { put: async () => false, open: async () => undefined, delete: async () => {} };
  const app = await serve({ controllers: [new OrderController()], uploads: { store: fullStore } });
  const toWhat = async () => (await createVisitor(app.url).open('/order')).press('Next');
  const backAndForth = async (page) => (await page.press('Back')).press('Next');

  test('Back keeps a separated list with an item that cannot be read', async () => {
    expect((await backAndForth((await toWhat()).fill('Sizes', '1,big,3'))).value('Sizes')).toBe('1,big,3');
  });

  test("Back keeps a field empty that was cleared of its tag's first value", async () => {
    expect((await backAndForth((await toWhat()).fill('Colour', ''))).value('Colour')).toBe('');
  });

  test('A step whose file there is no room for is not passed', async () => {
    const page = await (await toWhat()).attach('Sketch', { name: 's.txt', content: 'circle' }).press('Next');
    expect([page.status, page.errors, page.fieldNotices]).toEqual([
      422,
      { 'order.sketch': 'The file you chose for Sketch is no longer available. Choose it again.' },
      {},
    ]);
  });

  test('A file that may not be kept stops the start, unless it is on the last step', () => {
    class Visa {
      @Field() name;
      @Field(to.file.with({ keep: false })) passport;
    }
    const start = (...fields) => {
      @Controller()
      class VisaController {
        @Wizard('/visa', { steps: fields.map((name) => ({ name, fields: [name], view: Form })) })
        apply(@Valid(Visa, 'visa') _visa) {}
      }
      return formbean({ controllers: [new VisaController()] });
    };
    expect(() => start('passport', 'name')).toThrow("VisaController.apply: 'visa.passport' has `keep: false`");
    expect(() => start('name', 'passport')).not.toThrow();
  });
});
