// Express swaps the prototype of each request and response and then adds properties. Before Node 24, V8 makes a new
// hidden class for each property added that way. Those burden the garbage collector, and every later access misses its
// caches, in Node's code too. Dictionaries with the same prototype all share one class.
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Express } from 'express';

// From Node 24 on, the objects share their classes as they are, and dictionaries would be the slower.
const IS_NEEDED = Number.parseInt(process.versions.node, 10) < 24;

/** What Node publishes just before it hands a request to the server's listeners. */
interface Arrival {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly server: Server;
}

/** The servers that have brought a request here. No other server's requests are touched. */
let servers: WeakSet<Server> | undefined;

/** Settles this request, or else has all of its server's settled from now on before Express gets them, which saves more. */
export function settleShapes(req: IncomingMessage, res: ServerResponse): void {
  if (!IS_NEEDED) return;
  const server = (req.socket as { server?: Server } | undefined)?.server;
  if (server && soleApp(server)) watch(server);
  else makeDictionaries(req, res);
}

function watch(server: Server): void {
  if (!servers) subscribe('http.server.request.start', (arrival) => settleEarly(arrival as Arrival));
  servers ??= new WeakSet();
  servers.add(server);
}

function settleEarly({ request, response, server }: Arrival): void {
  // A request with `Expect` may go to a listener for another event.
  const app = servers?.has(server) && request.headers.expect === undefined && soleApp(server);
  if (!app) return;
  // The app is about to set these same prototypes, and would give a dictionary a new class if that changed anything.
  Object.setPrototypeOf(request, app.request);
  Object.setPrototypeOf(response, app.response);
  makeDictionaries(request, response);
}

/** The Express app that alone gets a server's requests, if there is one. */
function soleApp(server: Server): Express | undefined {
  const [app, other] = server.listeners('request') as Express[];
  return app && !other && app.request?.app === app ? app : undefined;
}

/** Deleting a property and putting it back is enough. */
function makeDictionaries(req: IncomingMessage, res: ServerResponse): void {
  const { url } = req;
  Reflect.deleteProperty(req, 'url');
  req.url = url;
  const { sendDate } = res;
  Reflect.deleteProperty(res, 'sendDate');
  res.sendDate = sendDate;
}
