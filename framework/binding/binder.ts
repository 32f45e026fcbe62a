import { type Limits, pastLimit } from '../http/limits.js';
import { UploadedFile } from '../http/uploaded-file.js';
import { type Class, type FileConverter, isScalar, type ListConverter, Unreadable } from './converter.js';
import { trimText, withLineFeeds } from './converters/text.js';
import { CustomParses } from './custom-parses.js';
import { childName, type FieldNode } from './field-tree.js';
import { Posted } from './posted.js';
import { rowsByOrigin } from './row-origins.js';
import type { Submission } from './submission.js';

export interface BinderOptions {
  readonly limits: Limits;
  readonly timeZone: string;
  /** What a cleared field becomes. A database needs `null`, since `undefined` means "leave it". */
  readonly blank: null | undefined;
  /** Whether values from the query are locale-neutral, as single values are. */
  readonly isQueryNeutral: boolean;
}

type Properties = Record<string, unknown>;

/** A map's key is repeated in the name of every field below it, so its length multiplies their cost. */
const LONGEST_KEY = 256;

export const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0);

/**
 * Lays posted values over a value. It works on copies: what it is given is never changed. The result is boxed, since
 * a bean may have a field named `then`.
 */
export function bindTree(
  root: FieldNode,
  posted: Posted | undefined,
  current: unknown,
  submission: Submission,
  options: BinderOptions,
): { value: unknown } | Promise<{ value: unknown }> {
  const parses = new CustomParses();
  const bind = () => ({ value: new Binder(submission, options, parses).bind(root, posted, root.name, current) });
  const bound = bind();
  // With the answers of its async converters on hand, a second walk needs no waiting.
  return parses.isWaiting ? parses.settle().then(bind) : bound;
}

class Binder {
  readonly #submission: Submission;
  readonly #options: BinderOptions;
  readonly #parses: CustomParses;
  /** A separator makes many values of one field, so the limit on fields has to be held here too. */
  #listedValues = 0;

  constructor(submission: Submission, options: BinderOptions, parses: CustomParses) {
    this.#parses = parses;
    this.#submission = submission;
    this.#options = options;
  }

  /** Gives the field's new value, which is `current` when nothing was posted or the text cannot be read. */
  bind(field: FieldNode, posted: Posted | undefined, name: string, current: unknown): unknown {
    const { type } = field;
    if (type.kind === 'bean') return this.#bean(field, type.beanClass, posted, name, current);
    if (!posted) return current;
    if (type.kind === 'list') return this.#list(field, type, posted, name, current);
    if (type.kind === 'map') return this.#map(field, posted, name, current);
    if (posted.shape) return this.#fail(name, new Unreadable('single'), current);
    return type.kind === 'file'
      ? this.#file(field, type, posted, name, current)
      : this.#scalar(field, posted, name, current);
  }

  #scalar(field: FieldNode, posted: Posted, name: string, current: unknown): unknown {
    const { type } = field;
    const [typed] = posted.values;
    if (!isScalar(type) || (typed === undefined && !posted.marks?.shown)) return current;
    if (typeof typed === 'object') return this.#fail(name, new Unreadable('single'), current);
    if (posted.isRounded && type.kind !== 'number') return this.#fail(name, new Unreadable('numberSize'), current);

    const isSecret = type.kind === 'secret';
    this.#submission.typed.set(name, typed === undefined || isSecret ? [] : [typed]);
    if (typed === undefined) return type.kind === 'boolean' ? false : this.#options.blank;
    if (isSecret) this.#submission.secrets.push(typed);

    const spaced = field.trim ? trimText(typed) : typed;
    // A secret is never drawn, so an edit form sends it blank without anyone having cleared it.
    if (spaced === '')
      return isSecret && this.#options.blank === null && posted.source?.kind !== 'json' ? current : this.#options.blank;
    const { source, marks } = posted;
    const isNeutral = marks?.neutral || (source?.kind === 'query' && this.#options.isQueryNeutral);
    const notation = { locale: isNeutral ? undefined : source?.locale, timeZone: this.#options.timeZone };
    const parse = () => type.parse(isSecret ? spaced : withLineFeeds(spaced), notation);
    const value = type.kind === 'custom' ? this.#parses.of(name, parse) : parse();
    return value instanceof Unreadable ? this.#fail(name, value, current) : value;
  }

  #file(field: FieldNode, type: FileConverter, posted: Posted, name: string, current: unknown): unknown {
    // A replacement that was too large must be reported, though the file kept before it is still there.
    const sent =
      posted.values.find((value) => value instanceof Unreadable) ?? posted.values.find((value) => value !== '');
    if (sent === undefined) return current;
    const file = sent instanceof UploadedFile ? type.check(sent) : sent;
    if (!(file instanceof UploadedFile))
      return this.#fail(name, typeof file === 'string' ? new Unreadable('file') : file, current);
    this.#submission.files.set(name, { field, posted, files: new Map([[name, file]]) });
    return file;
  }

  #bean(field: FieldNode, beanClass: Class, posted: Posted | undefined, name: string, current: unknown): unknown {
    const isPlainValue = posted?.source?.kind === 'json' && posted.shape !== 'object';
    if (isPlainValue && (posted.shape || !posted.isBlank()))
      return this.#fail(name, new Unreadable('object'), current ?? new beanClass());
    if (field.optional && !posted) return current;
    if (field.optional && isPlainValue) return this.#options.blank;

    const bean = new (current instanceof beanClass ? (current.constructor as Class) : beanClass)() as Properties;
    if (typeof current === 'object') Object.assign(bean, current);
    for (const child of field.fields) {
      const before = bean[child.property];
      const value = this.bind(child, posted?.at(child.path), childName(name, field, child), before);
      if (value !== before) bean[child.property] = value;
    }

    // A browser posts an optional group's empty controls too. What is stored and was not on the page still counts.
    const keepsStored = (child: FieldNode) =>
      !posted?.at(child.path) && !isEmpty((current as Properties)?.[child.property]);
    return field.optional && posted?.isBlank() && !field.fields.some(keepsStored) ? this.#options.blank : bean;
  }

  #list(field: FieldNode, type: ListConverter, posted: Posted, name: string, current: unknown): unknown {
    const item = field.item as FieldNode;
    if (posted.shape === 'object') return this.#fail(name, new Unreadable('list'), current);
    const holdsValues = isScalar(item.type) || item.type.kind === 'file';
    if (!holdsValues && !posted.shape && posted.source?.kind === 'json' && !posted.isBlank()) {
      return this.#fail(name, new Unreadable('list'), current);
    }

    const sent = holdsValues ? this.#repeatedValues(type, posted) : [];
    const indexed = posted.rows();
    if (sent.length + indexed.length > this.#options.limits.rows) throw pastLimit(this.#options.limits, 'rows');
    this.#listedValues += sent.length;
    if (this.#listedValues > this.#options.limits.fields) throw pastLimit(this.#options.limits, 'fields');
    const isKept = (row: Posted) => !holdsValues || row.shape || !row.isBlank();
    const rows = [
      ...sent.filter(isKept).map((row) => [undefined, row] as const),
      ...indexed.filter(([, row]) => this.#submission.keepsBlankRows || isKept(row)),
    ];
    if (item.type.kind === 'file' && rows.length === 0 && !posted.marks?.shown) return current;

    const before = rowsByOrigin(current);
    const origins = rows.map(([key, row]) => {
      // JSON sends a list whole, and says nothing of which stored row an item once was.
      const origin = row.source?.kind === 'json' ? '' : (row.marks?.row?.[0] ?? key ?? '');
      // With nothing stored on hand, a row goes on standing for the one that its marker names.
      return before.has(origin) || (current === undefined && row.marks?.row) ? origin : '';
    });
    const list = rows.map(([, row], index) =>
      this.bind(item, row, `${name}[${index}]`, before.get(origins[index] as string)),
    );
    this.#submission.rows.set(name, origins);
    if (holdsValues) this.#recordTogether(item, posted, name, list.length, type.separator);
    return list;
  }

  /** The values of a name that was sent several times, or with a separator, each as a row of its own. */
  #repeatedValues({ separator }: ListConverter, { values, source, marks, isRounded }: Posted): Posted[] {
    const most = this.#options.limits.rows + 1;
    const items = values.flatMap<Posted['values'][number]>((value) =>
      separator && typeof value === 'string' ? withLineFeeds(value).split(separator, most) : value,
    );
    const shared = { source, isRounded, marks: marks?.neutral && { neutral: marks.neutral } };
    return items.slice(0, most).map((value) => Object.assign(new Posted(), shared, { values: [value] }));
  }

  /** A checkbox group, a multi-select or one input for several files draws all the items in one control. */
  #recordTogether(item: FieldNode, posted: Posted, name: string, count: number, separator: string | undefined): void {
    const { typed, files } = this.#submission;
    const names = Array.from({ length: count }, (_row, index) => `${name}[${index}]`);
    if (item.type.kind !== 'file') {
      const asSent =
        separator && item.type.kind !== 'secret' ? posted.values.filter((value) => typeof value === 'string') : [];
      typed.set(name, asSent.length > 0 ? asSent : names.flatMap((each) => typed.get(each) ?? []));
    } else if (!posted.children) {
      const together = new Map(names.flatMap((each) => [...(files.get(each)?.files ?? [])]));
      files.set(name, { field: item, posted, files: together });
      for (const each of names) files.delete(each);
    }
  }

  #map(field: FieldNode, posted: Posted, name: string, current: unknown): unknown {
    if (posted.source?.kind === 'json' && posted.shape !== 'object') {
      return posted.shape || !posted.isBlank()
        ? this.#fail(name, new Unreadable('object'), current)
        : this.#options.blank;
    }
    const entries = [...(posted.children ?? [])];
    if (entries.length > this.#options.limits.rows) throw pastLimit(this.#options.limits, 'rows');
    if (entries.some(([key]) => key.length > LONGEST_KEY)) return this.#fail(name, new Unreadable('object'), current);
    const map: Properties = { ...(current as Properties | undefined) };
    for (const [key, row] of entries) {
      if (key === '__proto__' || key === 'constructor' || key === 'prototype') continue;
      const itemName = `${name}[${key}]`;
      const value = this.bind(field.item as FieldNode, row, itemName, Object.hasOwn(map, key) ? map[key] : undefined);
      // An entry that cannot be read keeps its key, by which validation finds the error.
      if ((value !== undefined && value !== null) || this.#submission.failures.has(itemName)) map[key] = value;
      else delete map[key];
    }
    return map;
  }

  #fail(name: string, failure: Unreadable, current: unknown): unknown {
    this.#submission.failures.set(name, failure);
    return current;
  }
}
