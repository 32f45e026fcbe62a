import { Transform } from 'node:stream';

const SMALL = 64;
const MOST_HELD = 256;

/**
 * Passes bytes on, with runs of small chunks joined. The multipart reader keeps each chunk of a field, and a megabyte
 * that comes byte by byte would take a hundred times its size in heap.
 */
export function joinSmallChunks(): Transform {
  const held: Buffer[] = [];
  const release = () => (held.length > 1 ? Buffer.concat(held.splice(0)) : held.pop());
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      held.push(chunk);
      done(null, chunk.length >= SMALL || held.length >= MOST_HELD ? release() : undefined);
    },
    flush: (done) => done(null, release()),
  });
}
