import { once } from 'node:events';
import { Agent } from 'node:http';
import { connect } from 'node:net';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FORM, MULTIPART, multipartBody, startRequest } from '../http/raw-request.js';
import { startWithSmallHeap } from '../limits/small-heap.js';
import { inSingleBytes, MIB, times } from '../limits/too-much.js';
import { newFolder } from './services.js';

const agent = new Agent({ keepAlive: true });
let server;
beforeAll(async () => {
  server = await startWithSmallHeap(newFolder());
});
afterAll(() => {
  agent.destroy();
  return server?.stop();
});

async function statusOf(path, headers = {}, body = undefined) {
  const { sending, answer } = startRequest(server.url, path, { method: body ? 'POST' : 'GET', headers, agent });
  sending.end(body);
  return (await answer).status;
}

/** What the server holds on to for `count` requests, after a fifth as many have filled its bounded caches. */
async function growthOver(count, status, send) {
  let next = 0;
  const sendUpTo = (end) =>
    Promise.all(
      times(8, async () => {
        while (next < end) expect(await send(next++)).toBe(status);
      }),
    );
  await sendUpTo(count / 5);
  const before = await server.memory();
  await sendUpTo(count / 5 + count);
  return (await server.memory()) - before;
}

/** About 30 bytes for each of 100,000 values, which is less than any entry in a map takes. */
const FLAT = 3 * MIB;

const letters = (number, length) =>
  times(length, (place) => String.fromCharCode(97 + (Math.floor(number / 26 ** place) % 26))).join('');

test('100,000 different Accept-Language headers leave memory flat', async () => {
  const headerOf = (number) =>
    [`de-${letters(number, 2)}-x-${number}`, `${letters(number, 3)}, en-x-${number};q=0.5`, `no such tag ${number}`][
      number % 3
    ];
  const send = (number) =>
    statusOf('/order?ids=x', { 'accept-language': headerOf(number), accept: 'application/json' });
  expect(await growthOver(100_000, 422, send)).toBeLessThan(FLAT);
});

test('100,000 different field names and map keys leave memory flat', async () => {
  const send = (number) => {
    const fields = times(50, (index) => `unknown${number}x${index}=1&prices[key${number}x${index}]=x`);
    return statusOf('/order', { 'content-type': FORM }, fields.join('&'));
  };
  expect(await growthOver(2000, 422, send)).toBeLessThan(FLAT);
});

test('100,000 different plain-text messages, drawn fields and labels leave memory flat', async () => {
  const send = (number) => statusOf(`/say?${times(50, (index) => `words=someLongerWord${number}x${index}`).join('&')}`);
  expect(await growthOver(2000, 422, send)).toBeLessThan(FLAT);
});

test('A cached name does not keep the body that it came in', async () => {
  const padding = 'a'.repeat(MIB / 2);
  const send = (number) =>
    statusOf('/say', { 'content-type': FORM }, `words=some-longer-word-${number}&padding=${padding}`);
  expect(await growthOver(100, 422, send)).toBeLessThan(FLAT);
});

test.each([
  [FORM, `comment=${'a'.repeat(1_000_000)}`],
  [MULTIPART, multipartBody([['comment', 'a'.repeat(1_000_000)]])],
])('Three bodies of %s that come byte by byte fit in the heap', async (type, body) => {
  const request = inSingleBytes(type, body);
  const answers = times(3, async () => {
    const socket = connect(new URL(server.url).port, '127.0.0.1');
    socket.write(request);
    const [answer] = await Promise.race([once(socket, 'data'), once(socket, 'close')]);
    socket.destroy();
    return String(answer).split('\r\n')[0];
  });
  expect(await Promise.all(answers)).toEqual(Array(3).fill('HTTP/1.1 200 OK'));
});
