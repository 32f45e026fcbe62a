#!/usr/bin/env node
import { didYouMean, SetupError } from '../setup-error.js';
import { checkCommand } from './check-command.js';
import { type Command, CommandError, runCommand } from './command.js';
import { newCommand } from './new-command.js';
import { ownManifest } from './own-package.js';
import { routesCommand } from './routes-command.js';

const commands: readonly Command[] = [newCommand, routesCommand, checkCommand];

const help = `Usage: formbean <command> [options]

${commands.map(({ name, operand, summary }) => `  ${`${name} ${operand}`.padEnd(16)}${summary}`).join('\n')}

Options:
  -h, --help      Shows this text, or after a command that command's own
  -v, --version   Shows formbean's version`;

function run([name, ...args]: string[]): number {
  const command = commands.find((each) => each.name === name);
  if (command) return runCommand(command, args);
  if (name === undefined) throw new CommandError(help);
  if (['-h', '--help', 'help'].includes(name)) console.log(help);
  else if (['-v', '--version'].includes(name)) console.log(ownManifest().version);
  else {
    const names = commands.map((each) => each.name);
    throw new CommandError(`formbean has no command '${name}'.${didYouMean(name, names)}\n\n${help}`);
  }
  return 0;
}

try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof CommandError || error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
