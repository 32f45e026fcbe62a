import type { VNode } from 'preact';
import { type Choice, drawnChoices, groupMarkup, sendChoices, unofferedChoices } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { element } from './parts/markup.js';

export type GroupProps<T = unknown> = InputProps<{
  /** Default: all the values of a `to.oneOf` or `to.boolean` field. */
  options?: readonly Choice<T>[];
  value?: never;
  type?: never;
}>;

/** A group of checkboxes for a list. Unticking them all gives an empty list. */
export function Checkboxes(props: GroupProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const { chosen } = field;
  const offered = drawnChoices(field, frame.scope.form.page, props.options);
  const choices = [...offered, ...unofferedChoices(field, offered, chosen)];
  // `required` on a checkbox means that very box, so a group has none.
  const boxes = groupMarkup(frame, choices, { type: 'checkbox' });
  return frame.wrap(element`${boxes}${sendChoices(frame, choices, chosen)}`, 'group');
}
