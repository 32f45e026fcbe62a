import assert from 'node:assert/strict';
import { parse } from 'parse5';
import { CASES } from './form.js';
import { load } from './load.js';
import { startServer } from './processes.js';
import { inTurns, median, printTable, ratios, spread, TURN, WARM_UP } from './rounds.js';

const PEERS = {
  express: 'Express with the usual parts',
  nest: 'NestJS with the same parts',
  hono: 'Hono, Conform, Zod',
  ceiling: 'The ceiling',
};

/** A page as a browser sees it, whatever the order of attributes and the way that an empty one is spelled. */
function structureOf(node) {
  const attributes = node.attrs?.map(({ name, value }) => `${name}=${name === 'novalidate' ? '' : value}`).sort();
  return [node.nodeName, node.value, attributes, node.childNodes?.map(structureOf)];
}

async function answerOf(server, request) {
  const response = await server.fetch(request);
  const location = response.headers.get('location');
  return { status: response.status, location, page: location ? undefined : structureOf(parse(await response.text())) };
}

export async function compareWithPeers() {
  const formbean = await startServer('formbean');
  const pages = await Promise.all(Object.values(CASES).map(async (request) => (await formbean.fetch(request)).text()));
  assert.equal(pages[1].match(/has-error/g).length, 4);
  const servers = { formbean };
  for (const name of Object.keys(PEERS)) servers[name] = await startServer(name, name === 'ceiling' ? pages : []);

  for (const [title, request] of Object.entries(CASES)) {
    const expected = await answerOf(formbean, request);
    for (const name of Object.keys(PEERS))
      assert.deepEqual(await answerOf(servers[name], request), expected, `${name} differs on: ${title}`);
  }

  const results = [];
  for (const request of Object.values(CASES)) {
    for (const { port } of Object.values(servers)) await load(port, request, WARM_UP);
    results.push(await inTurns(Object.keys(servers), (name) => load(servers[name].port, request, TURN)));
  }
  for (const server of Object.values(servers)) server.stop();

  const percent = (figure) => `${Math.round(figure * 100)}%`;
  printTable(
    ['formbean against', ...Object.keys(CASES)],
    Object.entries(PEERS).map(([name, title]) => [
      title,
      ...results.map((each) => spread(ratios(each.formbean, each[name]), name === 'ceiling' ? percent : undefined)),
    ]),
  );
  printTable(
    ['Requests a second', ...Object.keys(CASES)],
    Object.keys(servers).map((name) => [
      PEERS[name] ?? name,
      ...results.map((each) => Math.round(median(each[name])).toLocaleString('en')),
    ]),
  );
}
