import type { VNode } from 'preact';
import { isScalar } from '../framework/binding/converter.js';
import type { FieldState } from '../framework/page/field-state.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { rawHtml } from './parts/markup.js';
import { browserRules, singleText } from './parts/text-rules.js';

export type TextProps = InputProps<{
  /** Shown while the field has no value of its own. */
  value?: string | number;
  type?: string;
}>;

/**
 * A one-line input that fits its field: a date gets the browser's picker, a number the right keyboard.
 * @example <Text name="account.email" autocomplete="email" />
 */
export function Text(props: TextProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const scalar = field.type && isScalar(field.type) ? field.type : undefined;
  const { type, value } = pickerFor(field, props.type) ?? { type: inputType(field), value: singleText(frame) };
  const isSecret = field.valueType?.kind === 'secret' || props.type === 'password';
  const shown = value || field.typed || props.value === undefined ? value : field.format(props.value);
  const own = {
    type,
    inputmode: inputMode(field, scalar?.inputMode),
    required: field.constraints.required,
    ...browserRules(frame),
  };
  return frame.wrap(rawHtml(`<input${frame.controlAttributes('control', isSecret ? undefined : shown, own)}>`));
}

function inputType({ valueType, type, constraints, values: [shown = ''] }: FieldState): string {
  if (valueType?.kind === 'secret') return 'password';
  // An email or URL input would drop the spaces round what was typed.
  return (type?.kind === 'text' && shown === shown.trim() && constraints.inputType) || 'text';
}

/** A phone's number pads have no minus sign, so they are left out where the rules ask for a negative number. */
function inputMode({ constraints: { min, max } }: FieldState, mode: string | undefined): string | undefined {
  return Number(min) < 0 || Number(max) < 0 ? undefined : mode;
}

function pickerFor(field: FieldState, wanted: string | undefined): { type: string; value: string } | undefined {
  const picker = field.type && isScalar(field.type) ? field.type.picker : undefined;
  if (!picker || (wanted !== undefined && wanted !== picker.type)) return undefined;
  const { typed, stored } = field;
  const value = typed
    ? (typed[0] ?? '')
    : stored === undefined || stored === null
      ? ''
      : picker.format(stored, field.notation);
  return value === '' || picker.canShow(value) ? { type: picker.type, value } : undefined;
}
