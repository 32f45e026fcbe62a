import type { LabelHTMLAttributes, VNode } from 'preact';
import type { ChildrenProps, NamedProps, With } from './parts/field-props.js';
import { attributes, element, html, joinClasses } from './parts/markup.js';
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
  const field = form.field({ name, beans, label, id: passed.for as string | undefined });
  const ids = form.idsOf(field.name);
  if (label !== undefined) ids.label = field.label;
  const classes = joinClasses(theme.classes.label, ownClass);
  // The control may stand further down, with an id of its own.
  const opening = form.page.later(() => html`<label${attributes({ for: ids.id, class: classes }, passed)}>`);
  return element`${opening}${passed.children ?? field.label}</label>`;
}
