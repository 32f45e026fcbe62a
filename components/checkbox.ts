import type { VNode } from 'preact';
import { choiceMarkup, drawnChoice, fixedChoice, shownMarker } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { rawHtml } from './parts/markup.js';

export type CheckboxProps<T = unknown> = InputProps<{
  /** Makes the box one item of a list, or the value of a field that is no boolean. */
  value?: T;
  type?: never;
}>;

/** One checkbox. Unticking it gives `false`. */
export function Checkbox(props: CheckboxProps): VNode {
  return props.value === undefined || props.value === true ? booleanBox(props) : itemBox(props);
}

function booleanBox(props: CheckboxProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const own = {
    id: frame.id,
    type: 'checkbox',
    checked: field.chosen.has('true') || field.chosen.has('on'),
    required: field.constraints.required,
  };
  const box = props.fieldOnly
    ? `<input${frame.controlAttributes('check', 'true', own)}>`
    : choiceMarkup(frame, { value: 'true', label: field.label, isDisabled: false }, own, props.labelClass);
  return frame.wrap(rawHtml(box + shownMarker(field, props.disabled)), 'checkbox');
}

function itemBox({ label, ...props }: CheckboxProps): VNode {
  const frame = new FieldFrame({ ...props, fieldOnly: true });
  const { field } = frame;
  const { chosen } = field;
  const choice = drawnChoice(field, frame.scope.form.page, {
    value: props.value,
    label,
    disabled: Boolean(props.disabled),
  });
  const own = { id: frame.id, type: 'checkbox', checked: chosen.has(choice.value) };
  const box = props.fieldOnly
    ? `<input${frame.controlAttributes('check', choice.value, own)}>`
    : choiceMarkup(frame, choice, own, props.labelClass);
  return rawHtml(box + fixedChoice(field, choice, chosen) + shownMarker(field, props.disabled));
}
