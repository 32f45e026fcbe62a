import type { VNode } from 'preact';
import { choiceMarkup, drawnChoice, isChosen } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { element } from './parts/markup.js';

export type RadioProps<T = unknown> = InputProps<{ value: T; type?: never }>;

/** One radio button with its label, for a group that you lay out yourself, with a `FieldError`. */
export function Radio({ label, ...props }: RadioProps): VNode {
  const frame = new FieldFrame({ ...props, fieldOnly: true });
  const { field } = frame;
  const choice = drawnChoice(field, frame.scope.form.page, { value: props.value, label });
  const own = {
    id: frame.id,
    type: 'radio',
    checked: isChosen(field, field.chosen, choice.value, props.checked),
    required: field.constraints.required,
  };
  frame.sends(
    { texts: own.checked ? [choice.value] : [], isCheckedRadio: own.checked, isOwn: own.checked && field.isUnset },
    'option',
  );
  return props.fieldOnly
    ? element`<input${frame.controlAttributes('check', choice.value, own)}>`
    : element`${choiceMarkup(frame, choice, own, props.labelClass)}`;
}
