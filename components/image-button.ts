import type { InputHTMLAttributes, VNode } from 'preact';
import { type ButtonOwnProps, buttonAttributes } from './parts/buttons.js';
import type { With } from './parts/field-props.js';
import { element } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type ImageButtonProps = With<
  ButtonOwnProps & { src: string; type?: never },
  InputHTMLAttributes<HTMLInputElement>
>;

/** A picture that sends the form. Its `label` is what a screen reader says. */
export function ImageButton({ src, ...props }: ImageButtonProps): VNode {
  const scope = useScope();
  const { page } = scope.form;
  const own = {
    type: 'image',
    src: src.startsWith('data:image/') ? src : page.url(src),
    alt: page.locale.text(props.label ?? 'form.submit'),
  };
  return element`<input${buttonAttributes(scope, own, props)}>`;
}
