import type { InputHTMLAttributes, VNode } from 'preact';
import { type ButtonOwnProps, buttonAttributes } from './parts/buttons.js';
import type { With } from './parts/field-props.js';
import { element } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type SubmitProps = With<ButtonOwnProps & { type?: never }, InputHTMLAttributes<HTMLInputElement>>;

/** An `<input type="submit">`. Its text is also its value, so to tell buttons apart in any language, go by name. */
export function Submit(props: SubmitProps): VNode {
  const scope = useScope();
  const value = scope.form.page.locale.text(props.label ?? 'form.submit');
  return element`<input${buttonAttributes(scope, { type: 'submit', value }, props)}>`;
}
