import assert from 'node:assert/strict';
import { request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { CASES } from './form.js';
import { load } from './load.js';
import { startServer } from './processes.js';
import { inTurns, printTable, ratios, spread, TURN, WARM_UP } from './rounds.js';

const WITH_ERRORS = CASES['POST with four errors'];
const MIB = 2 ** 20;
const inMiB = (bytes) => `${(bytes / MIB).toFixed(1)} MiB`;

async function rows(hasErrors) {
  const server = await startServer('large-input');
  const order = (count) => {
    const lines = Array.from({ length: count }, (_line, index) => [
      [`order.lines[${index}].article`, `Article ${index}`],
      [`order.lines[${index}].quantity`, hasErrors ? '0' : '2'],
    ]);
    return {
      method: 'POST',
      path: '/order',
      status: hasErrors ? 422 : 303,
      body: String(new URLSearchParams(lines.flat())),
    };
  };
  const orders = { small: order(100), large: order(1000) };
  if (hasErrors) assert.equal((await (await server.fetch(orders.large)).text()).match(/has-error/g).length, 1000);
  for (const request of Object.values(orders))
    await load(server.port, request, { seconds: WARM_UP.seconds / 2, connections: 1 });
  const { small, large } = await inTurns(Object.keys(orders), (size) =>
    load(server.port, orders[size], { ...TURN, connections: 1 }),
  );
  server.stop();
  return spread(ratios(small, large));
}

async function largeApp() {
  const servers = {
    small: await startServer('large-app', ['10', '10']),
    large: await startServer('large-app', ['1000', '500']),
  };
  for (const { port } of Object.values(servers)) await load(port, WITH_ERRORS, WARM_UP);
  const { small, large } = await inTurns(Object.keys(servers), (size) => load(servers[size].port, WITH_ERRORS, TURN));
  for (const server of Object.values(servers)) server.stop();
  return spread(ratios(small, large));
}

async function heap() {
  const server = await startServer('formbean');
  await load(server.port, WITH_ERRORS, { count: 20_000 });
  const early = await server.memory();
  await load(server.port, WITH_ERRORS, { count: 180_000 });
  const late = await server.memory();
  server.stop();
  return `${inMiB(early.heapUsed)} and ${inMiB(late.heapUsed)}`;
}

async function upload() {
  const server = await startServer('large-input');
  async function send(mebibytes) {
    const headers = { 'content-type': 'multipart/form-data; boundary=edge' };
    const request = httpRequest({ host: '127.0.0.1', port: server.port, method: 'POST', path: '/upload', headers });
    const answer = new Promise((resolve) => request.once('response', (response) => resolve(json(response))));
    const head = '--edge\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n';
    await pipeline([head, ...Array(mebibytes).fill(Buffer.alloc(MIB, 'formbean')), '\r\n--edge--\r\n'], request);
    assert.deepEqual(await answer, { size: mebibytes * MIB });
  }
  await send(0);
  const before = await server.memory();
  await send(200);
  const after = await server.memory();
  server.stop();
  return inMiB(after.peak - before.rss);
}

export async function measureGrowth() {
  printTable(
    ['Measure', 'Result'],
    [
      ['Time for 1,000 valid rows against 100', await rows(false)],
      ['The same with an error in every row, drawn again', await rows(true)],
      ['Time for a request with 1,000 routes and 500 bean classes, against 10 of each', await largeApp()],
      ['Heap after 20,000 and after 200,000 requests', await heap()],
      ['Peak memory that a 200 MiB upload adds', await upload()],
    ],
  );
}
