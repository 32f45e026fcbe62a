// The main module of the process in which a command runs an app. It leaves a report in a file as it exits.
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';
import { Server } from 'node:net';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import type { App } from '../pipeline/app.js';
import { STARTED_CHANNEL } from '../started-channel.js';
import { type RouterSummary, summarise } from './router-summary.js';

export interface Report {
  readonly routers: RouterSummary[];
  setupError?: string;
  crash?: string;
  isLate?: boolean;
}

/** Milliseconds to wait for one more router, from an app that shows only one sign of having started. */
const PATIENCE = 2000;

// The app sees the arguments that it would get if it were run itself.
const [entry = '', reportPath = '', seconds] = process.argv.splice(2);
process.argv[1] = entry;

const report: Report = { routers: [] };
const signs = new Set<'loaded' | 'listening'>();
let stopTimer: NodeJS.Timeout | undefined;

function stopOnceStarted(): void {
  clearTimeout(stopTimer);
  if (report.routers.length > 0 && signs.size > 0)
    stopTimer = setTimeout(() => process.exit(0), signs.size === 2 ? 0 : PATIENCE).unref();
}

function fail(error: unknown): void {
  // By name, since the app may use another copy of formbean than the command's.
  if (error instanceof Error && error.name === 'SetupError') report.setupError = error.message;
  else report.crash = inspect(error).replace(/\n +at .*node:internal.*?( \{)?$/gm, '$1');
  process.exit(1);
}

subscribe(STARTED_CHANNEL, (app) => {
  report.routers.push(summarise(app as App));
  // A server that was up before this router, for health checks say, tells nothing of those to come.
  signs.delete('listening');
  stopOnceStarted();
});

// The app's port may be taken, most likely by the app itself.
const listen = Server.prototype.listen as (this: Server, options: object, callback: unknown) => Server;
Server.prototype.listen = function (this: Server, ...args: unknown[]) {
  signs.add('listening');
  stopOnceStarted();
  const callback = args.find((each) => typeof each === 'function');
  return listen.call(this, { port: 0, host: '127.0.0.1' }, callback).unref();
};

process.on('exit', () => writeFileSync(reportPath, JSON.stringify(report)));
process.on('uncaughtException', fail);
setTimeout(() => {
  report.isLate = true;
  process.exit(0);
}, Number(seconds) * 1000).unref();

import(pathToFileURL(entry).href).then(() => {
  signs.add('loaded');
  stopOnceStarted();
}, fail);
