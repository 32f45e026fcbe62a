import expressSession from 'express-session';
import { Context, Get, Post } from 'formbean';
import { expect } from 'vitest';
import { controllerOf } from '../support/routes.js';
import { serve } from '../support/server.js';

export const HOUR = 3_600_000;
export const MONTH = 30 * 24 * HOUR;

/** Whose session it is: formbean's own, or that of an express-session in front with these options. */
export const OWN_AND_FRONT = [
  ['its own session', undefined],
  ['express-session in front', {}],
];
export const EVERY_SETUP = [
  ...OWN_AND_FRONT,
  ['every option of express-session on', { resave: true, saveUninitialized: true, rolling: true, unset: 'destroy' }],
];

/** A promise that the test resolves by calling `open`. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** Calls a method that takes a callback last. */
export const call = (owner, method, ...args) =>
  new Promise((resolve, reject) => owner[method](...args, (error) => (error ? reject(error) : resolve())));

/** A store without `touch`. `next.set = (proceed, fail) => …` takes over the next call of that method. */
export class SteeredStore extends expressSession.Store {
  sessions = new Map();
  next = {};

  get(id, done) {
    const text = this.sessions.get(id) ?? 'null';
    this.#answer('get', done, () => JSON.parse(text));
  }

  set(id, data, done) {
    const text = JSON.stringify(data);
    this.#answer('set', done, () => void this.sessions.set(id, text));
  }

  destroy(id, done) {
    this.#answer('destroy', done, () => void this.sessions.delete(id));
  }

  #answer(method, done, work) {
    const steer = this.next[method] ?? ((proceed) => setImmediate(proceed));
    delete this.next[method];
    steer(
      () => done(null, work()),
      () => done(new Error('The store is down.')),
    );
  }
}

export const failOnce = (_proceed, fail) => fail();

/** Serves an app whose handlers are functions of the context that a test gives with each request. */
export async function startApp(front, { session = {}, controllers = [], before = [], after = [], ...options } = {}) {
  const { store = new SteeredStore() } = session;
  const jobs = [];
  const runJob = async (context) => (await jobs[context.params.job](context)) ?? 'done';
  const runner = controllerOf([
    [Post('/run'), runJob, Context()],
    [Get('/page'), ({ errors, notices }) => [...errors.texts(), ...notices.texts()], Context()],
  ]);
  const defaults = { secret: 's', resave: false, saveUninitialized: false };
  const inFront = front ? [expressSession({ ...defaults, ...session, store, ...front })] : [];
  const app = await serve(
    { controllers: [runner, ...controllers], session: { ...session, store }, ...options },
    { before: [...inFront, ...before], after },
  );

  const send = (work, client = app) => client.post(`/run?job=${jobs.push(work) - 1}`);

  /** Gives what `work` returned, from a request that must succeed. */
  async function run(work, client = app) {
    let value;
    const { status } = await send(async (context) => {
      value = await work(context);
    }, client);
    expect(status, JSON.stringify(app.logs.map(({ message }) => message))).toBe(200);
    return value;
  }

  /** Starts a request and waits until its handler runs. Gives a function that lets it do `work`, and gives the answer. */
  async function hold(work) {
    const [arrival, release] = [gate(), gate()];
    const answer = send(async (context) => {
      arrival.open();
      await release.opened;
      return work(context);
    });
    await arrival.opened;
    return () => {
      release.open();
      return answer;
    };
  }

  /** Someone who has a copy of the visitor's present cookie. */
  function copyClient() {
    const client = app.newClient();
    for (const [name, value] of app.cookies) client.cookies.set(name, value);
    return client;
  }

  const set = (values) => run(({ session }) => void Object.assign(session, values));
  const values = (client) => run(({ session }) => appValues(session), client);
  const page = async () => (await app.get('/page')).json;
  return { ...app, store, send, run, hold, copyClient, set, values, page };
}

function appValues(session) {
  const isApps = (name) => !['cookie', 'req', 'id', '_formbean'].includes(name) && typeof session[name] !== 'function';
  const names = Object.getOwnPropertyNames(session).filter(isApps);
  return Object.fromEntries(names.map((name) => [name, session[name]]));
}

/** The life that an answer gives the session cookie, in whole hours. */
export function hoursOf({ headers }) {
  const expires = /Expires=([^;]+)/.exec(headers.get('set-cookie'))?.[1];
  return expires && Math.round((Date.parse(expires) - Date.now()) / HOUR);
}
