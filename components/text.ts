import type { VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import type { FieldRecord } from '../framework/form/field-record.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { element, hiddenInput } from './parts/markup.js';
import { textInput } from './parts/text-input.js';
import { browserRules } from './parts/text-rules.js';

export type TextProps = InputProps<{
  /** Shown while the field has no value of its own. */
  value?: string | number | bigint | Date | null | undefined;
  type?: string | undefined;
  /** The id of a `datalist`. */
  list?: string | undefined;
}>;

/**
 * A one-line input that fits its field: a date gets the browser's picker, a number the right keyboard.
 * @example <Text name="account.email" autocomplete="email" />
 */
export function Text(props: TextProps): VNode {
  return textField(props, props.type);
}

export function textField(props: TextProps, wantedType: string | undefined): VNode {
  const frame = new FieldFrame(props, true);
  const { field } = frame;
  const { type, value, isNeutral } = textInput(frame, wantedType, props.value);
  const own = {
    type,
    inputmode: inputMode(field),
    step: isNeutral && 'any',
    required: field.constraints.required && !frame.item,
  };
  const marker = isNeutral && hiddenInput(markName('neutral', field.name), '1');
  return frame.wrap(
    element`<input${frame.controlAttributes('control', value, Object.assign(own, browserRules(frame)))}>${marker}`,
  );
}

/** A phone's number pads have no minus sign and no list separator, so they are left out where one is needed. */
function inputMode({ type, scalar, constraints: { min, max } }: FieldRecord): string | undefined {
  return Number(min) < 0 || Number(max) < 0 || (type?.kind === 'list' && type.separator)
    ? undefined
    : scalar?.inputMode;
}
