import type { VNode } from 'preact';
import type { InputProps } from './parts/field-props.js';
import { textField } from './text.js';

export type PasswordProps = InputProps<{ value?: never; type?: never; prefix?: string; suffix?: string }>;

/** A password input. It is always drawn empty. */
export function Password(props: PasswordProps): VNode {
  return textField(props, 'password');
}
