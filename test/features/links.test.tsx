import {
  Attribute,
  Bean,
  Context,
  Controller,
  Data,
  Delete,
  Field,
  forward,
  Get,
  Model,
  Param,
  Post,
  Session,
  to,
  Valid,
  view,
  Wizard,
} from 'formbean';
import { Button, Form, Text, WizardBack } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { describe, expect, test } from 'vitest';
import { serve } from '../support/server.js';

class Job {
  @Field() company;
  @Field() city;
}

class Item {
  id;
  @Field() title;
  @Field() email;
  @Field(to.boolean) active;
  @Field(to.list(to.text)) tags;
  @Field(to.list(to.bean(Job))) jobs;
}

const stored = { title: 'First', email: 'ada@example.com', active: true, tags: ['red'], jobs: [] };
const data = {
  describe: () => ({ id: 'id', idType: to.int }),
  find: async (_class, id) => Object.assign(new Item(), structuredClone(stored), { id }),
};
const formFor = (name) => () => (
  <Form>
    <Text name={name} />
    <WizardBack />
    <Button label="Save" />
  </Form>
);
const Page = formFor('item.title');

describe.each(['', '/shop'])("A link cannot change what a form without an action does, under '%s'", async (mount) => {
  @Controller()
  class Items {
    @Get(['/items/{id}', '/item', '/lists/{id}'])
    form(@Data(Item, 'item') _item) {
      return view(Page);
    }

    @Post(['/items/{id}', '/item', '/lists/{id}'], { onError: Page })
    save(@Data(Item, 'item') item, @Param('next') next) {
      return { item, next };
    }

    @Delete('/items/{id}')
    remove() {
      return { ran: 'DELETE' };
    }

    @Post(['/items/{id}', '/lists/1'], { params: 'delete' })
    removeByButton() {
      return { ran: 'delete' };
    }

    @Get('/written/{id}')
    written() {
      return (
        <Form action="/items/1?_method=DELETE">
          <Button label="Save" />
        </Form>
      );
    }

    @Get('/bare')
    bareForm() {
      return view(formFor('title'));
    }

    @Post('/bare')
    bare(@Valid(Item) item) {
      return item;
    }

    @Wizard('/steps', {
      steps: [
        { name: 'one', fields: ['title', 'active'], view: Page },
        { name: 'two', fields: ['email'], view: formFor('item.email') },
      ],
    })
    finish(@Valid(Item, 'item') item) {
      return item;
    }
  }

  @Controller('/loaded/{id}')
  class LoadedByModel {
    @Model('item')
    item(@Data(Item, 'item') item) {
      return item;
    }

    @Get('/')
    form() {
      return view(Page);
    }

    @Post('/')
    save(@Attribute('item') item) {
      return { item };
    }
  }

  const app = await serve({ controllers: [new Items(), new LoadedByModel()], data }, { mount: mount || '/' });
  const open = (path) => createVisitor(app.url).open(mount + path);
  const save = async (path) => JSON.parse((await (await open(path)).fill('Title', 'Mine').press('Save')).text);
  const saved = { ...stored, id: 1, title: 'Mine' };

  test.each([
    '_method=DELETE',
    '%5Fmethod=delete',
    'page=2&_method=DELETE&&',
    'delete=1',
    'delete',
    'delete.x=3',
    'item.email=x',
    'item[email]=x',
    'item%2Eemail=x',
    'item.email[]=x',
    'item.tags[]=x',
    'item.tags.any=x',
    'item.jobs[].company=x',
    'item.jobs[0].unknown=x',
    'item.jobs=',
    '_shown.item.active=1',
    '_add.item.tags=1',
    '_remove.item.tags[0]=1',
    '_form=other&_page=/bare',
    'id=2&item.id=2',
  ])('Save only saves after ?%s', async (query) => {
    const page = await open(`/items/1?${query}`);
    // The page's own route refuses a row button, since it cannot draw the form again.
    if (/^_(add|remove)/.test(query)) expect(page.status).toBe(400);
    else expect(await save(`/items/1?${query}`)).toEqual({ item: saved });
  });

  test('A row button in the link is not pressed', async () => {
    expect(await save('/bare?_add.tags=1')).toEqual({ title: 'Mine' });
  });

  test('A condition of a route with a more specific path is dropped too', async () => {
    expect(await save('/lists/1?delete=1')).toEqual({ item: saved });
  });

  test('The fields of a bare bean, and of one that a @Model method binds, are dropped', async () => {
    expect(await save('/bare?email=x&tags[0]=y')).toEqual({ title: 'Mine' });
    expect(await save('/loaded/1?item.email=x')).toEqual({ item: saved });
  });

  test("A @Param and the entity's id stay", async () => {
    expect(await save('/item?id=7&next=/home&item.email=x')).toEqual({ item: { ...saved, id: 7 }, next: '/home' });
    expect(await save('/item?item.id=7')).toEqual({ item: { ...saved, id: 7 } });
  });

  test('An action that the app wrote keeps its _method', async () => {
    expect(JSON.parse((await (await open('/written/1')).press('Save')).text)).toEqual({ ran: 'DELETE' });
  });

  test("A wizard's steps go forward, and bind no field of the link", async () => {
    const second = await (await open('/steps?_back=1&item.active=on')).fill('Title', 'Mine').press('Save');
    expect(JSON.parse((await second.fill('Email', 'a@b').press('Save')).text)).toEqual({ title: 'Mine', email: 'a@b' });
  });
});

describe('A session bean', async () => {
  class Order {
    @Field() address;
    @Field(to.boolean) gift;
    @Field(to.bean(Job)) job;
    @Field(to.list(to.text)) lines = [];
    looks = 0;
  }
  const Kept = Bean(Order, 'order', { session: true });

  @Controller()
  class Checkout {
    @Post('/order')
    order(@Kept _order) {}

    @Get(['/confirm', '/confirm/{address}'])
    confirm(@Kept order) {
      return order;
    }

    @Get('/look')
    look(@Kept order) {
      order.looks++;
      order.job.city = 'Paris';
    }

    @Get('/relay')
    relay() {
      return forward('/order', { method: 'POST' });
    }

    @Post('/push')
    push(@Kept order, @Param('how') how, @Context() { errors, model }) {
      order.lines.push('tea');
      order.job.city = 'Rome';
      if (how === 'throw') throw new Error('Sold out.');
      if (how !== 'succeed') errors.add('Sold out.');
      return how === 'forward' ? forward('/confirm') : model.order;
    }

    @Get('/stored')
    stored(@Session('order') order) {
      return { order };
    }
  }

  const app = await serve({ controllers: [new Checkout()] });
  const first = { address: 'Home', gift: true, job: { company: 'Acme' }, lines: ['milk'], looks: 0 };
  async function after(request) {
    const client = app.newClient();
    await client.post('/order', 'order.address=Home&order.gift=on&order.job.company=Acme&order.lines=milk');
    await request(client);
    return (await client.get('/stored')).json.order;
  }

  test.each([
    '/confirm?order.address=X',
    '/confirm?order.job.company=X',
    '/confirm?order.lines[]=X',
    '/confirm?_shown.order.gift=1',
    '/confirm/X',
    '/relay?order.address=X',
  ])('is not changed by GET %s', async (path) => {
    expect(await after((client) => client.get(path))).toEqual(first);
  });

  test('is not started by a link, which fills it for its own request alone', async () => {
    const { json, headers } = await app.newClient().get('/confirm?order.address=X');
    expect([json.address, headers.get('set-cookie')]).toEqual(['X', null]);
  });

  test.each(['/look', '/look?order.address=X&order.job.company=X'])(
    "keeps the handler's change at %s",
    async (path) => {
      const job = { company: 'Acme', city: 'Paris' };
      expect(await after((client) => client.get(path))).toEqual({ ...first, job, looks: 1 });
    },
  );

  test.each(['error', 'throw', 'forward'])('is not changed by a handler that pushes and fails: %s', async (how) => {
    expect(await after((client) => client.post('/push', { how }))).toEqual(first);
  });

  test('keeps the push of a handler that succeeds', async () => {
    expect((await after((client) => client.post('/push', { how: 'succeed' }))).lines).toEqual(['milk', 'tea']);
  });
});
