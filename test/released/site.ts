import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { createVisitor } from 'formbean/testing';
import { expect, onTestFailed, onTestFinished } from 'vitest';

/** A proxy for one test, which asks `choose` for each request's server and lists what was answered. */
export async function proxy(choose) {
  const answers = [];
  const listener = createServer((req, res) => {
    const server = choose();
    const { hostname, port } = new URL(server.url);
    const onward = request({ hostname, port, path: req.url, method: req.method, headers: req.headers, agent: false });
    onward.on('response', async (answer) => {
      const { statusCode: status, headers } = answer;
      const body = await buffer(answer);
      answers.push({ server, method: req.method, path: req.url.split('?')[0], status, headers, body });
      res.writeHead(status, headers).end(body);
    });
    req.pipe(onward).on('error', () => res.destroy());
  }).listen(0, '127.0.0.1');
  onTestFinished(() => listener.close().closeAllConnections());
  onTestFailed(() => {
    for (const server of new Set(answers.map((answer) => answer.server))) console.error(server.output());
  });
  await once(listener, 'listening');
  const url = `http://127.0.0.1:${listener.address().port}`;
  return { url, answers, visitor: createVisitor(url) };
}

/**
 * One address, at which `servers.old` answers until `upgrade` is called and `servers.next` from then on.
 * With `{ after: 1 }`, the old server still takes a post, and the new one gets the request that its redirect leads to.
 */
export async function siteToUpgrade(servers) {
  let leftForOld = Infinity;
  const site = await proxy(() => (leftForOld-- > 0 ? servers.old : servers.next));
  // A test that reached only one of the two would pass whatever the release had stored.
  onTestFinished(({ task }) => {
    if (task.result.state === 'pass')
      expect(new Set(site.answers.map(({ server }) => server === servers.old)).size).toBe(2);
  });
  return {
    ...site,
    upgrade({ after = 0 } = {}) {
      leftForOld = after;
    },
  };
}
