import { SetupError } from '../../setup-error.js';

export type PatternKind = 'date' | 'time' | 'dateTime';

/** A run of one pattern letter, such as `MM`. */
export interface PatternField {
  readonly letter: string;
  readonly width: number;
}

export type PatternPart = string | PatternField;

const knownField = /^(?:yyyy|M{1,4}|dd?|HH?|hh?|a|mm?|ss?|S{1,3}|X{1,3}|Z)$/;
const lettersOf = { date: 'yMd', time: 'Hhams', dateTime: 'yMdHhamsSXZ' };
const examples = { date: 'dd.MM.yyyy', time: 'HH:mm', dateTime: 'yyyy/MM/dd HH:mm:ss' };
const needs = { h: 'a', a: 'h', m: 'Hh', s: 'm', S: 's', X: 'Hh', Z: 'Hh' };

/** Splits a Java-style pattern into fields and literal text, and checks that it can be read back. */
export function parsePattern(pattern: string, kind: PatternKind): PatternPart[] {
  const fail = (problem: string) =>
    new SetupError(`to.${kind}.with: the pattern '${pattern}' ${problem}. Write one like '${examples[kind]}'.`);

  const parts = [...pattern.matchAll(/''|'((?:[^']|'')+)'|([a-zA-Z])\2*|./gs)].map(([text, quoted, letter]) => {
    if (text === "'") throw fail('has a quote that is not closed');
    if (letter === undefined) return (quoted ?? text).replaceAll("''", "'");
    const field = text.replaceAll('u', 'y');
    if (field === 'yy') throw fail('has a two-digit year, whose century would be a guess');
    if (!knownField.test(field) || !lettersOf[kind].includes(field.charAt(0))) {
      throw fail(
        `cannot have '${text}'. Its letters are ${[...lettersOf[kind]].join(' ')}, and other text goes in quotes`,
      );
    }
    return { letter: field.charAt(0), width: field.length };
  });

  const letters = parts.flatMap((part) => (typeof part === 'string' ? [] : part.letter));
  const hasAny = (choices: string) => letters.some((letter) => choices.includes(letter));
  const meanings = letters.map((letter) => letter.replace('h', 'H').replace('Z', 'X'));
  const repeated = meanings.find((letter, at) => meanings.indexOf(letter) < at);
  if (repeated) throw fail(`has '${repeated}' twice (M is the month and m the minute)`);
  const missing = (kind === 'time' ? ['Hh'] : ['y', 'M', 'd']).find((choices) => !hasAny(choices));
  if (missing) throw fail(`has no '${missing.charAt(0)}'`);
  for (const [letter, partner] of Object.entries(needs)) {
    if (hasAny(letter) && !hasAny(partner)) throw fail(`has '${letter}' but no '${partner.charAt(0)}'`);
  }
  const shape = parts.map((part) => (typeof part === 'string' ? ' ' : isOfAnyWidth(part) ? '?' : '#')).join('');
  if (/\?#*\?/.test(shape)) throw fail('has numbers of varying width with nothing between them');
  return parts;
}

function isOfAnyWidth({ letter, width }: PatternField): boolean {
  return width === 1 && 'MdHhms'.includes(letter);
}
