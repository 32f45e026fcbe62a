import type { IncomingMessage, ServerResponse } from 'node:http';

// From Node 24 on, the objects share their classes as they are, and dictionaries would be the slower.
const IS_NEEDED = Number.parseInt(process.versions.node, 10) < 24;

/**
 * Express swaps the prototype of each request and response and then adds properties, for each of which V8 makes a new
 * hidden class. Every later access then misses its caches, in Node's code too. Dictionaries with one prototype share a
 * class, and deleting a property and putting it back makes an object a dictionary.
 */
export function shareHiddenClasses(req: IncomingMessage, res: ServerResponse): void {
  if (!IS_NEEDED) return;
  const { url } = req;
  Reflect.deleteProperty(req, 'url');
  req.url = url;
  const { sendDate } = res;
  Reflect.deleteProperty(res, 'sendDate');
  res.sendDate = sendDate;
}
