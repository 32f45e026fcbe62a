import { Readable } from 'node:stream';

class Money {
  #cents;
  currency = 'EUR';
  constructor(cents) {
    this.#cents = cents;
  }
  toJSON() {
    return { cents: this.#cents };
  }
}

class Counter {
  #count = 1;
  since = new Date(0);
  get count() {
    return this.#count;
  }
}

function refuse() {
  throw new Error('Not now.');
}

function nested(depth) {
  let value = {};
  for (let level = 0; level < depth; level++) value = { value };
  return value;
}

function allKnowEachOther(count) {
  const people = Array.from({ length: count }, () => ({}));
  for (const person of people) person.friends = people.filter((other) => other !== person);
  return people;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** Values that are stored, as well as JSON allows. */
export const STORABLE = {
  'private fields and toJSON': () => ({ updated: new Date(0), total: new Money(5) }),
  'private fields and a getter': () => new Counter(),
  'private fields in a map': () => new Map([[new Money(1), new Counter()]]),
  'a cycle': () => allKnowEachOther(3),
  symbols: () => ({ [Symbol('key')]: 1, value: Symbol('value'), list: [Symbol.iterator, 1n] }),
  'a function': () => refuse,
  'an invalid date': () => new Date(Number.NaN),
  'built-in classes': () => [new Error('a'), new WeakMap(), Promise.resolve(), new Float64Array(1), new Date(0)],
  'a stream': () => Readable.from(['a']),
  'no prototype': () => Object.assign(Object.create(null), { at: new Date(0) }),
  'keys of Object': () => ({ ...JSON.parse('{"__proto__":1,"constructor":2,"toJSON":3}'), at: 1n }),
};

/** Values that are refused. */
export const UNSTORABLE = {
  'a toJSON that throws': () => ({ toJSON: refuse }),
  'a getter that throws': () => Object.defineProperty({}, 'value', { get: refuse, enumerable: true }),
  'a revoked proxy': revoked,
  'a boxed bigint': () => ({ toJSON: () => Object(1n) }),
  'great depth': () => nested(100_000),
  'great depth behind toJSON': () => Object.create({ toJSON: () => nested(1500) }),
  'countless cycles': () => allKnowEachOther(30),
  'a list with a huge index': () => Object.assign([], { 4000000000: true }),
};

/** Ways to harm the session object itself. */
export const MISUSES = {
  'a value named cookie': (session) => Object.assign(session, { cookie: 'chocolate' }),
  'a value named save': (session) => Object.assign(session, { save: 'draft' }),
  'a value named touch': (session) => Object.assign(session, { touch: true }),
  'a value named toJSON': (session) => Object.assign(session, { toJSON: null }),
  'a value named __proto__': (session) => Object.assign(session, JSON.parse('{"__proto__":{}}')),
  'a fixed getter that throws': (session) => Object.defineProperty(session, 'value', { get: refuse }),
  'freezing it': (session) => Object.freeze(session),
};
