import type { VNode } from 'preact';
import { Unreadable } from '../framework/binding/converter.js';
import type { DayConverter } from '../framework/binding/converters/dates.js';
import { hasParts, type SentParts } from '../framework/binding/read-text.js';
import type { FieldRecord } from '../framework/form/field-record.js';
import { SetupError } from '../framework/setup-error.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { classAttribute, element, html } from './parts/markup.js';

export type DatePartsProps = InputProps<{
  value?: never;
  type?: never;
  /** `bday` lets a browser fill in the visitor's date of birth. */
  autocomplete?: 'bday' | 'off';
}>;

/**
 * One `to.date` as day, month and year, in the locale's order. It suits a day that people know by heart.
 * @example <DateParts name="person.born" autocomplete="bday" />
 */
export function DateParts({ autocomplete, ...props }: DatePartsProps): VNode {
  const frame = new FieldFrame(props);
  const { field, scope } = frame;
  const { page } = scope.form;
  const { dateParts = 'form-date-parts', datePart = 'form-date-part', choiceLabel } = scope.theme.classes;
  const type = field.scalar;
  if (!type || type !== field.type || !hasParts(type))
    throw new SetupError(`<DateParts name="${props.name}"> needs a to.date field.`);

  const texts = textsOf(field, type);
  const order = type.parts.order(field.notation);
  frame.sends({ texts: order.map((part) => texts[part]), parts: order }, 'parts');
  const inputs = order.map((part, index) => {
    const id = index === 0 ? frame.id : page.claimId(`${frame.id}-${part}`);
    const own = {
      id,
      name: `${field.name}.${part}`,
      type: 'text',
      inputmode: 'numeric',
      size: part === 'year' ? 4 : 2,
      required: field.constraints.required,
      autocomplete: autocomplete === 'bday' ? `bday-${part}` : autocomplete,
      'aria-describedby': undefined,
      'data-field': scope.isLive && field.name,
    };
    const label = html`<label for="${id}"${classAttribute(choiceLabel)}>${page.locale.text(`form.date.${part}`)}</label>`;
    return html`<div${classAttribute(datePart)}>${label}<input${frame.controlAttributes('control', texts[part], own)}></div>`;
  });
  return frame.wrap(element`${html`<div${classAttribute(dateParts)}>${inputs}</div>`}`, 'group');
}

function textsOf(field: FieldRecord, type: DayConverter): SentParts {
  const [text] = field.typed ?? [];
  if (text === undefined) return type.parts.split(field.stored, field.notation);
  const [day, month = '', year = ''] = field.mark('parts');
  if (day !== undefined) return { day, month, year };
  // The day came as one text, as from a link.
  const value = text.trim() === '' ? undefined : type.parse(text.trim(), field.notation);
  return value instanceof Unreadable ? { day: text, month, year } : type.parts.split(value, field.notation);
}
