import { request } from 'node:http';
import { Controller, Get, PathParam } from 'formbean';

/** A controller from `[decorator, handler, ...parameter decorators]` entries, for tests that generate their routes. */
export function controllerOf(entries, base = '/') {
  class Generated {}
  for (const [index, [decorator, handler, ...parameters]] of entries.entries()) {
    const key = `handler${index}`;
    Generated.prototype[key] = handler;
    for (const [place, parameter] of parameters.entries()) parameter(Generated.prototype, key, place);
    decorator(Generated.prototype, key, { value: handler });
  }
  Controller(base)(Generated);
  return new Generated();
}

/** A controller whose routes answer with their own pattern and variables. */
export function echoPaths(patterns, base = '/') {
  const entry = (pattern) => [Get(pattern), (variables) => ({ pattern, variables }), PathParam()];
  return controllerOf(patterns.map(entry), base);
}

/** Sends a request as it is written, which fetch would tidy first. */
export function rawRequest({ url }, path, { method = 'GET', headers = {} } = {}) {
  return new Promise((resolve, reject) => {
    const { hostname, port } = new URL(url);
    request({ hostname, port, path, method, headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    })
      .on('error', reject)
      .end();
  });
}

export const AS_JSON = { accept: 'application/json' };
export const AS_BROWSER = { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };
