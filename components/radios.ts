import type { VNode } from 'preact';
import type { GroupProps } from './checkboxes.js';
import { drawnChoices, groupMarkup } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import { element } from './parts/markup.js';

/** A group of radio buttons. */
export function Radios(props: GroupProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const choices = drawnChoices(field, frame.scope.form.page, props.options);
  return frame.wrap(
    element`${groupMarkup(frame, choices, { type: 'radio', required: field.constraints.required })}`,
    'group',
  );
}
