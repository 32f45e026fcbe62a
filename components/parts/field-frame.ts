import type { VNode } from 'preact';
import type { Part } from '../../framework/page/field-ids.js';
import { FieldState } from '../../framework/page/field-state.js';
import type { FieldTemplateProps } from '../themes/theme.js';
import { type FieldProps, passedOn } from './field-props.js';
import { type Attributes, attribute, attributes, escapeHtml, joinClasses, rawHtml } from './markup.js';
import { type FormScope, useScope } from './scope.js';

type FrameProps = FieldProps & { 'aria-describedby'?: unknown; disabled?: unknown; hidden?: unknown; type?: unknown };

/** A field that is being drawn: what its control needs, and the label, hint and messages that go round it. */
export class FieldFrame {
  readonly scope: FormScope = useScope();
  readonly field: FieldState;
  /** The id of the control, or of a group's first. */
  readonly id: string;
  /** The index of the item that the control holds, where a list is drawn as one control for each item. */
  readonly item: number | undefined;
  readonly errors: readonly string[];
  describedBy: string | undefined;
  readonly #props: FieldProps;
  readonly #hint: VNode | null;
  readonly #error: VNode | null;
  readonly #notice: VNode | null;

  constructor(props: FrameProps, holdsOneValue = false) {
    const field = new FieldState(this.scope.form, props);
    field.shareLabel();
    this.#props = props;
    this.field = field;
    this.item = holdsOneValue && field.type?.kind === 'list' && !field.type.separator ? field.ids.controls : undefined;
    this.id = field.claimControlId();
    const takesFocus = !props.disabled && !props.hidden && props.type !== 'hidden';
    this.errors = field.showErrors(takesFocus ? this.id : undefined, this.item);

    this.describedBy = props['aria-describedby'] as string | undefined;
    this.#hint = this.#part('hint', props.fieldOnly ? undefined : field.hint, props.hintClass);
    this.#error = this.#part('error', joinTexts(this.errors), props.errorClass);
    this.#notice = this.#part('notice', props.fieldOnly ? undefined : joinTexts(field.notices), props.noticeClass);
  }

  /** Has the summary link to another of the field's controls than the first, or to none. */
  linkErrorsTo(id: string | undefined): void {
    const drawn = this.scope.form.page.drawnErrors.at(-1);
    if (drawn?.id === this.id) drawn.id = id;
  }

  /** The attributes of a control: the field's, then the tag's own with the app's laid over them, then its state. */
  controlAttributes(part: 'control' | 'select' | 'check', value: string | undefined, own: Attributes): string {
    const { scope, field } = this;
    const { classes } = scope.theme;
    const hasError = this.errors.length > 0;
    let html =
      (own.id === undefined ? attribute('id', this.id) : '') +
      attribute('name', field.name) +
      attribute('value', value) +
      attribute('class', joinClasses(joinClasses(classes[part], hasError && classes.controlWithError), this.#props.class)) +
      attributes(own, passedOn(this.#props));
    if (field.takeFocus()) html += ' autofocus';
    if (hasError) html += ' aria-invalid="true"';
    if (this.describedBy && !('aria-describedby' in own)) html += attribute('aria-describedby', this.describedBy);
    // The live check words its message with the label that this page shows, and never sends a secret.
    if (scope.isLive && this.#props.label !== undefined) html += attribute('data-label', field.label);
    if (scope.isLive && field.valueType?.kind === 'secret') html += ' data-secret';
    return html;
  }

  /** Puts the control into the theme's field template. */
  wrap(control: VNode, kind: FieldTemplateProps['kind'] = 'control'): VNode {
    const { field, errors, scope } = this;
    const props = this.#props;
    if (props.fieldOnly) return control;
    const { classes, Field } = scope.theme;
    const states = joinClasses(
      errors.length > 0 && classes.fieldWithError,
      this.#notice !== null && classes.fieldWithNotice,
    );
    // Called as a function, the template costs no component of its own.
    return Field({
      kind,
      id: `fs-${this.id}`,
      class: joinClasses(joinClasses(classes.field, states), props.fieldClass),
      wrapperClass: joinClasses(classes.wrapper, props.wrapperClass),
      describedBy: this.describedBy,
      label: kind === 'checkbox' ? null : rawHtml(this.#label(kind === 'group')),
      control,
      hint: this.#hint,
      error: this.#error,
      notice: this.#notice,
      field: { name: field.name, label: field.label, isRequired: field.constraints.required === true, errors },
    }) as VNode;
  }

  #part(part: Part, text: string | undefined, ownClass: string | undefined): VNode | null {
    if (!text) return null;
    const { ids } = this.field;
    // A bare control points at the `FieldError` that the app draws.
    const id = this.#props.fieldOnly ? ids.errorId : ids.claimPart(part, this.id);
    this.describedBy = joinClasses(this.describedBy, id);
    return rawHtml(smallText(id, joinClasses(this.scope.theme.classes[part], ownClass), text));
  }

  #label(isLegend: boolean): string {
    const classes = attribute('class', joinClasses(this.scope.theme.classes.label, this.#props.labelClass));
    const text = escapeHtml(this.field.label);
    return isLegend
      ? `<legend${classes}>${text}</legend>`
      : `<label${attribute('for', this.id)}${classes}>${text}</label>`;
  }
}

const joinTexts = (texts: readonly string[]) => (texts.length > 1 ? texts.join(' ') : texts[0]);

export function smallText(id: string, classes: string | undefined, text: string): string {
  return `<small${attribute('id', id)}${attribute('class', classes)}>${escapeHtml(text)}</small>`;
}
