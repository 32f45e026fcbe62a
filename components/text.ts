import type { VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import type { FieldRecord } from '../framework/form/field-record.js';
import { sanitiseValue } from '../framework/page/sanitise-value.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { type Attributes, classAttribute, hiddenInput, html } from './parts/markup.js';
import { hidesBadInput, textInput } from './parts/text-input.js';
import { demandsText, inputRules } from './parts/text-rules.js';

export type TextProps = InputProps<{
  /** Shown while the field has no value of its own. */
  value?: string | number | bigint | Date | null | undefined;
  type?: string | undefined;
  /** The id of a `datalist`. */
  list?: string | undefined;
  /** A key or plain text that stands before the input. Default: the unit of a `to.money` or `to.percent`. */
  prefix?: string | undefined;
  /** The same after it. An empty text takes the default away. */
  suffix?: string | undefined;
}>;

/**
 * A one-line input that fits its field: a date gets the browser's picker, a number the right keyboard.
 * @example <Text name="account.email" autocomplete="email" />
 */
export function Text(props: TextProps): VNode {
  return textField(props, props.type);
}

export function textField(props: TextProps, wantedType: string | undefined): VNode {
  const frame = new FieldFrame(props, true);
  const { field } = frame;
  const input = textInput(frame, wantedType, props.value);
  const { type, isNeutral, as } = input;
  // A blank keeps an entity's secret, and a password manager must not fill in the visitor's own in its place.
  const isStoredSecret = type === 'password' && field.isOfEntity;
  const own = {
    type,
    inputmode: inputMode(field, type),
    // In right-to-left text, a minus sign would be drawn after its number.
    dir: field.scalar?.inputMode !== undefined && frame.scope.form.page.locale.dir === 'rtl' && 'ltr',
    required: demandsText(frame) && !(isStoredSecret && field.stored),
    autocomplete: isStoredSecret && 'new-password',
  };
  Object.assign(own, inputRules(frame, input));

  let { value } = input;
  if (value !== undefined) {
    const sent = sanitiseValue(type, value, (name) => attributeOf(props, own, name));
    // Browsers round a slider and shorten a date-time a little differently, so each is given what it would end up with.
    if ((type === 'range' || type === 'datetime-local') && value !== '') value = sent;
    const atFirst = field.isUnset && (props.value ?? '') !== '';
    const isValue = atFirst && typeof props.value === 'number' && field.type?.kind === 'number';
    frame.sends(
      { texts: [sent], isNeutral, as, value: isValue ? props.value : input.whole, isOwn: atFirst && !isValue },
      type,
    );
    if (hidesBadInput(type)) frame.controls.hasPicker = true;
  }

  const units = field.scalar?.affixes?.(field.notation);
  const prefix = affix(frame, 'prefix', props.prefix, units?.prefix);
  const suffix = affix(frame, 'suffix', props.suffix, units?.suffix);
  const control = html`<input${frame.controlAttributes('control', value, own)}>`;
  const marker = isNeutral && hiddenInput(markName('neutral', field.name), '1', props.form);
  if (!prefix && !suffix) return frame.wrap(marker ? html`${control}${marker}` : control);
  const { affixed = 'form-affixed' } = frame.scope.theme.classes;
  return frame.wrap(html`<div${classAttribute(affixed)}>${prefix}${control}${suffix}</div>${marker}`);
}

function attributeOf(props: object, own: Attributes, name: string): string | undefined {
  const value = name === 'value' ? undefined : ((props as Attributes)[name] ?? own[name]);
  return value === undefined || value === false ? undefined : String(value);
}

/** A unit is part of what a screen reader says of its input. */
function affix(frame: FieldFrame, side: string, given: string | undefined, unit: string | undefined) {
  const { form, theme } = frame.scope;
  const text = given === undefined ? unit : form.page.locale.text(given);
  if (!text) return undefined;
  const id = frame.describeBy(`${frame.id}-${side}`);
  return html`<span id="${id}"${classAttribute(theme.classes.affix ?? 'form-affix')}>${text}</span>`;
}

/** A phone's number pads have no minus sign and no list separator, so they are left out where one is needed. */
function inputMode({ type, scalar, constraints }: FieldRecord, inputType: string): string | undefined {
  const { min, max } = constraints;
  if (Number(min) < 0 || Number(max) < 0 || (type?.kind === 'list' && type.separator)) return undefined;
  // An address that is drawn as plain text keeps its keyboard.
  return scalar?.inputMode ?? (inputType === 'text' ? (scalar?.inputType ?? constraints.inputType) : undefined);
}
