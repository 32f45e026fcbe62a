import type { VNode } from 'preact';
import { type Choice, drawnChoices, fixedChoice, groupMarkup, shownMarker } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { element, html } from './parts/markup.js';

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
  const choices = drawnChoices(field, frame.scope.form.page, props.options);
  const fixed = !props.disabled && html`${choices.map((choice) => fixedChoice(field, choice, chosen))}`;
  // `required` on a checkbox means that very box, so a group has none.
  return frame.wrap(
    element`${groupMarkup(frame, choices, { type: 'checkbox' })}${fixed}${shownMarker(field, props.disabled)}`,
    'group',
  );
}
