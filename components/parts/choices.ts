import { markName } from '../../framework/binding/posted.js';
import type { FieldRecord } from '../../framework/form/field-record.js';
import type { Page } from '../../framework/page/page.js';
import type { FieldFrame } from './field-frame.js';
import { type Attributes, classAttribute, hiddenInput, html, type Markup, NOTHING } from './markup.js';

/** A plain value, or a value with a label, which is a key or plain text. */
export type Choice<T = unknown> = T | { readonly value: T; readonly label?: string; readonly disabled?: boolean };

export interface DrawnChoice {
  readonly value: string;
  readonly label: string;
  readonly isDisabled: boolean;
}

export function drawnChoice(field: FieldRecord, page: Page, choice: Choice): DrawnChoice {
  const hasValue = typeof choice === 'object' && choice !== null && 'value' in choice;
  // What `to.custom` makes may have a `value` of its own, as an amount of money does.
  const isLabelled = hasValue && (field.scalar?.kind !== 'custom' || 'label' in choice || 'disabled' in choice);
  const { value, label, disabled } = (isLabelled ? choice : { value: choice }) as {
    value: unknown;
    label?: string;
    disabled?: boolean;
  };
  return {
    value: field.format(value),
    label: label === undefined ? field.optionLabel(value) : page.locale.text(String(label)),
    isDisabled: disabled === true,
  };
}

/** The options that were given, or else all the values of a `to.oneOf` or `to.boolean` field. */
export function drawnChoices(field: FieldRecord, page: Page, choices: readonly Choice[] | undefined): DrawnChoice[] {
  return (choices ?? field.scalar?.options ?? []).map((choice) => drawnChoice(field, page, choice));
}

/** A browser sends nothing for an unticked box, so a hidden marker says that it was on the page. */
export function shownMarker(field: FieldRecord, isDisabled: unknown): Markup {
  return isDisabled ? NOTHING : hiddenInput(markName('shown', field.name), '1');
}

/** A browser does not send a disabled choice either. One that is chosen would be lost, though nobody could unchoose it. */
export function fixedChoice(field: FieldRecord, choice: DrawnChoice, chosen: ReadonlySet<string>): Markup {
  return choice.isDisabled && chosen.has(choice.value) ? hiddenInput(field.name, choice.value) : NOTHING;
}

/** A tag's own `checked` or `selected` holds only until the field has a value, or it would undo the visitor's choice. */
export function isChosen(field: FieldRecord, chosen: ReadonlySet<string>, value: string, atFirst: unknown): boolean {
  return chosen.has(value) || (Boolean(atFirst) && field.isUnset);
}

/** A checkbox or radio button with its label. */
export function choiceMarkup(
  frame: FieldFrame,
  choice: DrawnChoice,
  own: Attributes & { id: string },
  labelClass?: string,
): Markup {
  const { classes } = frame.scope.theme;
  const input = html`<input${frame.controlAttributes('check', choice.value, { ...own, disabled: choice.isDisabled })}>`;
  const label = html`<label for="${own.id}"${classAttribute(classes.choiceLabel, labelClass)}>${choice.label}</label>`;
  return html`<div${classAttribute(classes.choice)}>${input}${label}</div>`;
}

/** The choices of a group. The fieldset carries the description, so a screen reader says it once. */
export function groupMarkup(frame: FieldFrame, choices: readonly DrawnChoice[], own: Attributes): Markup {
  const { field, scope } = frame;
  const { chosen } = field;
  let firstEnabled: string | undefined;
  const drawn = choices.map((choice, index) => {
    const id = index === 0 ? frame.id : scope.form.page.claimId(frame.id);
    if (!choice.isDisabled) firstEnabled ??= id;
    return choiceMarkup(frame, choice, {
      id,
      ...own,
      checked: chosen.has(choice.value),
      'aria-describedby': undefined,
    });
  });
  frame.linkErrorsTo(firstEnabled);
  return html`${drawn}`;
}
