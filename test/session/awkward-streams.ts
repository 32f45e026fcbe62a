import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';

const failure = () => new Error('The source broke.');
const silent = (options) => {
  const source = new Readable({ read() {}, ...options });
  source.push('first');
  return source;
};
const web = (more) => new ReadableStream({ start: (queue) => queue.enqueue(Buffer.from('first')), ...more });

/** Each gets a signal that aborts when the client leaves, and the address of an answer that never ends. */
export const STREAMS = {
  'a fetched body': async (signal, endless) => (await fetch(endless, { signal })).body,
  'a fetched body as a Node stream': async (signal, endless) =>
    Readable.fromWeb((await fetch(endless, { signal })).body),
  'a web stream whose cancel rejects': () => web({ cancel: () => Promise.reject(failure()) }),
  'a web stream that fails': () => web({ pull: () => Promise.reject(failure()) }),
  'a locked web stream': () => {
    const source = web();
    source.getReader();
    return source;
  },
  'a Node stream with the signal': (signal) => silent({ signal }),
  'a Node stream whose destroy fails': () => silent({ destroy: (_error, done) => done(failure()) }),
  'a stream of objects': () => Readable.from(['first', { not: 'bytes' }]),
  'a stream that never starts': () => new PassThrough(),
  'a missing file': () => createReadStream(new URL('missing', import.meta.url)),
  'a generator whose clean-up throws': async function* () {
    try {
      while (true) yield await new Promise((resolve) => setImmediate(resolve, 'more'));
    } finally {
      await Promise.reject(failure());
    }
  },
  'a generator of rejections': function* () {
    yield 'first';
    yield Promise.reject(failure());
  },
};
