import { h, type VNode } from 'preact';
import { remembered } from '../../framework/page/remembered.js';
import { asElement, attribute, attributes, element, html, type Markup } from '../parts/markup.js';
import type { FieldTemplateProps, Theme } from './theme.js';

const SLOTS = ['label', 'control', 'hint', 'error', 'notice'] as const;
type Slot = (typeof SLOTS)[number];

/** A template's props, with parts that may still be markup. */
export type FieldParts = Omit<FieldTemplateProps, Slot> & Record<Slot, Markup | VNode | null>;

/** An app's template gets its parts as JSX. formbean's own can join markup, and is spared an element for each part. */
export function drawField(template: Theme['Field'], parts: FieldParts): VNode {
  if (template === Field) return Field(parts);
  const [label, control, hint, error, notice] = SLOTS.map((slot) => parts[slot] && asElement(parts[slot]));
  return h(template, { ...parts, label, control, hint, error, notice }) as VNode;
}

function Field({
  kind,
  id,
  class: classes,
  wrapperClass,
  describedBy,
  label,
  control,
  hint,
  error,
  notice,
}: FieldTemplateProps | FieldParts): VNode {
  // A fieldset round one control is there for style sheets alone, and must not be announced as a group.
  const opening = fieldset(
    id,
    classes,
    kind === 'group' ? undefined : 'none',
    kind === 'group' ? describedBy : undefined,
  );
  return element`${opening}${label}<div${attribute('class', wrapperClass)}>${control}${hint}${error}${notice}</div></fieldset>`;
}

const fieldset = remembered(
  (id: string, classes: string | undefined, role: string | undefined, describedBy: string | undefined) =>
    html`<fieldset${attributes({ id, class: classes, role, 'aria-describedby': describedBy })}>`,
);

/** geeMVC's ids and classes, with a small style sheet. */
export const defaultTheme: Theme = {
  Field,
  usesDefaultStyles: true,
  classes: {
    form: '',
    field: 'form-field',
    fieldWithError: 'has-error',
    fieldWithNotice: 'has-notice',
    label: '',
    wrapper: '',
    control: 'form-el',
    select: 'form-el',
    check: 'form-el',
    choice: 'form-choice',
    choiceLabel: '',
    controlWithError: '',
    hint: 'hint',
    error: 'error',
    notice: 'notice',
    button: 'form-button',
    sideButton: 'form-button secondary',
    errors: 'form-errors',
    errorsHeading: '',
    errorsLink: '',
    notices: 'form-notices',
    rows: 'form-rows',
    row: 'form-row',
    affixed: 'form-affixed',
    affix: 'form-affix',
    dateParts: 'form-date-parts',
    datePart: 'form-date-part',
  },
};
