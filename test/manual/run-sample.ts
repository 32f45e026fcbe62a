import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { Server } from 'node:net';
import { dirname, join } from 'node:path';
import express from 'express';
import * as framework from 'formbean';
import { onTestFinished, vi } from 'vitest';
import { root } from '../support/compiler.js';
import { newFolder } from '../support/folders.js';
import { httpClient } from '../support/http-client.js';
import { listen } from '../support/server.js';
import { blocksOf, describeBlock, findSample } from './samples.js';

/**
 * Runs a sample of the manual afresh, as it is written. Call it inside a test, with `page` and `handle` as literals,
 * since that is how every-sample.test.ts knows of it. `handle` is a name that the sample declares, or else some of its
 * text.
 *
 * - `declared`: the values of the names that it `declare`s.
 * - `files`: text by path, to lie beside it. The page's blocks that start with a file name are there too.
 * - `controllers`: added to those of each `formbean()` call, for a sample that has no routes to show its options on.
 *
 * It gives the sample's top-level `values`, exported or not, its `routers`, their `logs` and its `folder`. `site` is a
 * client of its server, or else of its Express app or its router. `askedFor` has the arguments of its `listen` call.
 */
export async function runSample(page, handle, { declared = {}, files = {}, controllers = [] } = {}) {
  const sample = findSample(page, handle);
  for (const name of sample.declared) {
    if (!(name in declared)) throw new Error(`${describeBlock(sample)} declares ${name}. Give it in \`declared\`.`);
    vi.stubGlobal(name, declared[name]);
  }
  onTestFinished(() => vi.unstubAllGlobals());

  const { folder, entry } = writeApp(sample, files);
  const made = { routers: [], logs: [], apps: [], servers: [] };
  const spies = [watchRouters(made, controllers), watchApps(made), moveServersToFreePorts(made)];
  let values;
  try {
    values = (await import(entry)).topLevelOfSample;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }

  const url = await addressOf(made);
  const site = url && { ...httpClient(url), newClient: () => httpClient(url) };
  return { values, routers: made.routers, logs: made.logs, folder, site, askedFor: made.servers.at(-1)?.askedFor };
}

/** Lays the sample out as an app of its own, so that relative imports and `import.meta.url` work. */
function writeApp(sample, files) {
  const folder = newFolder();
  const name = sample.file ?? `sample.${sample.language === 'tsx' ? 'tsx' : 'ts'}`;
  const namedBlocks = blocksOf(sample.page).filter(({ file }) => file);
  const texts = {
    'tsconfig.json': JSON.stringify({ extends: join(root, 'tsconfig.json'), include: ['.'] }),
    ...Object.fromEntries(namedBlocks.map(({ file, code }) => [file, code])),
    ...files,
    [name]: `${sample.code}\nexport const topLevelOfSample = { ${sample.names.join(', ')} };\n`,
  };
  for (const [path, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return { folder, entry: join(folder, name) };
}

function watchRouters({ routers, logs }, controllers) {
  const { formbean } = framework;
  const record = (level) => (details, message) => logs.push({ level, message, ...details });
  const logger = { error: record('error'), warn: record('warn') };
  return vi.spyOn(framework, 'formbean').mockImplementation((options) => {
    routers.push(formbean({ logger, ...options, controllers: [...options.controllers, ...controllers] }));
    return routers.at(-1);
  });
}

function watchApps({ apps }) {
  const { init } = express.application;
  return vi.spyOn(express.application, 'init').mockImplementation(function () {
    apps.push(this);
    init.call(this);
  });
}

function moveServersToFreePorts({ servers }) {
  const { listen } = Server.prototype;
  return vi.spyOn(Server.prototype, 'listen').mockImplementation(function (...askedFor) {
    servers.push({ server: this, askedFor });
    onTestFinished(() => this.close().closeAllConnections());
    return listen.call(this, 0, '127.0.0.1', ...askedFor.filter((each) => typeof each === 'function'));
  });
}

async function addressOf({ servers, apps, routers }) {
  const server = servers.at(-1)?.server;
  if (server) {
    if (!server.listening) await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }
  const app = apps.at(-1) ?? (routers.length > 0 ? express().use(routers.at(-1)) : undefined);
  return app && (await listen(app)).url;
}
