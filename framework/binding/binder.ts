import { isDeepStrictEqual } from 'node:util';
import { type Limits, pastLimit } from '../http/limits.js';
import { UploadedFile } from '../http/uploaded-file.js';
import { type Class, type FileConverter, type Notation, type ScalarConverter, Unreadable } from './converter.js';
import type { DayConverter } from './converters/dates.js';
import { trimText, withLineFeeds } from './converters/text.js';
import { CustomParses } from './custom-parses.js';
import { AS_SENT, isOfType, isUntouched, NOT_CARRIED, sentTexts } from './drawn-values.js';
import { childName, type FieldNode } from './field-tree.js';
import { ListBinder } from './list-binder.js';
import { markName, type Posted } from './posted.js';
import { asTyped, hasParts, notationOf, type SentParts, sentParts } from './read-text.js';
import { isFresh } from './row-origins.js';
import type { Submission } from './submission.js';

export interface BinderOptions {
  readonly limits: Limits;
  /** The visitor's present notation, in which the form will be drawn again. */
  readonly notation: Notation;
  /** What a cleared field becomes. A database needs `null`, since `undefined` means "leave it". */
  readonly blank: null | undefined;
  /** Whether values from the query are locale-neutral, as single values are. */
  readonly isQueryNeutral: boolean;
  /** Opens a value that the form has carried. */
  readonly decode?: (stored: unknown) => unknown;
}

type Properties = Record<string, unknown>;

/** A map's key is repeated in the name of every field below it, so its length multiplies their cost. */
const LONGEST_KEY = 256;

const INCOMPLETE = new Unreadable('incomplete');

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
  // A new bean, as a `@Model` method may make for a page that was filled by `.bind()`, says nothing of what is stored.
  const hasBase = !isFresh(current);
  const bind = () => ({
    value: new Binder(submission, options, parses, hasBase).bind(root, posted, root.name, current),
  });
  const bound = bind();
  // With the answers of its async converters on hand, a second walk needs no waiting.
  return parses.isWaiting ? parses.settle().then(bind) : bound;
}

class Binder {
  readonly #submission: Submission;
  readonly #options: BinderOptions;
  readonly #parses: CustomParses;
  readonly #hasBase: boolean;
  #lists: ListBinder | undefined;

  constructor(submission: Submission, options: BinderOptions, parses: CustomParses, hasBase: boolean) {
    this.#submission = submission;
    this.#options = options;
    this.#parses = parses;
    this.#hasBase = hasBase;
  }

  /** Gives the field's new value, which is `current` when nothing was posted or the text cannot be read. */
  bind(field: FieldNode, posted: Posted | undefined, name: string, current: unknown): unknown {
    if (!posted?.marks) return this.#read(field, posted, name, current);
    const value = isUntouched(posted)
      ? this.#untouched(field, posted, name, current)
      : this.#read(field, posted, name, current);
    return posted.marks.incomplete ? this.#fail(name, INCOMPLETE, value) : value;
  }

  /** The controls have sent just what they were drawn with, so the field gets the value that they were drawn from. */
  #untouched(field: FieldNode, posted: Posted, name: string, current: unknown): unknown {
    const { failures, marks } = this.#submission;
    const [, carried = NOT_CARRIED] = posted.marks?.drawn ?? [];
    const texts = sentTexts(posted);
    const isCarried = carried !== NOT_CARRIED && (carried !== AS_SENT || texts !== undefined);
    const drawn = () =>
      carried === AS_SENT ? withLineFeeds(texts?.[0] ?? '') : this.#options.decode?.(JSON.parse(carried));
    const value = isCarried ? drawn() : current;
    // Only the stored bean can vouch for a value that could not be typed. A page may be old, or filled from a link.
    const isTypable = () => isCarried && isOfType(field.type, value, this.#options.notation.timeZone);
    marks.set(markName('untouched', name), [carried]);
    if (!texts) return !this.#hasBase && isTypable() ? value : current;

    const known = failures.size;
    const read = this.#read(field, posted, name, current);
    const refused = failures.size > known ? [...failures.keys()].slice(known) : [];
    const isStored = this.#hasBase && isDeepStrictEqual(value, current);
    const isRefusedByApp = refused.length > 0 && !isEmpty(value) && (field.item ?? field).type.kind === 'custom';
    const isAccepted = isStored || (!isRefusedByApp && isTypable());
    const isReplaced = refused.length > 0 && this.#hasBase && current !== undefined;
    if (!isAccepted) marks.delete(markName('untouched', name));
    if (!isAccepted && !isReplaced) return read;
    for (const each of refused) failures.delete(each);
    if (isAccepted) return isStored ? current : value;
    // Someone else has replaced a value that nobody could type. Theirs stays, and the form shows it from now on.
    this.#submission.forget((each) => each === name || each.startsWith(`${name}[`));
    return current;
  }

  #read(field: FieldNode, posted: Posted | undefined, name: string, current: unknown): unknown {
    const { type } = field;
    if (type.kind === 'bean') return this.#bean(field, type.beanClass, posted, name, current);
    if (!posted) return current;
    if (type.kind === 'map') return this.#map(field, posted, name, current);
    if (type.kind === 'list') {
      this.#lists ??= new ListBinder(this.#submission, this.#options.limits, this.#hasBase, this.bind.bind(this));
      return this.#checked(name, this.#lists.bind(field, type, posted, name, current), current);
    }
    if (posted.shape) return this.#fail(name, new Unreadable('single'), current);
    if (type.kind === 'file') return this.#file(field, type, posted, name, current);
    const parts = posted.children && sentParts(posted);
    if (parts && hasParts(type)) return this.#dateParts(type, parts, posted, name, current);
    return this.#scalar(field, type, posted, name, current);
  }

  #scalar(field: FieldNode, type: ScalarConverter, posted: Posted, name: string, current: unknown): unknown {
    const { blank } = this.#options;
    const [typed] = posted.values;
    if (typed === undefined && !posted.marks?.shown) return current;
    if (typeof typed === 'object') return this.#fail(name, new Unreadable('single'), current);
    if (posted.isRounded && type.kind !== 'number') return this.#fail(name, new Unreadable('numberSize'), current);

    const isSecret = type.kind === 'secret';
    this.#submission.typed.set(name, typed === undefined || isSecret ? [] : [typed]);
    if (typed === undefined) return type.kind === 'boolean' ? false : blank;
    if (isSecret) this.#submission.secrets.push(typed);

    const spaced = field.trim ? trimText(typed) : typed;
    const { marks } = this.#submission;
    if (posted.marks?.as) marks.set(markName('as', name), posted.marks.as);
    // A secret is never drawn, so an edit form sends it blank without anyone having cleared it.
    if (spaced === '') return isSecret && blank === null && posted.source?.kind !== 'json' ? current : blank;
    const text = isSecret ? spaced : asTyped(withLineFeeds(spaced), type, posted);
    const notation = this.#notationOf(posted, name);
    const value =
      type.kind === 'custom' ? this.#parses.of(name, () => type.parse(text, notation)) : type.parse(text, notation);
    // A picker's part is drawn again from the whole date, which alone can be restated in another zone.
    if (posted.marks?.as && text !== withLineFeeds(spaced) && !isSecret && !(value instanceof Unreadable)) {
      this.#submission.typed.set(name, [text]);
      marks.delete(markName('as', name));
    }
    return this.#checked(name, value, current);
  }

  #dateParts(type: DayConverter, parts: SentParts, posted: Posted, name: string, current: unknown): unknown {
    const { day, month, year } = parts;
    const isBlank = trimText(day + month + year) === '';
    this.#submission.typed.set(name, [isBlank ? '' : `${year}-${month}-${day}`]);
    this.#submission.marks.set(markName('parts', name), [day, month, year]);
    return isBlank
      ? this.#options.blank
      : this.#checked(name, type.parts.join(parts, this.#notationOf(posted, name)), current);
  }

  /** A notation that is not the page's is noted, so that the text can be drawn again with the meaning that it had. */
  #notationOf(posted: Posted, name: string): Notation {
    const { notation: page, isQueryNeutral } = this.#options;
    const notation = notationOf(posted, page, isQueryNeutral);
    if (notation.locale !== page.locale || notation.timeZone !== page.timeZone)
      this.#submission.marks.set(markName('notation', name), [notation.locale ?? '', notation.timeZone]);
    return notation;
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
    const keepsStored = (child: FieldNode) => {
      const sent = posted?.at(child.path);
      return sent
        ? isUntouched(sent) && !isEmpty(bean[child.property])
        : !isEmpty((current as Properties)?.[child.property]);
    };
    if (!field.optional || !posted?.isBlank() || field.fields.some(keepsStored)) return bean;
    return current === null ? null : this.#options.blank;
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
      const isKept = value === null ? isUntouched(row) : value !== undefined;
      if (isKept || this.#submission.failures.has(itemName)) map[key] = value;
      else delete map[key];
    }
    return map;
  }

  #checked(name: string, value: unknown, current: unknown): unknown {
    return value instanceof Unreadable ? this.#fail(name, value, current) : value;
  }

  #fail(name: string, failure: Unreadable, current: unknown): unknown {
    this.#submission.failures.set(name, failure);
    return current;
  }
}
