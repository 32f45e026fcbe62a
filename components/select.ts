import type { SelectHTMLAttributes, VNode } from 'preact';
import { optionsMarkup, type SelectScope, selectSlot } from './option.js';
import { type Choice, drawnChoices, fixedChoice, shownMarker } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { ChildrenProps, FieldProps, With } from './parts/field-props.js';
import { element, html } from './parts/markup.js';

export type SelectProps<T = unknown> = With<
  FieldProps &
    ChildrenProps & {
      /** Default: all the values of a `to.oneOf` or `to.boolean` field. */
      options?: readonly Choice<T>[];
      /** The key or text of the empty first option, or `false` for none. */
      placeholder?: string | false;
      value?: never;
    },
  SelectHTMLAttributes<HTMLSelectElement>
>;

/** A drop-down list. For a `to.list` field it lets several options be chosen. */
export function Select({ placeholder, ...props }: SelectProps): VNode {
  const frame = new FieldFrame(props);
  const { field } = frame;
  const { page } = frame.scope.form;
  const isMultiple = Boolean(props.multiple ?? field.type?.kind === 'list');
  const select: SelectScope = { field, chosen: field.chosen, drawn: [] };
  const choices = props.children && !props.options ? [] : drawnChoices(field, page, props.options);

  // Without an empty option, a browser would choose the first one for the visitor.
  const isSettled = field.constraints.required && choices.some(({ value }) => select.chosen.has(value));
  const needsEmpty = !isMultiple && choices.length > 0 && !isSettled && !choices.some(({ value }) => value === '');
  const empty =
    (placeholder || (placeholder === undefined && needsEmpty)) &&
    html`<option value="">${page.locale.text(placeholder || 'form.select.empty')}</option>`;

  const own = frame.controlAttributes('select', undefined, {
    multiple: isMultiple,
    required: field.constraints.required,
  });
  const children = props.children ? selectSlot.provide(select, props.children) : null;
  const fixed =
    isMultiple &&
    !props.disabled &&
    page.later(() => [
      select.drawn.map((choice) => fixedChoice(field, choice, select.chosen)),
      shownMarker(field, false),
    ]);
  return frame.wrap(element`<select${own}>${empty}${optionsMarkup(select, choices)}${children}</select>${fixed}`);
}
