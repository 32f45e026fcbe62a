import type { FieldFrame } from './field-frame.js';
import type { Attributes } from './markup.js';
import type { TextInput } from './text-input.js';

/** The length attributes, which only a form with `browserValidation` gets. */
export function lengthRules({ scope, field }: FieldFrame): Attributes | undefined {
  if (!scope.browserValidation || field.type?.kind === 'list') return undefined;
  return { minlength: field.constraints.minLength, maxlength: field.constraints.maxLength };
}

/** The attributes that keep an input within its rules. With `browserValidation` it must take all that the server takes. */
export function inputRules(
  frame: FieldFrame,
  { type, value, isNeutral, writeBound }: TextInput,
): Attributes | undefined {
  const { scope, field } = frame;
  const isChecked = scope.browserValidation && field.type?.kind !== 'list';
  const hasSeconds = scope.browserValidation && (type === 'time' || type === 'datetime-local');
  if (!isChecked && type !== 'range') return isNeutral || hasSeconds ? { step: 'any' } : undefined;

  const write = (bound: unknown) => (bound === undefined ? undefined : (writeBound?.(bound) ?? String(bound)));
  const { pattern, min, max, step } = field.constraints;
  const own = {
    step: (writeBound && write(step)) ?? ((isNeutral || hasSeconds) && 'any'),
    min: write(min),
    max: write(max),
  };
  if (type === 'range') {
    // A slider runs from 0 to 100 unless it is told otherwise, and pulls its value in between.
    if (own.min === undefined && Number(value) < 0) own.min = value;
    if (own.max === undefined && Number(value) > 100) own.max = value;
    return own;
  }
  // The rules are for the value, and these converters take more spellings than the one that they give.
  const isRewritten = field.scalar?.inputType !== undefined;
  return isRewritten ? own : { ...lengthRules(frame), ...own, pattern };
}

/** One control's text. A list shows all its items, joined as it will split them. */
export function singleText({ field }: Pick<FieldFrame, 'field'>): string {
  const { type, values } = field;
  return type?.kind === 'list' && type.separator ? values.join(type.separator) : (values[0] ?? '');
}
