import type { InputHTMLAttributes, VNode } from 'preact';
import { FieldState } from '../framework/page/field-state.js';
import { type NamedProps, passedOn, type With } from './parts/field-props.js';
import { attributes, hiddenInput, rawHtml } from './parts/markup.js';
import { useScope } from './parts/scope.js';
import { singleText } from './parts/text-rules.js';

export type HiddenProps = With<
  NamedProps & {
    id?: string;
    class?: string;
    /** The value to carry. Default: what was sent, or the bean's. */
    value?: unknown;
  },
  InputHTMLAttributes<HTMLInputElement>
>;

/** Carries a field's value unseen. A list gets one input for each item, and a secret is never carried. */
export function Hidden(props: HiddenProps): VNode {
  const { form } = useScope();
  const field = new FieldState(form, props);
  const isRepeated = field.type?.kind === 'list' && !field.type.separator;
  const [first, ...more] =
    props.value !== undefined
      ? (field.type?.kind === 'custom' ? [props.value] : [props.value].flat()).map((each) => field.format(each))
      : isRepeated
        ? field.values
        : [singleText({ field })];
  const own = { id: field.claimControlId(), name: field.name, value: first ?? '', class: props.class, type: 'hidden' };
  return rawHtml(
    `<input${attributes(own, passedOn(props))}>${more.map((value) => hiddenInput(field.name, value)).join('')}`,
  );
}
