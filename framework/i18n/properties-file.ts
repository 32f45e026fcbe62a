import { readFileSync } from 'node:fs';
import { Pair, parseLines } from 'dot-properties';
import { SetupError } from '../setup-error.js';
import { decodeFile } from './decode-file.js';

/** One message as it stands in a file, with the file's escapes resolved. */
export interface Entry {
  readonly key: string;
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

/** Reads a file. Its language, such as `pl`, tells whether bytes that are not UTF-8 can be Windows-1252. */
export function readProperties(file: string, language: string): Entry[] {
  return parseProperties(readBytes(file), file, language);
}

/** The entries in the order written. A repeated key is listed each time. */
export function parseProperties(bytes: Buffer, file: string, language: string): Entry[] {
  const source = decodeFile(bytes, file, language);
  const entries: Entry[] = [];
  let line = 1;
  let counted = 0;
  for (const node of parseLines(source, true)) {
    if (!(node instanceof Pair)) continue;
    for (; counted < node.range[0]; counted++) if (source[counted] === '\n') line++;
    const entry = { key: node.key, text: node.value, file, line };
    checkEscapes(source.slice(node.range[0], node.range[3]), entry);
    // Text pasted from a web page brings spaces that Java counts as part of the key, which then is never found.
    if (/[\u00a0\u2000-\u200b\u202f\u3000]/.test(source.slice(node.range[0], node.range[1]))) {
      throw entryError(entry, 'has a no-break or other special space in its key. Replace it with a plain space.');
    }
    entries.push(entry);
  }
  return entries;
}

export function entryError({ file, line, key }: Entry, problem: string): SetupError {
  return new SetupError(`${file}:${line}: the message '${key}' ${problem}`);
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new SetupError(`${file} cannot be read. Check that it is a file and that the app may read it.`, { cause });
  }
}

// Java refuses a short \u escape, whereas dot-properties would drop the backslash without a word.
function checkEscapes(written: string, entry: Entry): void {
  for (const [sequence] of written.matchAll(/\\(?:u[\da-fA-F]{4}|.)/gs)) {
    if (sequence === '\\u') {
      throw entryError(entry, 'has a \\u without four hex digits after it. Write a backslash as \\\\.');
    }
  }
}
