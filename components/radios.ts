import type { VNode } from 'preact';
import type { GroupProps } from './checkboxes.js';
import { drawnChoices, groupMarkup, unofferedChoices } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import { element } from './parts/markup.js';

/** A group of radio buttons. */
export function Radios(props: GroupProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const { chosen } = field;
  const offered = drawnChoices(field, frame.scope.form.page, props.options);
  const choices = [...offered, ...unofferedChoices(field, offered, chosen)];
  const checked = choices.findLast(({ value }) => chosen.has(value));
  frame.sends({ texts: checked && !checked.isDisabled ? [checked.value] : [] }, 'option');
  return frame.wrap(
    element`${groupMarkup(frame, choices, { type: 'radio', required: field.constraints.required })}`,
    'group',
  );
}
