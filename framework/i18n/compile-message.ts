import { exactNumber } from './argument-styles.js';
import { type ArgumentWriter, numericValue } from './argument-writer.js';
import type { Message } from './locale.js';
import type { Choice, Part } from './message-syntax.js';

/**
 * Turns a parsed message into a function. `language` is that of the message's file, and picks the plural forms:
 * an English message that fills a gap on a Japanese page still needs its singular.
 */
export function compileMessage(parts: readonly Part[], language: string, writer: ArgumentWriter): Message {
  const pieces = parts.map((part) => compilePart(part, language, writer));
  return (args) => {
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece(args);
    return text;
  };
}

/** Fills in `{0}`, `{1}` and leaves all else alone, since plain text may hold what a visitor typed. */
export function fillPlainText(text: string, args: readonly unknown[], writer: ArgumentWriter): string {
  if (args.length === 0 || !text.includes('{')) return text;
  return text.replace(/\{(\d{1,3})\}/g, (written, digits: string, at: number) => {
    const index = Number(digits);
    return index < args.length && !isQuantifier(text, at) ? writer.plain(args[index]) : written;
  });
}

// What a count repeats in a regular expression: `\d`, `\p{L}`, `[a-z]`, `(a|b)`, or anything in one that starts with `^`.
const repeatable =
  /(?:\\[dDwWsS.]|\\[pP]\{[\w=]+\}|\[[^[\]{}]*(?:\w-\w|\\\w)[^[\]{}]*\]|\([^\s()]*[|\\[][^\s()]*\)|\^\S*[\w.)\]])$/;

/** A message may quote a regular expression, as in `must match ^\d{3}$`. */
function isQuantifier(text: string, at: number): boolean {
  return repeatable.test(text.slice(Math.max(at - 80, 0), at));
}

function compilePart(part: Part, language: string, writer: ArgumentWriter): string | Message {
  if (typeof part === 'string') return part;
  const { index } = part;
  switch (part.type) {
    case 'plain':
      return (args) => writer.plain(args[index]);
    case 'number':
    case 'date': {
      const write = part.type === 'number' ? writer.number(part.style) : writer.date(part.style);
      return (args) => write(args[index]);
    }
    case 'count': {
      const write = remembering(writer.number(exactNumber));
      return (args) => {
        const count = numericValue(args[index]);
        return write(part.offset === 0 || count === undefined ? args[index] : Number(count) - part.offset);
      };
    }
    default: {
      const cases = new Map([...part.cases].map(([key, body]) => [key, compileMessage(body, language, writer)]));
      const other = cases.get('other');
      const caseFor = part.type === 'select' ? (value: unknown) => writer.plain(value) : pluralCase(part, language);
      return (args) => (cases.get(caseFor(args[index])) ?? other)?.(args) ?? '';
    }
  }
}

function pluralCase({ type, offset, cases }: Choice, language: string): (value: unknown) => string {
  // Without a second choice, Intl would use the server's own locale for a language that it does not know.
  const rules = new Intl.PluralRules([language, 'en'], {
    type: type === 'plural' ? 'cardinal' : 'ordinal',
    maximumFractionDigits: 20,
  });
  return remembering((value) => {
    const count = Number(numericValue(value));
    return cases.has(`=${count}`) ? `=${count}` : rules.select(count - offset);
  });
}

// A count is nearly always a rule's bound, and so one of a few small numbers, while each call of Intl is slow.
function remembering(compute: (value: unknown) => string): (value: unknown) => string {
  const known = new Map<number, string>();
  return (value) => {
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 1 || value > 1024) return compute(value);
    let text = known.get(value);
    if (text === undefined) {
      text = compute(value);
      if (known.size < 32) known.set(value, text);
    }
    return text;
  };
}
