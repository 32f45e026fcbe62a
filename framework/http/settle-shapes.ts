import type { Request, Response } from 'express';

// From Node 24 on, the objects share their classes as they are, and dictionaries would be the slower.
const IS_NEEDED = Number.parseInt(process.versions.node, 10) < 24;

/**
 * Express swaps the prototype of each request and response and then adds properties, so V8 gives each a hidden class
 * of its own, and every later access to them misses its caches, in Node's code too. Deleting a property and putting it
 * back turns an object into a dictionary, and those all share one class. Nothing else about the two changes.
 */
export function settleShapes(req: Request, res: Response): void {
  if (!IS_NEEDED) return;
  const { url } = req;
  Reflect.deleteProperty(req, 'url');
  req.url = url;
  Reflect.deleteProperty(res, 'req');
  res.req = req;
}
