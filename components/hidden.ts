import type { InputHTMLAttributes, VNode } from 'preact';
import { notePlace } from '../framework/page/drawn-lists.js';
import { type NamedProps, passedOn, type With } from './parts/field-props.js';
import { attributes, element, hiddenInput, html } from './parts/markup.js';
import { useScope } from './parts/scope.js';
import { NOTHING_SENT, noteSent } from './parts/sends.js';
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
  const field = form.field(props);
  const isRepeated = field.type?.kind === 'list' && !field.type.separator;
  const [first, ...more] =
    props.value !== undefined
      ? (field.type?.kind === 'custom' ? [props.value] : [props.value].flat()).map((each) => field.format(each))
      : isRepeated
        ? field.values
        : [singleText({ field })];
  const own = {
    id: form.idsOf(field.name).claimControl(props.id),
    name: field.name,
    value: first ?? '',
    class: props.class,
    type: 'hidden',
  };
  const others = !props.disabled && html`${more.map((value) => hiddenInput(field.name, value, props.form))}`;
  const sent = props.disabled ? NOTHING_SENT : { texts: [own.value, ...more] };
  notePlace(form, field, props.form);
  noteSent(form.controlsFor(props.form), field, props.value === undefined ? sent : { ...sent, isOwn: true }, 'option');
  return element`<input${attributes(own, passedOn(props))}>${others}`;
}
