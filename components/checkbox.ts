import type { VNode } from 'preact';
import { choiceMarkup, drawnChoice, isChosen, shownMarker } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { element, hiddenInput, html } from './parts/markup.js';
import { useScope } from './parts/scope.js';
import { noteSent } from './parts/sends.js';

export type CheckboxProps<T = unknown> = InputProps<{
  /** Makes the box one item of a list, or the value of a field that is no boolean. */
  value?: T;
  type?: never;
}>;

/** One checkbox. Unticking it gives `false`. */
export function Checkbox(props: CheckboxProps): VNode {
  if (props.value === undefined || props.value === true) return fieldBox(props);
  const kind = useScope().form.find(props.name, props.beans)?.node.type.kind ?? 'list';
  return kind === 'list' ? itemBox(props) : fieldBox(props);
}

function fieldBox(props: CheckboxProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const { required, ticked } = field.constraints;
  const value = props.value === undefined ? 'true' : field.format(props.value);
  const own = {
    id: frame.id,
    type: 'checkbox',
    checked: isChosen(field, field.chosen, value, props.checked),
    required: required && (ticked || field.type?.kind !== 'boolean'),
  };
  const box = props.fieldOnly
    ? html`<input${frame.controlAttributes('check', value, own)}>`
    : choiceMarkup(frame, { value, label: field.label, isDisabled: false }, own, props.labelClass);
  frame.sends({ texts: own.checked ? [value] : [], isShown: true, isOwn: own.checked && field.isUnset }, 'option');
  return frame.wrap(element`${box}${shownMarker(frame)}`, 'checkbox');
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
  const own = { id: frame.id, type: 'checkbox', checked: isChosen(field, chosen, choice.value, props.checked) };
  const box = props.fieldOnly
    ? html`<input${frame.controlAttributes('check', choice.value, own)}>`
    : choiceMarkup(frame, choice, own, props.labelClass);
  // A browser does not send a disabled box, and the list's other boxes would then drop its item.
  const fixed = props.disabled && chosen.has(choice.value) && hiddenInput(field.name, choice.value, props.form);
  const texts = (props.disabled ? fixed : own.checked) ? [choice.value] : [];
  noteSent(frame.controls, field, { texts, isShown: !props.disabled, isOwn: own.checked && field.isUnset }, 'option');
  return element`${box}${fixed}${shownMarker(frame)}`;
}
