import { type Picker, type ScalarConverter, Unreadable } from '../../framework/binding/converter.js';
import { READ_AS } from '../../framework/binding/read-text.js';
import type { FieldRecord } from '../../framework/form/field-record.js';
import { sanitiseValue } from '../../framework/page/sanitise-value.js';
import type { FieldFrame } from './field-frame.js';

export interface TextInput {
  readonly type: string;
  readonly value: string | undefined;
  /** Whether the browser sends a number with a dot, though the visitor's locale may read that as grouping. */
  readonly isNeutral?: boolean;
  /** The value of the `_as` marker that tells binding how to read the text. */
  readonly as?: string | undefined;
  /** The typed value that the text stands for, where the control shows too little to give it back. */
  readonly whole?: unknown;
  /** Writes a rule's bound as this control takes it. */
  readonly writeBound?: (bound: unknown) => string;
}

const PICKERS = ['date', 'month', 'week', 'time', 'datetime-local'];

/** Whether the browser sends a blank for text that it cannot read. */
export const hidesBadInput = (type: string): boolean => type === 'number' || PICKERS.includes(type);

/** The part of ISO text that a coarser picker shows, and what stands in for the rest where nothing is stored. */
const PARTS: Record<string, { readonly pattern: RegExp; readonly rest?: string } | undefined> = {
  'date of datetime-local': { pattern: /^[\d-]{10}/, rest: '{}T00:00' },
  'month of datetime-local': { pattern: /^[\d-]{7}/, rest: '{}-01T00:00' },
  'time of datetime-local': { pattern: /(?<=T).*/ },
  'month of date': { pattern: /^[\d-]{7}/, rest: '{}-01' },
};

/** The type and text of a one-line input. Text that the wanted type could not show gets a plain one, and is kept. */
export function textInput(frame: FieldFrame, wanted: string | undefined, atFirst: unknown): TextInput {
  const { field, item = 0, scope } = frame;
  const { type, scalar } = field;
  if (scalar?.kind === 'secret' || wanted === 'password') return { type: wanted ?? 'password', value: undefined };
  if (type?.kind === 'list' && type.separator)
    return plain(wanted, field.isUnset ? field.format(atFirst) : field.values.join(type.separator));

  const typed = field.typed && (field.typed[item] ?? '');
  const stored = field.typed ? undefined : (storedItem(field, item) ?? atFirst);
  const hasStored = stored !== undefined && stored !== null && stored !== '';

  const picker = scalar && pickerOf(scalar, wanted);
  if (picker) {
    const whole = typed ?? (hasStored ? picker.format(stored, field.notation) : '');
    const part = wanted && partOf(field, wanted, picker, whole);
    if (part) return part;
    const writeBound = (bound: unknown) => picker.format(bound, field.notation);
    return picker.canShow(whole)
      ? { type: picker.type, value: whole, writeBound }
      : plain('text', typed ?? field.format(stored));
  }
  if (scalar?.inputMode && (wanted === 'number' || wanted === 'range')) {
    const neutral = { locale: undefined, timeZone: field.notation.timeZone };
    const writeBound = (bound: unknown) => scalar.format(bound, neutral);
    const value = field.typedIn(neutral)?.[item] ?? (hasStored ? writeBound(stored) : '');
    return { ...plain(wanted, value), isNeutral: scalar.inputMode === 'decimal', writeBound };
  }

  const value = typed ?? field.format(stored);
  const fitting = type?.kind === 'text' ? field.constraints.inputType : scalar?.inputType;
  // These inputs would drop the spaces round what was typed. And a browser that validates refuses a bare host and an
  // address with an accent, which the server takes.
  const isStricter = value !== value.trim() || (scope.browserValidation && fitting !== 'tel');
  const input = plain(wanted ?? (isStricter ? undefined : fitting), value);
  return input.type === 'email' && scalar?.kind === 'email' ? { ...input, as: READ_AS.email } : input;
}

function plain(wanted: string | undefined, value: string): TextInput {
  return { type: wanted === undefined || (value !== '' && !canShow(wanted, value)) ? 'text' : wanted, value };
}

function canShow(type: string, value: string): boolean {
  // Browsers disagree on a slider's longest and smallest numbers, and on the colours that they know by name.
  if (type === 'range') return /^-?(?=[\d.]{1,15}$)(?!0\.0{6})\d+(?:\.\d+)?$/.test(value);
  if (type === 'color') return /^#[\da-f]{6}$/i.test(value);
  // Chromium rewrites an international domain, and some, such as faß.example, into another domain.
  if (type === 'email') return !/@.*\P{ASCII}/su.test(value);
  // Browsers disagree on a year of more than four digits.
  if (PICKERS.includes(type) && /^\d{5}/.test(value)) return false;
  return !hidesBadInput(type) || sanitiseValue(type, value, () => undefined) === value;
}

/** A converter with a pattern has no picker of its own, but reads ISO too, so it can be given one. */
function pickerOf(scalar: ScalarConverter, wanted: string | undefined): Picker<unknown> | undefined {
  if (wanted === undefined) return scalar.picker;
  if (!PICKERS.includes(wanted)) return undefined;
  return (
    scalar.picker ?? (scalar as { with?(settings: object): ScalarConverter }).with?.({ pattern: undefined }).picker
  );
}

/** A picker for a part of the value. What it does not show goes along in the marker, and stays when it is changed. */
function partOf(field: FieldRecord, wanted: string, picker: Picker<unknown>, text: string): TextInput | undefined {
  const part = PARTS[`${wanted} of ${picker.type}`];
  if (!part) return undefined;
  const [sentRest] = field.typed ? field.mark('as') : [];
  if (sentRest !== undefined) return { ...plain(wanted, text), as: sentRest };
  if (text === '') return part.rest === undefined ? undefined : { type: wanted, value: '', as: part.rest };
  if (!picker.canShow(text)) return undefined;
  // Not every month has the stored day, so another month starts at its first.
  const exact = text.replace(part.pattern, '{}');
  const rest = exact.replace(/(?<=^\{\}-)(?:29|3\d)/, '01');
  const read = field.typed && rest !== exact ? field.scalar?.parse(text, field.notation) : undefined;
  const whole = read instanceof Unreadable || field.type !== field.scalar ? undefined : read;
  return { type: wanted, value: part.pattern.exec(text)?.[0], as: rest, whole };
}

function storedItem({ stored, type }: FieldRecord, item: number): unknown {
  return Array.isArray(stored) && (type === undefined || type.kind === 'list') ? stored[item] : stored;
}
