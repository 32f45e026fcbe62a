import { text as readText } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import {
  Attribute,
  Bean,
  Body,
  Context,
  Cookie,
  defineArgument,
  Field,
  Get,
  Header,
  HttpError,
  Min,
  Param,
  PathParam,
  Post,
  Request,
  Required,
  Session,
  to,
  Valid,
} from 'formbean';
import { expect, test } from 'vitest';
import { formData } from '../support/http-client.js';
import { AS_BROWSER, AS_JSON, controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Person {
  @Field() @Required() firstName;
  @Field(to.int) @Min(18) age;
}

/** Serves one route that answers with its arguments. */
const echo = (path, parameters, options = {}, around = {}) =>
  serve({ controllers: [controllerOf([[Request(path), (...args) => args, ...parameters]])], ...options }, around);

test('Path, query, form, header and cookie values are converted', async () => {
  const parameters = [
    PathParam('id', to.int),
    Param('q'),
    Param('on', to.boolean),
    Header('X-Day', to.date),
    Cookie('n', to.int),
  ];
  const app = await echo('/{id}', parameters);
  const answer = await app.post('/7?q=a+b', 'on=yes', { 'x-day': '1990-06-15', cookie: 'n=%34' });
  expect(answer.json).toEqual([7, 'a b', true, '1990-06-15', 4]);
});

test('Single values outside a form are read the same in every locale', async () => {
  const app = await echo('/{a}', [PathParam('a', to.number), Param('b', to.number), Header('c', to.number)], {
    locales: { supported: ['de'] },
  });
  expect((await app.get('/2.500?b=2.500', { c: '2.500', 'accept-language': 'de' })).json).toEqual([2.5, 2.5, 2.5]);
});

test('Path beats body, body beats query, and the first value counts', async () => {
  const app = await echo('/{a}', [Param('a'), Param('b'), Param('c'), Context('params')]);
  expect((await app.post('/path?a=query&b=query&c=1&c=2', 'a=body&b=body')).json).toEqual([
    ...['path', 'body', '1'],
    { a: 'path', b: 'body', c: '1' },
  ]);
});

const SOURCES = { Param, Header, Cookie, Session };

test.each(Object.keys(SOURCES))('A missing @%s is undefined, or its default, or a 400 that names it', async (name) => {
  const source = SOURCES[name];
  const lenient = await echo('/', [source('page', to.int), source('page', to.int, { default: 1 })]);
  expect((await lenient.get('/')).json).toEqual([null, 1]);
  const strict = await echo('/', [source('page', to.int, { required: true })]);
  expect((await strict.get('/', AS_JSON)).json).toMatchObject({ status: 400, errors: { page: ['Page is required.'] } });
});

test('A blank value gets the default, and a falsy one does not', async () => {
  const app = await echo('/', [Param('page', to.int, { default: 1 }), Param('all', to.boolean, { default: true })]);
  expect((await app.get('/?page=&all=')).json).toEqual([1, true]);
  expect((await app.get('/?page=0&all=no')).json).toEqual([0, false]);
});

test.each([
  ['id', '/abc', {}],
  ['page', '/1?page=1.5', {}],
  ['X-Count', '/1', { 'x-count': 'many' }],
  ['size', '/1', { cookie: 'size=%' }],
])(
  'An unreadable %s gets 400: a page for a browser and problem JSON for an API client',
  async (name, path, headers) => {
    const app = await echo('/{id}', [
      PathParam('id', to.int),
      Param('page', to.int),
      Header('X-Count', to.int),
      Cookie('size', to.int),
    ]);
    const [page, problem] = [
      await app.get(path, { ...headers, ...AS_BROWSER }),
      await app.get(path, { ...headers, ...AS_JSON }),
    ];
    expect([page.status, page.page('dt').text()]).toEqual([400, name]);
    expect([problem.status, Object.keys(problem.json.errors)]).toEqual([400, [name]]);
    expect(problem.headers.get('content-type')).toBe('application/problem+json; charset=utf-8');
  },
);

test('A decorator with no name gives all values as a record', async () => {
  const before = [(_req, res, next) => next(void Object.assign(res.locals, { local: 1 }))];
  const preBinding = ({ session, model }) => {
    session.user = 'ada';
    model.modelled = 2;
  };
  const parameters = [PathParam(), Param(), Cookie(), Session(), Attribute(), Header()];
  const app = await echo('/{id}', parameters, { interceptors: [{ preBinding }] }, { before });
  expect((await app.post('/7?q=1&q=2', 'f=3&_once=x&__proto__=x', { cookie: 'c=4', 'x-h': '5' })).json).toEqual([
    ...[{ id: '7' }, { q: '1', f: '3' }, { c: '4' }, { user: 'ada' }, { local: 1, modelled: 2 }],
    expect.objectContaining({ 'x-h': '5' }),
  ]);
  expect((await app.postJson('/7', { n: 1, nested: {} })).json[1]).toEqual({ n: '1' });
});

test('@Attribute reads the model and then res.locals, with required and default', async () => {
  const preHandle = ({ model, res, params }) => {
    Object.assign(res.locals, { a: 'local', b: 'local', c: params.c });
    model.a = 'model';
  };
  const parameters = [
    Attribute('a'),
    Attribute('b'),
    Attribute('c', { required: true }),
    Attribute('d', { default: 4 }),
  ];
  const app = await echo('/', parameters, { interceptors: [{ preHandle }] });
  expect((await app.get('/?c=3')).json).toEqual(['model', 'local', '3', 4]);
  expect((await app.get('/', AS_JSON)).json).toMatchObject({ status: 400, errors: { c: ['C is required.'] } });
});

test('A list takes repeated or separated values, and is empty when none is sent', async () => {
  const ids = to.list(to.int, { separator: ',' });
  const app = await echo('/{p}', [PathParam('p', ids), Param('tag', to.list(to.text)), Header('x-ids', ids)]);
  expect((await app.get('/1,2?tag=a,b&tag=c', { 'x-ids': '3, 4' })).json).toEqual([
    [1, 2],
    ['a,b', 'c'],
    [3, 4],
  ]);
  expect((await app.get('/1')).json).toEqual([[1], [], []]);
});

test('A handler that changes its default does not change it for the next request', async () => {
  const controllers = [
    controllerOf([[Get(), (tags) => tags.push('b'), Param('tag', to.list(to.text), { default: ['a'] })]]),
  ];
  const app = await serve({ controllers });
  expect([(await app.get('/')).json, (await app.get('/')).json]).toEqual([2, 2]);
});

test('Several beans each take their own fields, by the naming rule', async () => {
  const app = await echo('/', [Valid(Person, 'buyer'), Bean(Person, 'seller'), Bean(Person)], { naming: 'snake_case' });
  const answer = await app.post('/', 'buyer.first_name=Ada&seller.age=3&first_name=Bob&seller.firstName=no');
  expect(answer.json).toEqual([{ firstName: 'Ada' }, { age: 3 }, { firstName: 'Bob' }]);
});

test('A bean is bound from the path, also under another name', async () => {
  class Product {
    @Field(to.text, { name: 'cate' }) category;
    @Field(to.int) id;
  }
  const app = await echo('/{cate}/{id}', [Valid(Product)]);
  expect((await app.post('/hats/7', 'id=8')).json).toEqual([{ category: 'hats', id: 7 }]);
  expect((await app.postJson('/hats/7', { id: 8 })).json).toEqual([{ category: 'hats', id: 7 }]);
});

test('A JSON body is converted and validated as a form is, compressed or not', async () => {
  for (const parameter of [Body(Person), Valid(Person)]) {
    const app = await echo('/', [parameter]);
    const body = gzipSync('{"firstName": " Ada ", "age": "18", "isAdmin": true}');
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
    expect((await app.request('POST', '/', { body, headers })).json).toEqual([{ firstName: 'Ada', age: 18 }]);
    const { status, json } = await app.postJson('/', { age: 17 });
    expect([status, Object.keys(json.errors)]).toEqual([422, ['firstName', 'age']]);
  }
});

test('A JSON list of beans reports errors by index', async () => {
  const app = await echo('/', [Body(to.list(to.bean(Person)))]);
  expect((await app.postJson('/', [{ firstName: 'a', age: '20' }])).json).toEqual([[{ firstName: 'a', age: 20 }]]);
  expect(Object.keys((await app.postJson('/', [{ firstName: 'a' }, {}])).json.errors)).toEqual(['[1].firstName']);
});

test.each([
  ['{"a":', 'application/json', 400],
  ['', 'application/json', 400],
  ['[]', 'application/json', 422],
  ['null', 'application/json', 422],
  ['"text"', 'application/json', 422],
  ['a=1', 'application/x-www-form-urlencoded', 415],
  ['<a/>', 'text/xml', 415],
])('The body %j as %s gets %i from @Body', async (body, type, status) => {
  const answer = await (await echo('/', [Body(Person)])).post('/', body, { 'content-type': type });
  expect(answer.json.status).toBe(status);
});

test('@Body with no type gives the JSON as it was parsed', async () => {
  expect((await (await echo('/', [Body()])).postJson('/', { a: [null, ' x '] })).json).toEqual([{ a: [null, ' x '] }]);
});

test('A body of another type is left for the handler to read', async () => {
  const app = await serve({ controllers: [controllerOf([[Post(), (req) => readText(req), Context('req')]])] });
  expect((await app.post('/', '<a/>', { 'content-type': 'text/xml' })).text).toBe('<a/>');
});

test('A handler takes one uploaded file or many', async () => {
  const read = async (one, many) =>
    Promise.all([one, ...many].map(async (file) => `${file.name} ${await readText(file.stream())}`));
  const entry = [Post(), read, Param('one', to.file, { required: true }), Param('many', to.list(to.file))];
  const app = await serve({ controllers: [controllerOf([entry])] });
  const files = ['one', 'many', 'many'].map((name, index) => [name, new File([`text ${index}`], `${index}.txt`)]);
  expect((await app.post('/', formData(files))).json).toEqual(['0.txt text 0', '1.txt text 1', '2.txt text 2']);
  expect((await app.post('/', formData({}), AS_JSON)).json).toMatchObject({
    status: 400,
    errors: { one: [expect.any(String)] },
  });
});

test('Each part of the context can be taken alone', async () => {
  const keys = [
    'req',
    'res',
    'session',
    'cookies',
    'locale',
    't',
    'params',
    'bindings',
    'model',
    'errors',
    'notices',
    'route',
  ];
  function handler(
    context,
    _person,
    req,
    res,
    session,
    cookies,
    locale,
    t,
    params,
    bindings,
    model,
    errors,
    notices,
    route,
  ) {
    return {
      same: [req === context.req, res === context.res, session === req.session, notices === context.notices],
      read: [cookies.get('c'), locale, t('Hi {0}', 'Ada'), params.firstName, Object.keys(model)],
      bound: [bindings.hasErrors(), bindings.typed('age'), bindings.values, errors.has('age')],
      route,
    };
  }
  const entry = [Post('/', { name: 'home' }), handler, Context(), Valid(Person), ...keys.map((key) => Context(key))];
  const app = await serve({ controllers: [controllerOf([entry])] });
  expect((await app.post('/', 'firstName=Ada&age=x', { cookie: 'c=1' })).json).toEqual({
    same: [true, true, true, true],
    read: ['1', 'en', 'Hi Ada', 'Ada', ['person']],
    bound: [true, 'x', { person: { firstName: 'Ada' } }, true],
    route: { name: 'home', method: 'POST', path: '/', handler: 'Generated.handler0' },
  });
});

test('An app has argument decorators and converters of its own', async () => {
  const User = defineArgument(async ({ req }, role) => {
    if (req.get('x-role') !== role) throw new HttpError(403);
    return { role };
  });
  const point = to.custom({ parse: (text) => /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number), format: String });
  const app = await echo('/{at}', [User('admin'), PathParam('at', point)]);
  expect((await app.get('/3x4', { 'x-role': 'admin' })).json).toEqual([{ role: 'admin' }, [3, 4]]);
  expect([(await app.get('/3x4')).status, (await app.get('/3')).status]).toEqual([403, 400]);
});

test('onError draws its view for a browser, and an API client gets the errors as JSON', async () => {
  const entry = [Post('/', { onError: 'form' }), () => 'ran', Valid(Person, 'p')];
  const app = await serve({ controllers: [controllerOf([entry])], views: { form: ({ p }) => <p>{p.age}</p> } });
  for (const headers of [AS_BROWSER, {}]) {
    expect(await app.post('/', 'p.age=3', headers)).toMatchObject({ status: 422, text: '<p>3</p>' });
  }
  expect((await app.post('/', 'p.age=3', { accept: 'application/json, text/plain, */*' })).json.status).toBe(422);
  expect((await app.postJson('/', { p: { age: 3 } })).json.errors).toHaveProperty(['p.age']);
});
