import type { LabelHTMLAttributes, VNode } from 'preact';
import { FieldState } from '../framework/page/field-state.js';
import type { ChildrenProps, NamedProps, With } from './parts/field-props.js';
import { around, attributes, joinClasses } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type LabelProps = With<
  NamedProps & ChildrenProps & { label?: string; class?: string },
  LabelHTMLAttributes<HTMLLabelElement>
>;

/** The label of a control that is drawn with `fieldOnly`. */
export function Label(props: LabelProps): VNode {
  // In the parameter list, the internal `beans` would be written into the declaration file, whose props lack it.
  const { name, beans, label, class: ownClass, ...passed } = props;
  const { form, theme } = useScope();
  const field = new FieldState(form, { name, beans, label, id: passed.for as string | undefined });
  field.shareLabel();
  const classes = joinClasses(theme.classes.label, ownClass);
  // The control may stand further down, with an id of its own.
  const opening = form.page.later(() => `<label${attributes({ for: field.ids.id, class: classes }, passed)}>`);
  return around('', [opening, passed.children ?? field.label], '</label>');
}
