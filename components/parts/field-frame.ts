import { h, type VNode } from 'preact';
import type { Part } from '../../framework/page/field-ids.js';
import { FieldState } from '../../framework/page/field-state.js';
import { defaultTheme } from '../themes/default-theme.js';
import type { FieldTemplateProps } from '../themes/theme.js';
import { type FieldProps, passedOn } from './field-props.js';
import { type Attributes, attribute, attributes, escapeHtml, joinClasses, rawHtml } from './markup.js';
import { type FormScope, useScope } from './scope.js';
import { fillStencil } from './stencils.js';

type FrameProps = FieldProps & {
  'aria-describedby'?: unknown;
  disabled?: unknown;
  hidden?: unknown;
  type?: unknown;
  className?: string;
};

/** A hint, an error or a notice. */
interface Note {
  readonly id: string;
  readonly text: string;
}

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
  readonly #props: FrameProps;
  readonly #hint: Note | undefined;
  readonly #error: Note | undefined;
  readonly #notice: Note | undefined;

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
    this.#hint = this.#note('hint', props.fieldOnly ? undefined : field.hint);
    this.#error = this.#note('error', joinTexts(this.errors));
    this.#notice = this.#note('notice', props.fieldOnly ? undefined : joinTexts(field.notices));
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
      attribute(
        'class',
        joinClasses(
          joinClasses(classes[part], hasError && classes.controlWithError),
          this.#props.class ?? this.#props.className,
        ),
      ) +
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
  wrap(control: VNode, kind: FieldTemplateProps['kind'] = 'control', errorText = this.#error?.text): VNode {
    const { field, errors, scope } = this;
    const props = this.#props;
    if (props.fieldOnly) return control;
    const { classes, Field } = scope.theme;
    const states = joinClasses(
      errors.length > 0 && classes.fieldWithError,
      this.#notice !== undefined && classes.fieldWithNotice,
    );
    return h(Field, {
      kind,
      id: `fs-${this.id}`,
      class: joinClasses(joinClasses(classes.field, states), props.fieldClass),
      wrapperClass: joinClasses(classes.wrapper, props.wrapperClass),
      describedBy: this.describedBy,
      label: kind === 'checkbox' ? null : rawHtml(this.#label(kind === 'group')),
      control,
      hint: small(this.#hint?.id, joinClasses(classes.hint, props.hintClass), this.#hint?.text),
      error: small(this.#error?.id, joinClasses(classes.error, props.errorClass), errorText),
      notice: small(this.#notice?.id, joinClasses(classes.notice, props.noticeClass), this.#notice?.text),
      field: { name: field.name, label: field.label, isRequired: field.constraints.required === true, errors },
    }) as VNode;
  }

  /**
   * As `wrap`, for a control whose markup follows from its props, its field and `type`, apart from its value.
   * Where the rest of the field is as fixed, it is drawn from a stencil.
   */
  wrapFixed(type: string, value: string | undefined, control: (value: string | undefined) => VNode): VNode {
    const facts = this.#facts(type, value === undefined);
    if (!facts) return this.wrap(control(value));
    const draw = (shown: string | undefined, error: string | undefined) => this.wrap(control(shown), 'control', error);
    return rawHtml(fillStencil(this.field.constraints, facts, value, this.#error?.text, draw));
  }

  #facts(type: string, isValueless: boolean): unknown[] | undefined {
    const { field, scope } = this;
    const { theme, form } = scope;
    // An app's own template may draw anything, and a row's name and id are too many to remember.
    if (theme.Field !== defaultTheme.Field || !field.isFixed || this.#props.fieldOnly) return undefined;
    if (this.#notice || form.page.focus !== undefined) return undefined;
    const facts: unknown[] = [
      field.label,
      this.#error?.id,
      theme,
      this.id,
      type,
      isValueless,
      this.#hint?.id,
      this.#hint?.text,
      scope.isLive,
      scope.browserValidation,
    ];
    for (const name in this.#props) {
      const value = this.#props[name as keyof FieldProps];
      if (name === 'name' || name === 'beans' || name === 'value') continue;
      if (typeof value === 'object' || typeof value === 'function') return undefined;
      facts.push(name, value);
    }
    return facts;
  }

  #note(part: Part, text: string | undefined): Note | undefined {
    if (!text) return undefined;
    const { ids } = this.field;
    // A bare control points at the `FieldError` that the app draws.
    const id = this.#props.fieldOnly ? ids.errorId : ids.claimPart(part, this.id);
    this.describedBy = joinClasses(this.describedBy, id);
    return { id, text };
  }

  #label(isLegend: boolean): string {
    const classes = attribute('class', joinClasses(this.scope.theme.classes.label, this.#props.labelClass));
    const text = escapeHtml(this.field.label);
    return isLegend
      ? `<legend${classes}>${text}</legend>`
      : `<label${attribute('for', this.id)}${classes}>${text}</label>`;
  }
}

const small = (id: string | undefined, classes: string | undefined, text = '') =>
  id ? rawHtml(smallText(id, classes, text)) : null;

const joinTexts = (texts: readonly string[]) => (texts.length > 1 ? texts.join(' ') : texts[0]);

export function smallText(id: string, classes: string | undefined, text: string): string {
  return `<small${attribute('id', id)}${attribute('class', classes)}>${escapeHtml(text)}</small>`;
}
