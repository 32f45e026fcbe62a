import type { ButtonHTMLAttributes, VNode } from 'preact';
import { type ButtonOwnProps, buttonAttributes } from './parts/buttons.js';
import type { ChildrenProps, With } from './parts/field-props.js';
import { element } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type ButtonProps = With<ButtonOwnProps & ChildrenProps, ButtonHTMLAttributes<HTMLButtonElement>>;

/** A button that sends the form. Its text is its children, its `label`, or "Submit". */
export function Button(props: ButtonProps): VNode {
  const scope = useScope();
  const text = props.children ?? scope.form.page.locale.text(props.label ?? 'form.submit');
  return element`<button${buttonAttributes(scope, { type: 'submit' }, props)}>${text}</button>`;
}
