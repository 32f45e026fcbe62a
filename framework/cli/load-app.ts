import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { extname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CommandError, type CommandOption } from './command.js';
import { type Entry, findEntry, isTypeScript } from './find-entry.js';
import type { Report } from './probe.js';
import type { RouterSummary } from './router-summary.js';

const PROBE = fileURLToPath(new URL(`probe${extname(import.meta.url)}`, import.meta.url));
const DEFAULT_SECONDS = 30;
const SHOWN_LINES = 30;

export const ENTRY_HELP = `The entry is the module that starts the app. By default it is the one that the dev or
start script in package.json runs, or else one with a name like src/server.ts.
It is run until it has called formbean(), without taking its port, and then stopped.`;

export const timeoutOption: CommandOption = {
  value: 'seconds',
  summary: `How long the app may take to start (default: ${DEFAULT_SECONDS})`,
};

/** Starts an app in a process of its own, and describes each router that it makes with `formbean()`. */
export function loadRouters(given: string | undefined, timeout = String(DEFAULT_SECONDS)): readonly RouterSummary[] {
  const seconds = Number(timeout);
  if (!(seconds > 0 && seconds <= 3600))
    throw new CommandError(`--timeout takes a number of seconds up to 3600, not '${timeout}'.`);
  const entry = findEntry(given);
  const name = relative('.', entry.path);
  const { report, output, ending } = runProbe(entry, seconds);
  const withOutput = (message: string) => new CommandError(output ? `${message}\n\nIt printed:\n${output}` : message);

  if (report?.setupError) throw new CommandError(report.setupError);
  if (report?.crash) throw withOutput(`${name} failed as it started:\n${report.crash}`);
  if (report?.routers.length && !report.isLate && ending === 0) return report.routers;
  if (report?.isLate || ending === 'late') {
    throw withOutput(
      `${name} had not started after ${seconds} s. If it waits for a database, start that or raise --timeout.`,
    );
  }
  if (ending !== 0) throw withOutput(`${name} ended with ${typeof ending === 'number' ? 'exit code ' : ''}${ending}.`);
  throw withOutput(
    `${name} never called formbean(). Name the module that starts the app, not one that only exports its parts.`,
  );
}

function runProbe(entry: Entry, seconds: number) {
  const args = [...loaderArguments(entry), PROBE, entry.path];
  const scratch = mkdtempSync(join(tmpdir(), 'formbean-probe-'));
  const [reportPath, outputPath] = [join(scratch, 'report.json'), join(scratch, 'output.txt')];
  // Not a pipe, which stays open for as long as any process that the app has started.
  const output = openSync(outputPath, 'w');
  try {
    const { status, signal, error } = spawnSync(process.execPath, [...args, reportPath, String(seconds)], {
      cwd: entry.root,
      stdio: ['ignore', output, output],
      // The probe keeps the time itself, unless the app blocks its event loop.
      timeout: Math.ceil(seconds + 10) * 1000,
      killSignal: 'SIGKILL',
    });
    return {
      report: existsSync(reportPath) ? (JSON.parse(readFileSync(reportPath, 'utf8')) as Report) : undefined,
      output: readFileSync(outputPath, 'utf8').trim().split('\n').slice(-SHOWN_LINES).join('\n'),
      ending: status ?? (error && signal ? 'late' : (signal ?? String(error))),
    };
  } finally {
    closeSync(output);
    rmSync(scratch, { recursive: true, force: true });
  }
}

function loaderArguments({ path, root }: Entry): string[] {
  try {
    return ['--import', pathToFileURL(createRequire(path).resolve('tsx')).href];
  } catch {
    if (!isTypeScript(path)) return [];
    throw new CommandError(
      `${relative('.', path)} is TypeScript, which is loaded through the app's own tsx, and none is installed. Run \`npm install --save-dev tsx\` in ${root}, or name the compiled JavaScript.`,
    );
  }
}
