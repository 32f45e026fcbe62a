import { isDeepStrictEqual } from 'node:util';
import { bindTree } from '../binding/binder.js';
import { withLineFeeds } from '../binding/converters/text.js';
import { AS_SENT, digestOf, NOT_CARRIED } from '../binding/drawn-values.js';
import { markName, Posted } from '../binding/posted.js';
import { Submission } from '../binding/submission.js';
import { DRAWN_PURPOSE, type DrawnRecord, writeNotation } from '../form/drawn-record.js';
import type { FieldRecord } from '../form/field-record.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import type { HiddenField, PageInput } from './page-input.js';

/** What a browser sends for one control that nobody touches. */
export interface Sent {
  readonly texts: readonly string[];
  /** The names of the texts, where the control has parts. */
  readonly parts?: readonly string[];
  /** Whether a marker says that the control was on the page, though it may send nothing. */
  readonly isShown?: boolean | undefined;
  readonly isNeutral?: boolean | undefined;
  /** Of several radio buttons that are drawn checked, as for two spellings of one value, a browser keeps the last. */
  readonly isCheckedRadio?: boolean;
  /** The value of the control's `_as` marker. */
  readonly as?: string | undefined;
  /** The value that the texts stand for, where it is the tag's and not the bean's. */
  readonly value?: unknown;
  /** Whether the tag has chosen the texts, so that they are to be read and do not stand for the bean's value. */
  readonly isOwn?: boolean;
}

/** A larger value is not carried, since it would count against `limits.body` beside its text. */
const LONGEST_CARRIED = 16_384;

/**
 * The controls of one form. Browsers rewrite values, and binding trims and converts them. So each stored value is bound
 * again from what its untouched controls will send, and where that gives another value, the form carries the stored one.
 */
export class DrawnControls {
  /** Markers that go at the form's end, by name. */
  readonly marks = new Map<string, string>();
  readonly lists = new Map<string, readonly string[]>();
  /** The items of lists that have a fixed index. */
  readonly places = new Set<string>();
  /** The lists of such items that are stored as null or undefined, and what their controls send. */
  readonly missingLists = new Map<string, { readonly carried: string; readonly texts: string[] }>();
  /** The fields whose texts are to be read, and do not stand for the bean's value. */
  readonly overruled = new Set<string>();
  /** What the reading of some control depends on. */
  dependsOn: 'nothing' | 'locale' | 'zone' = 'nothing';
  /** Whether a control can be half filled in, and then sends a blank. */
  hasPicker = false;
  readonly #byName = new Map<string, { field: FieldRecord; controls: Sent[] }>();

  get isEmpty(): boolean {
    return (
      this.dependsOn === 'nothing' && this.marks.size + this.lists.size + this.places.size + this.#byName.size === 0
    );
  }

  add(field: FieldRecord, sent: Sent): void {
    if (sent.as !== undefined) this.marks.set(markName('as', field.name), sent.as);
    if (this.places.has(field.name))
      this.missingLists.get(field.name.slice(0, field.name.lastIndexOf('[')))?.texts.push(...sent.texts);
    if (sent.isOwn) this.overruled.add(field.name);
    if (sent.value === undefined && !field.original && field.mark('untouched').length === 0) return;
    const known = this.#byName.get(field.name) ?? { field, controls: [] };
    if (sent.isCheckedRadio) known.controls = known.controls.filter((each) => !each.isCheckedRadio);
    known.controls.push(sent);
    this.#byName.set(field.name, known);
  }

  /** `mayBeDisabled` is for a form with a disabled fieldset, in which any control may send nothing. */
  hiddenFields(input: PageInput, method: string, paths: readonly string[], mayBeDisabled: boolean): HiddenField[] {
    const hidden: HiddenField[] = [...this.marks];
    if (this.dependsOn !== 'nothing')
      hidden.push([FORM_FIELDS.notation, writeNotation(input.notation, this.dependsOn === 'zone')]);
    if (this.#byName.size + this.lists.size + this.places.size === 0) return hidden;

    const fields = [...this.#byName.values()].flatMap(({ field, controls }): DrawnRecord['fields'] => {
      const texts = controls.flatMap((sent) => sent.texts);
      if (this.overruled.has(field.name)) return [];
      // A URL is seen and shared, so a GET form carries nothing for an empty field.
      if (method === 'GET' && texts.every((text) => text === '')) return [];
      const value = field.mark('untouched')[0] ?? valueToCarry(input, field, controls, mayBeDisabled);
      return value === undefined ? [] : [[field.name, digestOf(texts), value]];
    });
    const missing = [...this.missingLists].flatMap(([name, { carried, texts }]): DrawnRecord['fields'] =>
      method !== 'GET' && texts.every((text) => text === '') ? [[name, digestOf(texts), carried]] : [],
    );
    const record: DrawnRecord = {
      paths,
      fields: [...fields, ...missing],
      lists: method === 'GET' ? [] : [...this.lists],
      places: [...this.places],
    };
    if (fields.length + record.lists.length + record.places.length > 0)
      hidden.push([FORM_FIELDS.drawn, input.sealer.seal(DRAWN_PURPOSE, record)]);
    return hidden;
  }
}

/** Gives nothing where binding gets the value back by itself. */
function valueToCarry(input: PageInput, field: FieldRecord, controls: Sent[], mayBeDisabled: boolean) {
  const value = controls[0]?.value ?? field.original?.value;
  const texts = controls.flatMap((sent) => sent.texts);
  const sendsNothing = texts.length === 0 && !controls.some(({ isShown }) => isShown);
  // An entity is loaded again for the submit, and keeps what is not sent.
  const needsNoText = field.isOfEntity || value === undefined;
  if (sendsNothing ? needsNoText : (!mayBeDisabled || needsNoText) && readsBack(input, field, controls, value))
    return undefined;
  // Any other kind of text may be spelled anew when the form is drawn again in another language.
  if (field.scalar?.kind === 'text' && !sendsNothing && !mayBeDisabled && isSentAsIs(value, texts)) return AS_SENT;
  try {
    const encoded = JSON.stringify(input.codec.encode(value));
    const isWhole =
      encoded.length <= LONGEST_CARRIED && isDeepStrictEqual(input.codec.decode(JSON.parse(encoded)), value);
    return isWhole ? encoded : NOT_CARRIED;
  } catch {
    return NOT_CARRIED;
  }
}

function isSentAsIs(value: unknown, [text, more]: readonly string[]): boolean {
  return (
    more === undefined && text === value && text === withLineFeeds(text ?? '').toWellFormed() && !text.includes('\0')
  );
}

function readsBack({ limits }: PageInput, field: FieldRecord, controls: Sent[], value: unknown): boolean {
  const { known, notation } = field;
  // An app's own converter may be slow or async, so it is not asked while a page is drawn.
  if (!known || field.scalar?.kind === 'custom') return false;
  // A list or map drops an item that is sent blank.
  if (value === null && !known.node.owner) return false;
  const posted = Object.assign(new Posted(), { source: { kind: 'form', ...notation } } satisfies Partial<Posted>);
  for (const { texts, parts, isShown, isNeutral, as } of controls) {
    for (const [index, text] of texts.entries())
      (parts ? posted.child(parts[index] as string) : posted).values.push(
        text.toWellFormed().replaceAll('\0', '\uFFFD'),
      );
    if (isShown) posted.mark('shown', '1');
    if (isNeutral) posted.mark('neutral', '1');
    if (as !== undefined) posted.mark('as', as);
  }
  const submission = new Submission();
  const options = { limits, notation, blank: field.isOfEntity ? null : undefined, isQueryNeutral: false };
  try {
    const read = bindTree(known.node, posted, undefined, submission, options) as { value: unknown };
    return submission.failures.size === 0 && isDeepStrictEqual(read.value, value);
  } catch {
    // A stored list may be longer than a request is allowed to send.
    return false;
  }
}
