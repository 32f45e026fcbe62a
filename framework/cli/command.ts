import { parseArgs } from 'node:util';
import { didYouMean } from '../setup-error.js';

/** A command cannot do its work. The message is all that the user needs, so no stack is shown. */
export class CommandError extends Error {
  override name = 'CommandError';
}

export interface CommandOption {
  /** What the help calls the option's value. */
  readonly value: string;
  readonly summary: string;
}

export interface Command {
  readonly name: string;
  /** The one argument, as the help writes it. */
  readonly operand: string;
  readonly summary: string;
  readonly details: string;
  readonly options: Readonly<Record<string, CommandOption>>;
  /** Gets every value given for each option, and returns the exit code. */
  run(operand: string | undefined, options: Readonly<Record<string, readonly string[]>>): number;
}

export function runCommand(command: Command, args: string[]): number {
  const names = Object.keys(command.options);
  const mistake = (problem: string) => new CommandError(`${problem}\nSee: formbean ${command.name} --help`);
  // In strict mode parseArgs words its own errors, which suggest no option that exists.
  const { tokens, positionals, values } = parseArgs({
    args,
    strict: false,
    tokens: true,
    options: {
      help: { type: 'boolean', short: 'h' },
      ...Object.fromEntries(names.map((name) => [name, { type: 'string' as const }])),
    },
  });
  if (values.help) {
    console.log(helpOf(command));
    return 0;
  }

  const options: Record<string, string[]> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!names.includes(token.name)) {
      const advice = didYouMean(token.name, [...names, 'help']).replace("'", "'--");
      throw mistake(`formbean ${command.name} has no option ${token.rawName}.${advice}`);
    }
    if (!token.value || token.value.startsWith('--')) throw mistake(`${token.rawName} needs a value.`);
    options[token.name] = [...(options[token.name] ?? []), token.value];
  }
  if (positionals.length > 1)
    throw mistake(
      `formbean ${command.name} takes one argument, but got ${positionals.length}: ${positionals.join(', ')}.`,
    );
  return command.run(positionals[0], options);
}

function helpOf({ name, operand, summary, details, options }: Command): string {
  const lines = Object.entries(options).map(([option, { value, summary }]) => {
    return `  ${`--${option} <${value}>`.padEnd(21)}${summary}`;
  });
  return [
    `Usage: formbean ${name} ${operand}${lines.length > 0 ? ' [options]' : ''}`,
    `${summary}.`,
    details,
    ['Options:', ...lines, `  ${'-h, --help'.padEnd(21)}Shows this text`].join('\n'),
  ].join('\n\n');
}
