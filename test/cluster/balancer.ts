import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { onTestFinished } from 'vitest';

/** A proxy for one test, which sends each request to another process than the one before. Gives its address. */
export async function balance(demos) {
  let turn = 0;
  const server = createServer((req, res) => {
    const { hostname, port } = new URL(demos[turn++ % demos.length].url);
    const onward = request({ hostname, port, path: req.url, method: req.method, headers: req.headers, agent: false });
    onward.on('response', (answer) => answer.pipe(res.writeHead(answer.statusCode, answer.headers)));
    req.pipe(onward).on('error', () => res.destroy());
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
