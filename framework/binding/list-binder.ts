import { type Limits, pastLimit } from '../http/limits.js';
import { isScalar, type ListConverter, Unreadable } from './converter.js';
import { withLineFeeds } from './converters/text.js';
import { isUntouched } from './drawn-values.js';
import type { FieldNode } from './field-tree.js';
import { markName, Posted } from './posted.js';
import { postedOrigin, rowsByOrigin, storedOrigins } from './row-origins.js';
import type { Submission } from './submission.js';

type BindItem = (item: FieldNode, posted: Posted | undefined, name: string, current: unknown) => unknown;
type Row = readonly [key: string | undefined, row: Posted];

/** The part of binding that settles which rows a list has. */
export class ListBinder {
  /** A separator makes many values of one field, so the limit on fields has to be held here too. */
  #listedValues = 0;

  /** `hasBase` tells whether the values are laid over a stored bean, as against a new one. */
  constructor(
    readonly submission: Submission,
    readonly limits: Limits,
    readonly hasBase: boolean,
    readonly bindItem: BindItem,
  ) {}

  /** Gives the new list, or why the posted value is none. */
  bind(field: FieldNode, type: ListConverter, posted: Posted, name: string, current: unknown): unknown {
    const item = field.item as FieldNode;
    const holdsValues = isScalar(item.type) || item.type.kind === 'file';
    const isPlainJson = !holdsValues && !posted.shape && posted.source?.kind === 'json' && !posted.isBlank();
    if (posted.shape === 'object' || isPlainJson) return new Unreadable('list');

    const sent = holdsValues ? this.#repeatedValues(type, posted) : [];
    const indexed = posted.rows();
    if (sent.length + indexed.length > this.limits.rows) throw pastLimit(this.limits, 'rows');
    this.#listedValues += sent.length;
    if (this.#listedValues > this.limits.fields) throw pastLimit(this.limits, 'fields');

    const isKept = (row: Posted) => !holdsValues || row.shape || !row.isBlank() || isUntouched(row);
    const rows: Row[] = [
      ...sent.filter(isKept).map((row) => [undefined, row] as const),
      ...indexed.filter(([, row]) => this.submission.keepsBlankRows || isKept(row)),
    ];
    const placed = holdsValues ? indexed.filter(([, row]) => row.marks?.place) : [];
    const hasPlaces = placed.length > 0;
    if (item.type.kind === 'file' && !hasPlaces && rows.length === 0 && !posted.marks?.shown) return current;

    const list = hasPlaces
      ? this.#inPlaces(item, [...placed, ...rows.filter(([, row]) => !row.marks?.place)], name, current)
      : this.#inOrder(item, posted, rows, name, current);
    if (holdsValues) this.#recordTogether(item, posted, name, list.length, type.separator);
    // A form that drew no rows from a stored null has not emptied anything.
    return current === null && list.length === 0 && posted.marks?.drawnRows ? null : list;
  }

  #inOrder(item: FieldNode, posted: Posted, rows: readonly Row[], name: string, current: unknown): unknown[] {
    const before = rowsByOrigin(current);
    const origins = rows.map(([key, row]) => {
      const origin = postedOrigin(item, key, row);
      // With nothing stored on hand, a row goes on standing for the one that its marker names.
      return before.has(origin) || (!this.hasBase && row.marks?.row) ? origin : '';
    });
    const list = rows.map(([, row], index) =>
      this.#bindKeepingStored(item, row, `${name}[${index}]`, before.get(origins[index] as string), current),
    );
    const sent = new Set(origins);
    for (const origin of this.#addedByOthers(posted, name, current)) {
      if (sent.has(origin)) continue;
      origins.push(origin);
      list.push(before.get(origin));
    }
    this.submission.rows.set(name, origins);
    return list;
  }

  /** A stored item stays valid, even where it is no longer one of the options. */
  #bindKeepingStored(item: FieldNode, row: Posted, name: string, current: unknown, stored: unknown): unknown {
    const value = this.bindItem(item, row, name, current);
    const { failures } = this.submission;
    if (item.type.kind !== 'oneOf' || !failures.has(name) || !Array.isArray(stored)) return value;
    const same = stored.findIndex((each) => withLineFeeds(String(each)) === withLineFeeds(String(row.values[0])));
    return same >= 0 && failures.delete(name) ? stored[same] : value;
  }

  /**
   * Notes a list whose stored rows are no longer those that the form was drawn from, and gives the new ones. The form
   * shows them, and from then on stands for the list as it is now.
   */
  #addedByOthers(posted: Posted, name: string, current: unknown): string[] {
    const drawn = posted.marks?.drawnRows;
    if (!drawn) return [];
    const [now, known] = [storedOrigins(current), new Set(drawn)];
    const added = now.filter((origin) => !known.has(origin));
    const isChanged =
      this.hasBase && !this.submission.keepsBlankRows && (added.length > 0 || now.length !== drawn.length);
    this.submission.marks.set(markName('drawnRows', name), isChanged ? now : drawn);
    if (!isChanged) return [];
    this.submission.changedLists.add(name);
    return added;
  }

  /** Each control stands for one index, as for the days of a week. The indexes that have no control keep their items. */
  #inPlaces(item: FieldNode, rows: readonly Row[], name: string, current: unknown): unknown[] {
    const list: unknown[] = Array.isArray(current) ? [...current] : [];
    const untouched = new Set<number>();
    for (const [key, row] of rows) {
      const index = row.marks?.place ? Number(key) : list.length;
      if (index >= this.limits.rows) throw pastLimit(this.limits, 'rows');
      list[index] = this.bindItem(item, row, `${name}[${index}]`, list[index]);
      if (isUntouched(row)) untouched.add(index);
    }
    const counts = (value: unknown, index: number) =>
      (value !== undefined && (value !== null || untouched.has(index))) ||
      this.submission.failures.has(`${name}[${index}]`);
    const gap = item.type.kind === 'boolean' ? false : undefined;
    return Array.from(list.slice(0, list.findLastIndex(counts) + 1), (value) => (value === undefined ? gap : value));
  }

  /** The values of a name that was sent several times, or with a separator, each as a row of its own. */
  #repeatedValues({ separator }: ListConverter, { values, source, marks, isRounded }: Posted): Posted[] {
    const most = this.limits.rows + 1;
    const items = values.flatMap<Posted['values'][number]>((value) =>
      separator && typeof value === 'string' ? withLineFeeds(value).split(separator, most) : value,
    );
    const shared = { source, isRounded, marks: marks && { neutral: marks.neutral, as: marks.as } };
    return items.slice(0, most).map((value) => Object.assign(new Posted(), shared, { values: [value] }));
  }

  /** A checkbox group, a multi-select or one input for several files draws all the items in one control. */
  #recordTogether(item: FieldNode, posted: Posted, name: string, count: number, separator: string | undefined): void {
    const { typed, files, marks } = this.submission;
    const names = Array.from({ length: count }, (_row, index) => `${name}[${index}]`);
    if (item.type.kind !== 'file') {
      const asSent =
        separator && item.type.kind !== 'secret' ? posted.values.filter((value) => typeof value === 'string') : [];
      typed.set(name, asSent.length > 0 ? asSent : names.flatMap((each) => typed.get(each) ?? []));
      const notation = marks.get(markName('notation', `${name}[0]`));
      if (notation) marks.set(markName('notation', name), notation);
    } else if (!posted.children) {
      const together = new Map(names.flatMap((each) => [...(files.get(each)?.files ?? [])]));
      files.set(name, { field: item, posted, files: together });
      for (const each of names) files.delete(each);
    }
  }
}
