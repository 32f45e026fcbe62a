import { type FunctionArg, parse, type Select, type Token } from '@messageformat/parser';
import { dateStyle, numberStyle } from './argument-styles.js';
import { type Entry, entryError } from './properties-file.js';

export interface Choice {
  readonly type: 'plural' | 'selectordinal' | 'select';
  readonly index: number;
  readonly offset: number;
  readonly cases: ReadonlyMap<string, readonly Part[]>;
}

/** A piece of a checked message. `count` is the `#` of a plural. */
export type Part =
  | string
  | Choice
  | { readonly type: 'plain'; readonly index: number }
  | { readonly type: 'count'; readonly index: number; readonly offset: number }
  | { readonly type: 'number'; readonly index: number; readonly style: Intl.NumberFormatOptions }
  | { readonly type: 'date'; readonly index: number; readonly style: Intl.DateTimeFormatOptions };

const deepestNesting = 20;
const braceAdvice = "Write an argument as {0}, and a brace that is only text as '{' or '}'.";

// In ICU an apostrophe before a brace starts a quotation, which would swallow the argument of l'{0}.
// So quoting is settled here, and the parser gets Unicode noncharacters in place of what is only text.
const literals = "'{}#";
const firstStandIn = 0xfdd0;
const hide = (text: string) => text.replace(/./g, (char) => String.fromCharCode(firstStandIn + literals.indexOf(char)));
const reveal = (text: string) =>
  text.replace(/[\uFDD0-\uFDD3]/g, (char) => literals.charAt(char.charCodeAt(0) - firstStandIn));

/** Parses an entry's text as an ICU message, or throws a SetupError that names the entry. */
export function parseMessage(entry: Entry): Part[] {
  const source = entry.text.replace(/''|'([{}]+|#)'|'/g, (match, quoted?: string) =>
    hide(quoted === '#' ? match : (quoted ?? "'")),
  );
  return toParts(tokenize(source, entry), entry, undefined, 0);
}

/** The numbers of the arguments that a message uses, in rising order. It throws as `parseMessage` does. */
export function argumentNumbers(entry: Entry): number[] {
  const collect = (part: Part): number[] => {
    if (typeof part === 'string') return [];
    return 'cases' in part ? [part.index, ...[...part.cases.values()].flat().flatMap(collect)] : [part.index];
  };
  return [...new Set(parseMessage(entry).flatMap(collect))].sort((one, other) => one - other);
}

function tokenize(source: string, entry: Entry): Token[] {
  try {
    return parse(source);
  } catch (error) {
    const wrongCase = /case (\S+) is not valid/.exec(String(error))?.[1];
    if (wrongCase) {
      throw entryError(
        entry,
        `cannot have the case '${reveal(wrongCase)}'. A plural takes zero, one, two, few, many, other and =0, =1…; a select takes words.`,
      );
    }
    throw entryError(entry, `has an unclosed brace or a broken argument in "${entry.text}". ${braceAdvice}`);
  }
}

function toParts(tokens: readonly Token[], entry: Entry, plural: Choice | undefined, depth: number): Part[] {
  if (depth > deepestNesting) throw entryError(entry, `is nested more than ${deepestNesting} deep. Split it up.`);
  return tokens.map((token): Part => {
    if (token.type === 'content') {
      if (token.value.includes('{')) throw entryError(entry, `has a brace that opens no argument. ${braceAdvice}`);
      const text = reveal(token.value);
      return plural ? text.replaceAll("'#'", '#') : text;
    }
    if (token.type === 'octothorpe')
      return plural ? { type: 'count', index: plural.index, offset: plural.offset } : '#';
    if (!/^\d{1,3}$/.test(token.arg)) {
      throw entryError(entry, `has the argument {${reveal(token.arg)}}, but arguments are numbered. ${braceAdvice}`);
    }
    if (token.type === 'argument') return { type: 'plain', index: Number(token.arg) };
    return token.type === 'function' ? toStyled(token, entry) : toChoice(token, entry, plural, depth);
  });
}

function toChoice(token: Select, entry: Entry, plural: Choice | undefined, depth: number): Choice {
  const cases = new Map<string, Part[]>();
  const choice = { type: token.type, index: Number(token.arg), offset: token.pluralOffset ?? 0, cases };
  for (const { key, tokens } of token.cases) {
    cases.set(reveal(key), toParts(tokens, entry, token.type === 'select' ? plural : choice, depth + 1));
  }
  if (!cases.has('other')) throw entryError(entry, `has a ${token.type} with no 'other' case. Add other {…} to it.`);
  return choice;
}

function toStyled(token: FunctionArg, entry: Entry): Part {
  const index = Number(token.arg);
  const type = token.key.toLowerCase();
  const name = reveal((token.param ?? []).map((part) => part.ctx.text).join('')).trim();
  if (type === 'number') {
    const style = numberStyle(name);
    if (style) return { type, index, style };
    throw entryError(
      entry,
      `has the unknown number style '${name}'. Use integer, percent, ::currency/EUR or a pattern like #,##0.00.`,
    );
  }
  if (type === 'date' || type === 'time') {
    const style = dateStyle(type, name);
    if (style) return { type: 'date', index, style };
    throw entryError(entry, `has the unknown ${type} style '${name}'. Use short, medium, long or full.`);
  }
  throw entryError(
    entry,
    `has the unknown argument type '${reveal(token.key)}'. Use number, date, time, select, selectordinal or plural, as in {0, plural, one {# file} other {# files}}.`,
  );
}
