import { connect } from 'node:net';
import { HEADERS } from './form.js';

const END_OF_HEAD = Buffer.from('\r\n\r\n');
const LAST_CHUNK = Buffer.from('0\r\n\r\n');

function bytesOf({ method, path, body = '' }) {
  const { 'Content-Type': _type, ...getHeaders } = HEADERS;
  const headers = {
    Host: '127.0.0.1',
    ...(method === 'GET' ? getHeaders : { ...HEADERS, 'Content-Length': Buffer.byteLength(body) }),
  };
  const head = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  return Buffer.from(`${method} ${path} HTTP/1.1\r\n${head.join('')}\r\n${body}`);
}

/**
 * Sends one request over and over on open loopback connections, for some seconds or some count, and gives the
 * answers a second. It speaks HTTP itself, since an HTTP client would be slower than the quickest of the servers.
 */
export async function load(port, request, { seconds = 600, count = Number.POSITIVE_INFINITY, connections = 16 }) {
  const bytes = bytesOf(request);
  const start = performance.now();
  let sent = 0;
  let answered = 0;

  const run = () =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true }, next).on('error', reject);
      socket.setTimeout(30_000, () => socket.destroy(new Error('The server has stopped answering.')));
      // The bytes of this answer that are still to come. A chunked answer has no such number.
      let left: number | undefined;

      function next() {
        left = undefined;
        if (sent++ < count && performance.now() - start < seconds * 1000) socket.write(bytes);
        else socket.end(() => resolve(undefined));
      }

      socket.on('data', (chunk) => {
        if (left === undefined) {
          const headLength = chunk.indexOf(END_OF_HEAD) + END_OF_HEAD.length;
          const head = chunk.toString('latin1', 0, headLength);
          if (!head.startsWith(`HTTP/1.1 ${request.status} `))
            return socket.destroy(new Error(`An unexpected answer: ${head}`));
          left = headLength + Number(/^content-length: (\d+)/im.exec(head)?.[1]);
        }
        left -= chunk.length;
        if (Number.isNaN(left) ? !chunk.subarray(-LAST_CHUNK.length).equals(LAST_CHUNK) : left > 0) return;
        answered++;
        next();
      });
    });

  await Promise.all(Array.from({ length: connections }, run));
  return (answered / (performance.now() - start)) * 1000;
}
