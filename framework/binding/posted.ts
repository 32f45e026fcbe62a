import { type Limits, pastLimit } from '../http/limits.js';
import type { Entry } from '../http/multipart.js';
import type { UploadedFile } from '../http/uploaded-file.js';
import type { Unreadable } from './converter.js';
import { trimText } from './converters/text.js';
import { parseFieldPath } from './field-path.js';

/** Where values came from. Values of one name are taken from one source only: the first that has any. */
export interface Source {
  readonly kind: 'path' | 'form' | 'json' | 'query' | 'header';
  /** The locale in which numbers and dates are written, if any. */
  readonly locale: string | undefined;
  readonly browserLocale?: string | undefined;
  /** Default: the visitor's present zone. */
  readonly timeZone?: string | undefined;
  /** Whether the form has said which notation it was drawn in. */
  readonly isStated?: boolean;
}

/** A hidden field or button named `_<mark>.<field>` says something about a field. */
const MARKS = [
  // Its control was on the page.
  'shown',
  // Its control ignores the locale.
  'neutral',
  // How its control's text is read: see `READ_AS`.
  'as',
  // Its control is half filled in, and so has sent the text that it was drawn with.
  'incomplete',
  // Which stored row a row stands for, and which row button was pressed.
  'row',
  'add',
  'remove',
  // Which uploads are kept, or let go.
  'kept',
  'drop',
  // Which version was edited.
  'version',
] as const;

/** No request can send these. They come from the sealed `_drawn` field, or go from binding and features to the tags. */
type InnerMark = 'drawn' | 'drawnRows' | 'place' | 'untouched' | 'notation' | 'parts' | 'keptName' | 'step';

export type Mark = (typeof MARKS)[number] | InnerMark;

export const markName = (mark: Mark, field: string): string => `_${mark}.${field}`;

/** Splits a posted name into its mark, if it has one, and the field's name. */
export function splitMark(name: string): [Mark | undefined, string] {
  const mark = name.startsWith('_') ? MARKS.find((each) => name.startsWith(markName(each, ''))) : undefined;
  return [mark, mark ? name.slice(mark.length + 2) : name];
}

const isIndex = (key: string) => /^\d+$/.test(key);
const compareIndexes = (a: string, b: string) => a.length - b.length || (a < b ? -1 : 1);

/** What a request sent, as a tree of names. Nothing in it is converted yet. */
export class Posted {
  values: (string | UploadedFile | Unreadable)[] = [];
  source: Source | undefined;
  children: Map<string, Posted> | undefined;
  marks: Partial<Record<Mark, string[]>> | undefined;
  /** What JSON had here, where it was no plain value. */
  shape: 'array' | 'object' | undefined;
  /** Whether JSON had a whole number here that was too large to be parsed exactly. */
  isRounded = false;

  static of(value: string, source: Source): Posted {
    const posted = new Posted();
    posted.values.push(value);
    posted.source = source;
    return posted;
  }

  at(path: readonly string[]): Posted | undefined {
    let node: Posted | undefined = this;
    for (const part of path) node = node?.children?.get(part);
    return node;
  }

  child(part: string): Posted {
    this.children ??= new Map();
    let child = this.children.get(part);
    if (!child) {
      child = new Posted();
      this.children.set(part, child);
    }
    return child;
  }

  /** The node at a path, which is made if it is not there. */
  reach(path: readonly string[]): Posted {
    return path.reduce((node: Posted, part) => node.child(part), this);
  }

  mark(mark: Mark, value: string): void {
    this.marks ??= {};
    this.marks[mark] ??= [];
    this.marks[mark].push(value);
  }

  /** The children in the order of their indexes, with no regard for gaps, or as sent when they have other keys. */
  rows(): [key: string, row: Posted][] {
    const rows = [...(this.children ?? [])];
    return rows.every(([key]) => isIndex(key)) ? rows.sort(([a], [b]) => compareIndexes(a, b)) : rows;
  }

  /** Whether nothing was typed, ticked or chosen here or further down. */
  isBlank(): boolean {
    if (this.values.some((value) => typeof value !== 'string' || trimText(value) !== '')) return false;
    for (const child of this.children?.values() ?? []) if (!child.isBlank()) return false;
    return true;
  }

  addEntries(entries: readonly Entry[], source: Source, limits: Limits): void {
    let repeats: Map<string, number> | undefined;
    for (const [postedName, value] of entries) {
      const [mark, name] = splitMark(postedName);
      const path = parseFieldPath(name, limits.depth + 1);
      if (path.length > 1 && path.at(-1) === '') path.pop();
      if (path.length > limits.depth) throw pastLimit(limits, 'depth');

      // In `jobs[].company`, the nth value of that name belongs to the nth row.
      const gap = path.length > 1 ? path.indexOf('') : -1;
      if (gap >= 0) {
        repeats ??= new Map();
        path[gap] = String(repeats.get(postedName) ?? 0);
        repeats.set(postedName, Number(path[gap]) + 1);
      }

      let node: Posted = this;
      for (const part of path) node = node.child(part);
      node.source ??= source;
      if (node.source !== source) continue;
      if (!mark) node.values.push(value);
      else if (typeof value === 'string') node.mark(mark, value);
    }
  }

  addJson(json: unknown, limits: Limits): void {
    const source: Source = { kind: 'json', locale: undefined };
    let fields = 0;
    const add = (node: Posted, value: unknown, depth: number): void => {
      if (depth > limits.depth) throw pastLimit(limits, 'depth');
      // A member that the path has beaten is dropped, but is held to the limits: it is still in the body.
      if (node.source) return void add(new Posted(), value, depth);
      node.source = source;
      const keys = typeof value === 'object' && value !== null ? Object.keys(value) : undefined;
      if (!keys?.length && ++fields > limits.fields) throw pastLimit(limits, 'fields');
      node.isRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
      if (!keys) return void node.values.push(String(value ?? '').toWellFormed());
      node.shape = Array.isArray(value) ? 'array' : 'object';
      if (node.shape === 'array' && keys.length > limits.rows) throw pastLimit(limits, 'rows');
      for (const key of keys) add(node.child(key), (value as Record<string, unknown>)[key], depth + 1);
    };
    add(this, json, 0);
  }
}
