import { type OptionHTMLAttributes, toChildArray, type VNode } from 'preact';
import type { FieldRecord } from '../framework/form/field-record.js';
import { SetupError } from '../framework/setup-error.js';
import { type Choice, type DrawnChoice, drawnChoice, drawnChoices, isChosen } from './parts/choices.js';
import { type ChildrenProps, passedOn, type With } from './parts/field-props.js';
import { type Attributes, attributes, element, html, type Markup } from './parts/markup.js';
import { usePage } from './parts/scope.js';
import { Slot } from './parts/slot.js';

export interface SelectScope {
  readonly field: FieldRecord;
  readonly chosen: ReadonlySet<string>;
  /** The options drawn so far. */
  readonly drawn: DrawnChoice[];
  /** The last option that was drawn as selected. */
  selected?: DrawnChoice;
}

export const selectSlot = new Slot<SelectScope>();

function useSelect(): SelectScope {
  const select = selectSlot.read();
  if (!select) throw new SetupError('<Option> and <Options> belong inside a <Select>.');
  return select;
}

function openingTag(select: SelectScope, choice: DrawnChoice, passed?: Attributes, atFirst?: unknown): Markup {
  select.drawn.push(choice);
  const selected = isChosen(select.field, select.chosen, choice.value, atFirst);
  if (selected) select.selected = choice;
  return html`<option${attributes({ value: choice.value, selected, disabled: choice.isDisabled }, passed)}>`;
}

export function optionsMarkup(select: SelectScope, choices: readonly DrawnChoice[]): Markup {
  return html`${choices.map((choice) => html`${openingTag(select, choice)}${choice.label}</option>`)}`;
}

export type OptionProps = With<
  ChildrenProps & { value: unknown; label?: string; class?: string; disabled?: boolean },
  OptionHTMLAttributes<HTMLOptionElement>
>;

/** One option of a `Select`. Its text is its children, its `label`, or the message `<name>.<value>`. */
export function Option(props: OptionProps): VNode {
  const select = useSelect();
  const choice = drawnChoice(select.field, usePage(), {
    value: props.value,
    label: props.label,
    disabled: props.disabled,
  });
  const text = toChildArray(props.children).length > 0 ? props.children : choice.label;
  const passed = { class: props.class, id: props.id, ...passedOn(props) };
  return element`${openingTag(select, choice, passed, props.selected)}${text}</option>`;
}

/** Several options of a `Select`, as inside an `optgroup`. */
export function Options({ options }: { options?: readonly Choice[] }): VNode {
  const select = useSelect();
  return element`${optionsMarkup(select, drawnChoices(select.field, usePage(), options))}`;
}
