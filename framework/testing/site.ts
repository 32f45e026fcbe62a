import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Router } from 'express';

/** An Express app, a router, or the address of a server that is already running. */
export type Target = RequestListener | Router | string | URL;

export interface Site {
  url: URL;
  close(): Promise<void>;
}

export async function openSite(target: Target): Promise<Site> {
  if (typeof target !== 'function') return { url: baseUrl(target), close: async () => {} };

  // A router needs an app around it for `res.send` and the rest.
  const server = createServer('stack' in target ? express().use(target) : target);
  // While a request is under way its client socket keeps the process alive; nothing else should.
  server.unref().on('connection', (socket) => socket.unref());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function baseUrl(target: string | URL): URL {
  if (/^https?:\/\//i.test(String(target))) return new URL(target);
  throw new Error(
    `createVisitor takes an Express app, a router or an address with http:// or https://, not '${target}'.`,
  );
}
