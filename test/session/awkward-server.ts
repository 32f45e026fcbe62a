// A server for survival.test.ts. It has no handler for uncaught errors, so any that formbean lets through ends it.
import { EventEmitter, once } from 'node:events';
import { Readable } from 'node:stream';
import express from 'express';
import expressSession from 'express-session';
import { Context, Controller, formbean, Get, Post, redirect, stream } from 'formbean';
import { STREAMS } from './awkward-streams.js';
import { MISUSES, STORABLE, UNSTORABLE } from './awkward-values.js';

const VALUES = { ...STORABLE, ...UNSTORABLE };
const chunks = () => Readable.from(['a', 'b']);
const handlers = new EventEmitter();
const ended = new Set();

@Controller()
class Awkward {
  @Post('/store') store(@Context() { params, session, res }) {
    if (params.name in MISUSES) MISUSES[params.name](session);
    else session.value = VALUES[params.name]?.() ?? params.name;
    // In a pipe, nothing catches what express-session throws as the answer starts and ends.
    return params.answer === 'res' ? void chunks().pipe(res) : stream('text/plain', chunks());
  }
  @Post('/flash') flash(@Context() { params }) {
    return redirect('/read').flash('value', VALUES[params.name]());
  }
  @Get('/read') read(@Context() { params, session, model }) {
    return params.show ? { value: model.value ?? session.value } : stream('text/plain', chunks());
  }
  @Post('/call') call(@Context() context) {
    const { params, session } = context;
    session.value = 'changed';
    (session[params.name] ?? context[params.name])();
    return 'called';
  }
  @Get('/stream') async stream(@Context() { params, res }) {
    const leaving = new AbortController();
    const left = res.destroyed ? Promise.resolve() : once(res, 'close');
    const source = await STREAMS[params.name](leaving.signal, `${url}/endless`);
    left.then(() => leaving.abort());
    // An error that comes while the stream is still the handler's own is for the handler to hear.
    const result = stream('text/plain', source);
    if (params.leaves === 'during') res.writeEarlyHints({ link: '</leave>; rel=preload' });
    if (params.leaves !== 'after') await left;
    return result;
  }
}

const FAULTS = {
  throws: () => {
    throw new Error('The store throws.');
  },
  rejects: () => Promise.reject(new Error('The store rejects.')),
  'rejects with nothing': () => Promise.reject(),
  'calls back twice': (...args) => [1, 2].map(() => args.at(-1)(new Error('The store is down.'))),
};
class AsyncStore extends expressSession.MemoryStore {}
for (const method of ['get', 'set', 'destroy', 'touch']) {
  AsyncStore.prototype[method] = async function (...args) {
    expressSession.MemoryStore.prototype[method].apply(this, args);
  };
}
const faulty = new AsyncStore();

function forms(options) {
  const interceptor = {
    on: '/stream',
    async preBinding({ params, res }) {
      if (params.leaves !== 'before') return;
      res.writeEarlyHints({ link: '</leave>; rel=preload' });
      await once(res, 'close');
    },
    completed: ({ params }) => void handlers.emit(params.id, ended.add(params.id)),
  };
  const logger = { error() {}, warn() {} };
  const uploads = { directory: process.argv[2] };
  return formbean({ controllers: [new Awkward()], interceptors: [interceptor], logger, uploads, ...options });
}

const server = express()
  .get('/endless', (_req, res) => void res.write('first'))
  .get('/completed', async ({ query }, res) => {
    if (!ended.has(query.id)) await once(handlers, query.id);
    res.end();
  })
  .post('/break', ({ query }, res) => {
    if (query.fault) faulty[query.method] = FAULTS[query.fault];
    else delete faulty[query.method];
    res.end();
  })
  .use('/own', forms())
  .use('/front', expressSession({ secret: 's', resave: true, saveUninitialized: true }), forms())
  .use('/faulty', forms({ session: { store: faulty } }))
  .listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${server.address().port}`;
console.log(url);
