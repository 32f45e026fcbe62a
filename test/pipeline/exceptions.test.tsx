import {
  Controller,
  Get,
  Header,
  HttpError,
  json,
  OnException,
  Param,
  PathParam,
  redirect,
  text,
  to,
  view,
} from 'formbean';
import { Errors } from 'formbean/components';
import { expect, test } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

class Missing extends Error {}
class MissingOrder extends Missing {}
class Locked extends Error {}
class Unanswered extends Error {}
class Worse extends Error {}
const ERRORS = { Missing, MissingOrder, Locked, Unanswered, Worse, TypeError, RangeError, URIError, SyntaxError };

class Parent {
  @OnException(RangeError) replaced() {
    return 'parent';
  }
}

@Controller()
class Orders extends Parent {
  @Get('/throw/{name}') fail(@PathParam('name') name, @Param('n', to.int) _n) {
    throw new ERRORS[name]('why');
  }
  @Get('/view') view() {
    return view(() => {
      throw new Missing('in a view');
    });
  }
  @Get('/express') express() {
    throw Object.assign(new Error('Slow down.'), { status: 429, expose: true, headers: { 'Retry-After': '5' } });
  }
  @OnException(Missing) missing(error, @Header('x-id') id, { locale }) {
    return json([error.message, id, locale]).status(404);
  }
  @OnException(MissingOrder) missingOrder() {
    return redirect('/orders');
  }
  @OnException(RangeError) @OnException(URIError) range() {
    return 'own';
  }
  @OnException(Unanswered) nothing() {}
  @OnException(Worse) worse() {
    throw new Error('worse');
  }
  @OnException(SyntaxError) form(_error, { errors }) {
    errors.add('Try again.');
    return <Errors />;
  }
}

class Advice {
  @OnException(Error) any() {
    return text('any').status(500);
  }
  @OnException(Locked, Missing) locked() {
    return text('advice').status(423);
  }
}

const start = () => serve({ controllers: [new Orders()], advice: [new Advice()] });

test.each([
  ['/throw/Missing', 404, '["why","7","en"]'],
  ['/view', 404, '["in a view","7","en"]'],
  ['/throw/MissingOrder', 302, ''],
  ['/throw/Locked', 423, 'advice'],
  ['/throw/TypeError', 500, 'any'],
  ['/throw/RangeError', 200, 'own'],
  ['/throw/URIError', 200, 'own'],
  ['/throw/SyntaxError', 422, expect.stringContaining('Try again.')],
])(
  "%s is answered by the method for the closest class, the controller's before the app's",
  async (path, status, body) => {
    const app = await start();
    const answer = await app.get(path, { 'x-id': '7' });
    expect([answer.status, answer.text, app.logs]).toEqual([status, body, []]);
  },
);

test.each([
  ['returns nothing', 'Unanswered', 'why'],
  ['throws', 'Worse', 'worse'],
])('A method that %s leaves the 500 page and a log entry', async (_what, name, logged) => {
  const app = await start();
  expect([(await app.get(`/throw/${name}`)).status, app.logs[0].err.message]).toEqual([500, logged]);
});

test('A method for every Error does not turn a 4xx into a fault', async () => {
  const app = await start();
  expect((await app.get('/throw/Locked?n=x')).status).toBe(400);
  const { status, headers } = await app.get('/express');
  expect([status, headers.get('retry-after')]).toEqual([429, '5']);
});

test('A method for HttpError can word refused input in its own way', async () => {
  const refused = ({ status }, { errors }) => json(Object.keys(errors.byField())).status(status);
  const controllers = [
    controllerOf([
      [Get(), () => 'ran', Param('n', to.int)],
      [OnException(HttpError), refused],
    ]),
  ];
  expect(await (await serve({ controllers })).get('/?n=x')).toMatchObject({ status: 400, text: '["n"]' });
});
