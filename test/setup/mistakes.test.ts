import {
  Bean,
  Controller,
  Data,
  Field,
  formbean,
  Get,
  Model,
  OnException,
  Param,
  PathParam,
  Post,
  Request,
  Required,
  to,
  Valid,
} from 'formbean';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Person {
  @Field() name;
}
class Empty {}
const none = () => {};

function failureOf(work) {
  try {
    work();
  } catch (error) {
    return String(error);
  }
  return 'It started.';
}

test.each([
  ["Did you mean 'id'?", Get('/{id}'), none, PathParam('userId')],
  ['Add {id} to the path.', Get('/'), none, PathParam('id', to.int, { required: false })],
  ['Give it { required: false }.', Get(['/', '/{id}']), none, PathParam('id')],
  ['has {id} twice. Rename one', Get('/{id}/{id}'), none],
  ['nothing between {*a} and {*b}', Get('/{*a}/{*b}'), none],
  ['must be a whole segment', Get('/a**'), none],
  ["Write a variable as '{id}'", Get('/:id'), none],
  ['never closed', Get('/{id'), none],
  ['closes nothing', Get('/id}'), none],
  ["Write '{name}'", Get('/{}'), none],
  ['Paths use RE2 syntax', Get('/{id:(?!new).+}'), none],
  ['Take its values with @Param', Get('/search?q={q}'), none],
  ['must be a path', Get({ name: 'home' }), none],
  ['must be a path', Get([]), none],
  ["Did you mean 'PATCH'?", Request('/', { method: 'pach' }), none],
  ["Write 'name', '!name'", Get('/', { params: '!a=b' }), none],
  ['without a colon', Get('/', { headers: 'X-Mode: edit' }), none],
  ["like 'application/json'", Get('/', { produces: 'json' }), none],
  ['List each type in full', Get('/', { produces: 'image/*' }), none],
  ["Did you mean 'form'?", Post('/', { onError: 'from' }), none],
  ['Parameter 2 has no decorator. Say where it comes from', Get(), (_a, _b) => {}, Param('a')],
  ['Give it a member of `to`', Get(), none, Param('a', Number)],
  ['Put @Field() on each property', Post(), none, Valid(Empty)],
  ['break the import cycle', Post(), none, Valid(undefined, '', { session: true })],
  ["Did you mean 'name'?", Post(), none, Valid(Person, '', { only: ['nmae'] })],
  ['Give the bean another name', Post(), none, Bean(Person, 'cookie', { session: true })],
  ['needs the `data` option', Post(), none, Data(Person)],
  ['Raise limits.fileSize', Post(), none, Param('a', to.file.with({ maxSize: 2 ** 30 }))],
  ['Keep one.', Get(), none, (...place) => [Param('a')(...place), Param('b')(...place)]],
  ['Give its decorator a name', Get(), none, (...place) => [Param()(...place), Required()(...place)]],
  ['Move the decorator to one', Get(), undefined],
  ['needs parentheses', Get, none],
  ['needs classes that are defined by now', OnException(undefined), none],
])('A mistake stops the start with the class, the method and the fix: %s', (fix, ...entry) => {
  const failure = failureOf(() => formbean({ controllers: [controllerOf([entry])], views: { form: () => null } }));
  expect(failure).toMatch(/^SetupError: Generated\.handler0: /);
  expect(failure).toContain(fix);
});

test.each([
  [Get('/a/{x}'), Get('a/{y}/')],
  [Request('/'), Request('/')],
  [Get('/', { params: ['a', 'b'] }), Get('/', { params: ['b', 'a'] })],
  [Get('/', { produces: ['text/csv', 'text/xml'] }), Get('/', { produces: ['text/xml', 'text/csv'] })],
  [Get('/a', { name: 'same' }), Get('/b', { name: 'same' })],
])('Two routes that nothing tells apart stop the start, naming both (%#)', (...routes) => {
  const controllers = [controllerOf(routes.map((route) => [route, none]))];
  expect(() => formbean({ controllers })).toThrow('Generated.handler0 and Generated.handler1');
});

test("A @Model method's @PathParam must be in the path of every handler", () => {
  const controllers = [
    controllerOf([
      [Get('/'), none],
      [Model('a'), none, PathParam('id')],
    ]),
  ];
  expect(() => formbean({ controllers })).toThrow("Generated.handler0: @PathParam('id') of Generated.handler1");
});

test('Two methods for one exception stop the start', () => {
  const twice = [OnException(TypeError), OnException(RangeError, TypeError)].map((each) => [each, none]);
  expect(() => controllerOf(twice)).toThrow('Generated.handler1: handler0 handles TypeError already.');
});

test('A decorator in the wrong place says where it belongs', () => {
  expect(() => Request('/hello')(Empty)).toThrow('Give a class its path with @Controller(path).');
  expect(() => Get()(Empty, 'list', {})).toThrow('Empty.list is static.');
  expect(() => Param('a')(Empty, undefined, 0)).toThrow("Empty: a constructor's parameters");
  expect(() => Get()(none, { kind: 'method' })).toThrow('"experimentalDecorators": true');
});

@Controller()
class Home {
  @Get('/', { name: 'home' }) home() {}
}

test.each([
  ['needs `controllers`', { controllers: undefined }],
  ['Pass an instance: new Home()', { controllers: [Home] }],
  ['`controllers` has undefined', { controllers: [undefined] }],
  ['Empty is in `controllers`, so it needs @Controller()', { controllers: [new Empty()] }],
  ['`advice` has the class Empty', { advice: [Empty] }],
  ['so it needs a @Model or an @OnException method', { advice: [new Empty()] }],
  ["interceptors[0] has no hook. Did you mean 'preHandle'?", { interceptors: [{ prehandle: none }] }],
  ['interceptors[0] has no hook. Pass an object', { interceptors: [undefined] }],
  ["interceptors[0]: 'hom' is no route's name", { interceptors: [{ on: 'hom', preHandle: none }] }],
  ["interceptors[0]: The path '/a/:id'", { interceptors: [{ except: '/a/:id', preHandle: none }] }],
  ["writers: 'xml' is no media type", { writers: { xml: String } }],
  ['Production needs a secret', { mode: 'production', secret: [] }],
])('A mistake in the options stops the start: %s', (message, options) => {
  const failure = failureOf(() => formbean({ controllers: [new Home()], ...options }));
  expect(failure).toMatch(/^SetupError: /);
  expect(failure).toContain(message);
});

test('An interceptor on a path that no route has is warned of', async () => {
  const app = await serve({ controllers: [new Home()], interceptors: [{ on: ['/**', '/admn/**'], preBinding: none }] });
  expect(app.logs.map(({ message }) => message)).toEqual([expect.stringContaining("interceptors[0] is on '/admn/**'")]);
});
