import { markName } from '../../framework/binding/posted.js';
import type { FieldRecord } from '../../framework/form/field-record.js';
import type { Page } from '../../framework/page/page.js';
import type { FieldFrame } from './field-frame.js';
import { type Attributes, classAttribute, html, type Markup } from './markup.js';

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

/** The stored values that none of the options stands for. They become options too, or the next submit would drop them. */
export function unofferedChoices(
  field: FieldRecord,
  offered: readonly DrawnChoice[],
  chosen: ReadonlySet<string>,
): DrawnChoice[] {
  const { stored, type } = field;
  const isList = Array.isArray(stored) && type?.kind !== 'custom';
  if (!isList && offered.some(({ value }) => chosen.has(value))) return [];
  const texts = new Set(offered.map(({ value }) => value));
  return (isList ? stored : [stored]).flatMap((each) => {
    const value = field.format(each);
    if (value === '' || !chosen.has(value) || texts.has(value) || texts.has(value.trim())) return [];
    texts.add(value);
    return { value, label: field.optionLabel(each), isDisabled: false };
  });
}

/** A browser sends nothing for an unticked box, so a hidden marker says that it was on the page. */
export function shownMarker(frame: FieldFrame): Markup {
  return frame.companion(markName('shown', frame.field.name), '1');
}

/**
 * Notes what the controls for a list send, and gives their hidden inputs. A browser does not send a disabled choice, so
 * one that is chosen would be lost, though nobody could unchoose it.
 */
export function sendChoices(
  frame: FieldFrame,
  choices: readonly DrawnChoice[],
  chosen: ReadonlySet<string>,
  isOwn = false,
): Markup {
  const values = (isDisabled: boolean) =>
    choices.flatMap((choice) => (choice.isDisabled === isDisabled && chosen.has(choice.value) ? choice.value : []));
  const fixed = values(true);
  frame.sends({ texts: [...values(false), ...fixed], isShown: true, isOwn }, 'option');
  return html`${fixed.map((value) => frame.companion(frame.field.name, value))}${shownMarker(frame)}`;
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
