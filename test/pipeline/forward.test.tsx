import {
  Bean,
  Context,
  Controller,
  Field,
  forward,
  Get,
  OnException,
  Param,
  PathParam,
  Post,
  route,
  Session,
  to,
  Valid,
} from 'formbean';
import { Form, Text } from 'formbean/components';
import { expect, test, vi } from 'vitest';
import { fieldErrors } from '../support/html.js';
import { serve } from '../support/server.js';

class Person {
  @Field() name;
  @Field(to.int) age;
}

@Controller()
class Forwarding {
  @Post('/start') start(@Context() { model, notices }, @Param('to') to) {
    model.from = 'start';
    notices.add('Hello.');
    return forward(to ?? route('target', { id: 7, q: 'new' }))
      .status(201)
      .header('X-From', 'start');
  }
  @Get('/target/{id}', { name: 'target' }) target(@PathParam('id') id, @Context() { model, notices, params }) {
    return [id, model.from, params.q, params.kept, params.posted, notices.texts()];
  }
  @Get('/both') get() {
    return 'get';
  }
  @Post('/both') post() {
    return 'post';
  }
  @Post('/as-get') asGet() {
    return forward('/both', { method: 'get' });
  }
  @Get('/loop') loop() {
    return forward('/loop');
  }
  @Get('/to-post') toPost() {
    return forward('/start');
  }
  @Get('/throw') fail() {
    throw new RangeError();
  }
  @OnException(RangeError) failed() {
    return forward('/both').status(503);
  }

  @Post('/save') save(@Valid(Person, 'p') _person, @Context('errors') _errors, @Param('to') to) {
    return forward(to);
  }
  @Get('/form') form(@Bean(Person, 'p', { session: true }) _person) {
    return (
      <Form action="/save">
        <Text name="p.age" />
      </Form>
    );
  }
  @Post('/store') store(@Valid(Person, 'p') _person) {
    return 'stored';
  }
  @Get('/session') session(@Session() all) {
    return all;
  }
}

const start = (options = {}) => serve({ controllers: [new Forwarding()], ...options }, { mount: '/shop' });

test('A forward takes along the model, notices, parameters, status and headers', async () => {
  const { status, json, headers } = await (await start()).post('/shop/start?q=old&kept=1', 'posted=2');
  expect([status, headers.get('x-from'), json]).toEqual([201, 'start', ['7', 'start', 'new', '1', '2', ['Hello.']]]);
});

test('A forward keeps its method where the target has it, unless it names another', async () => {
  const app = await start();
  expect([(await app.post('/shop/start', 'to=/both')).text, (await app.post('/shop/as-get')).text]).toEqual([
    'post',
    'get',
  ]);
});

test("A forward passes the target's guards, and each interceptor completes once", async () => {
  const completed = vi.fn();
  const app = await start({
    interceptors: [{ completed }, { on: '/start', completed }, { on: 'target', preBinding: () => false }],
  });
  expect((await app.post('/shop/start')).page('h1').text()).toBe('Access denied');
  await vi.waitFor(() => expect(completed).toHaveBeenCalledTimes(2));
});

test("The status that a forward asks for does not hide the target's refusal", async () => {
  const app = await start({ interceptors: [{ on: 'target', preBinding: () => false }] });
  expect((await app.post('/shop/start')).status).toBe(403);
});

test('An @OnException method can forward', async () => {
  expect(await (await start()).get('/shop/throw')).toMatchObject({ status: 503, text: 'get' });
});

test.each([
  ['/loop', 'goes round in a circle'],
  ['/to-post', "Forwarding.toPost: no route answers the forward to '/start'"],
])("A forward from %s that leads nowhere is the app's fault", async (path, message) => {
  const app = await start();
  expect([(await app.get(`/shop${path}`)).status, app.logs[0].err.message]).toEqual([
    500,
    expect.stringContaining(message),
  ]);
});

test('A failed submit that is forwarded to its form is shown, and nothing of it is kept', async () => {
  const app = await start();
  const { status, page } = await app.post('/shop/save', 'to=/form&p.name=Ada&p.age=abc');
  expect([status, page('[name="p.age"]').val()]).toEqual([422, 'abc']);
  expect(fieldErrors(page)).toEqual({ 'p.age': expect.stringMatching(/^Age must be a whole number, like \d+\.$/) });
  expect((await app.get('/shop/session')).json).toEqual({});
});

test('A forward does not make a POST handler run on bad input', async () => {
  expect((await (await start()).post('/shop/save', 'to=/store&p.age=abc')).status).toBe(422);
});
