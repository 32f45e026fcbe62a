import type { FieldRecord } from '../../framework/form/field-record.js';
import type { FieldFrame } from './field-frame.js';
import type { Attributes } from './markup.js';
import type { TextInput } from './text-input.js';

/** What binding takes off both ends of a text. */
const TRIMMED = String.raw`[\s\p{DI}]*`;

/** Rules are for the value, and only of these converters is the value the text that was typed. */
const isKeptAsTyped = ({ type }: FieldRecord) => type?.kind === 'text' || type?.kind === 'secret';

/** Whether the input is `required`. Any item satisfies a required list, so a browser must not insist on the first. */
export function demandsText({ field, item, scope }: FieldFrame): boolean | undefined {
  return field.constraints.required && (item === undefined || (item === 0 && !scope.browserValidation));
}

/** The length attributes, which only a form with `browserValidation` gets. */
export function lengthRules({ scope, field }: FieldFrame): Attributes | undefined {
  if (!scope.browserValidation || !isKeptAsTyped(field) || field.constraints.isSkippable) return undefined;
  return { minlength: field.constraints.minLength, maxlength: field.constraints.maxLength };
}

/** The attributes that keep an input within its rules. With `browserValidation` it must take all that the server takes. */
export function inputRules(
  frame: FieldFrame,
  { type, value, isNeutral, writeBound }: TextInput,
): Attributes | undefined {
  const { scope, field } = frame;
  const isChecked = scope.browserValidation && field.type?.kind !== 'list' && !field.constraints.isSkippable;
  const mayBeFiner = isNeutral || (scope.browserValidation && ['time', 'datetime-local', 'number'].includes(type));
  if (!isChecked && type !== 'range') return mayBeFiner ? { step: 'any' } : undefined;

  const write = (bound: unknown) => (bound === undefined ? undefined : (writeBound?.(bound) ?? String(bound)));
  const { pattern, min, max, step } = field.constraints;
  const own = { step: (writeBound && write(step)) ?? (mayBeFiner && 'any'), min: write(min), max: write(max) };
  if (type === 'range') {
    // A slider runs from 0 to 100 unless it is told otherwise, and pulls its value in between.
    if (own.min === undefined && Number(value) < 0) own.min = value;
    if (own.max === undefined && Number(value) > 100) own.max = value;
    return own;
  }
  // With no minimum, a browser counts steps from the value that was drawn, and the server from zero.
  if (own.step && own.min === undefined && !Number.isInteger(Number(value) / Number(own.step))) own.step = 'any';
  if (!isKeptAsTyped(field)) return own;
  const isTrimmed = pattern !== undefined && field.known?.node.trim;
  return { ...lengthRules(frame), ...own, pattern: isTrimmed ? `${TRIMMED}(?:${pattern})?${TRIMMED}` : pattern };
}

/** One control's text. A list shows all its items, joined as it will split them. */
export function singleText({ field }: Pick<FieldFrame, 'field'>): string {
  const { type, values } = field;
  return type?.kind === 'list' && type.separator ? values.join(type.separator) : (values[0] ?? '');
}
