import type { TextareaHTMLAttributes, VNode } from 'preact';
import { FieldFrame } from './parts/field-frame.js';
import type { FieldProps, With } from './parts/field-props.js';
import { element } from './parts/markup.js';
import { lengthRules, singleText } from './parts/text-rules.js';

export type TextareaProps = With<FieldProps & { value?: never }, TextareaHTMLAttributes<HTMLTextAreaElement>>;

/** An input for several lines. */
export function Textarea(props: TextareaProps): VNode {
  const frame = new FieldFrame(props);
  const own = { required: frame.field.constraints.required, ...lengthRules(frame) };
  const text = singleText(frame).replace(/\r\n?/g, '\n');
  frame.sends({ texts: [text] }, 'textarea');
  // A parser drops one line break after the opening tag. This one is for it to drop, so that the text keeps its own.
  return frame.wrap(element`<textarea${frame.controlAttributes('control', undefined, own)}>\n${text}</textarea>`);
}
