import type { SelectHTMLAttributes, VNode } from 'preact';
import { optionsMarkup, type SelectScope, selectSlot } from './option.js';
import { type Choice, type DrawnChoice, drawnChoices, sendChoices, unofferedChoices } from './parts/choices.js';
import { FieldFrame } from './parts/field-frame.js';
import type { ChildrenProps, FieldProps, With } from './parts/field-props.js';
import { element, html, sourceOf } from './parts/markup.js';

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
  const hasEmpty = Boolean(placeholder) || (placeholder === undefined && needsEmpty);
  const emptyOption = () => {
    select.drawn.unshift({ value: '', label: '', isDisabled: false });
    return html`<option value="">${page.locale.text(placeholder || 'form.select.empty')}</option>`;
  };
  // A blank that is stored or was sent gets its option in any case, or the first option would take its place.
  const isBlank = !isMultiple && Boolean(field.original ?? field.typed) && field.values.every((text) => text === '');
  const lacksEmpty = () => !select.selected && !select.drawn.some(({ value }) => value === '');
  const empty = hasEmpty ? emptyOption() : isBlank && page.later(() => lacksEmpty() && emptyOption());

  const own = frame.controlAttributes('select', undefined, {
    multiple: isMultiple,
    required: field.constraints.required,
  });
  const options = optionsMarkup(select, choices);
  const children = props.children ? selectSlot.provide(select, props.children) : null;
  const end = page.later((drawn, at) => {
    const more = optionsMarkup(select, unofferedChoices(field, select.drawn, select.chosen));
    const all = children
      ? withDisabledGroups(select.drawn, drawn.slice(drawn.lastIndexOf('<select', at), at))
      : select.drawn;
    const isOwn = select.selected !== undefined && field.isUnset;
    if (isMultiple) return html`${more}</select>${sendChoices(frame, all, select.chosen, isOwn)}`;
    const shown = select.selected ? all[select.drawn.indexOf(select.selected)] : all.find((each) => !each.isDisabled);
    frame.sends({ texts: shown && !shown.isDisabled ? [shown.value] : [], isOwn }, 'option');
    return html`${more}</select>`;
  });
  return frame.wrap(element`<select${own}>${empty}${options}${children}${end}`);
}

/** An `optgroup` is a plain element, so only the markup tells that its options are disabled with it. */
function withDisabledGroups(choices: readonly DrawnChoice[], markup: string): readonly DrawnChoice[] {
  const groups = markup.match(/<optgroup(?: [\w-]+(?:="[^"]*")?)*? disabled[ =>].*?<\/optgroup>/gs)?.join('');
  if (!groups) return choices;
  const isInside = ({ value }: DrawnChoice) => groups.includes(sourceOf(html`<option value="${value}"`));
  return choices.map((choice) => (isInside(choice) ? { ...choice, isDisabled: true } : choice));
}
