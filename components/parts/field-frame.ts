import type { VNode } from 'preact';
import type { FieldRecord } from '../../framework/form/field-record.js';
import type { DrawnControls, Sent } from '../../framework/page/drawn-controls.js';
import { notePlace } from '../../framework/page/drawn-lists.js';
import { type FieldIds, frameIdOf, type Part } from '../../framework/page/field-ids.js';
import { remembered } from '../../framework/page/remembered.js';
import { drawField, type FieldParts } from '../themes/default-theme.js';
import type { FieldTemplateProps } from '../themes/theme.js';
import { type FieldProps, passedOn } from './field-props.js';
import {
  type Attributes,
  asElement,
  attribute,
  attributes,
  classAttribute,
  hiddenInput,
  html,
  joinClasses,
  type Markup,
  NOTHING,
  smallText,
} from './markup.js';
import { type FormScope, useScope } from './scope.js';
import { NOTHING_SENT, noteSent } from './sends.js';

type FrameProps = FieldProps & {
  'aria-describedby'?: unknown;
  disabled?: unknown;
  form?: unknown;
  hidden?: unknown;
  type?: unknown;
  className?: string;
};

/** A hint, an error or a notice. */
interface Note {
  readonly id: string;
  readonly text: string;
}

const AUTOFOCUS = attribute('autofocus', true);
const INVALID = attribute('aria-invalid', 'true');

/** A field that is being drawn: what its control needs, and the label, hint and messages that go round it. */
export class FieldFrame {
  readonly scope: FormScope = useScope();
  readonly field: FieldRecord;
  /** The id of the control, or of a group's first. */
  readonly id: string;
  /** The index of the item that the control holds, where a list is drawn as one control for each item. */
  readonly item: number | undefined;
  readonly errors: readonly string[];
  /** The controls of the form that this one belongs to. */
  readonly controls: DrawnControls;
  describedBy: string | undefined;
  readonly #props: FrameProps;
  readonly #hint: Note | undefined;
  readonly #error: Note | undefined;
  readonly #notice: Note | undefined;

  constructor(props: FrameProps, holdsOneValue = false) {
    const { form } = this.scope;
    const field = form.field(props);
    const ids = form.idsOf(field.name);
    if (props.label !== undefined) ids.label = field.label;
    this.#props = props;
    this.field = field;
    this.controls = form.controlsFor(props.form);
    notePlace(form, field, props.form);
    this.item = holdsOneValue && field.type?.kind === 'list' && !field.type.separator ? ids.controls : undefined;
    this.id = ids.claimControl(props.id);
    const takesFocus = !props.disabled && !props.hidden && props.type !== 'hidden';
    this.errors = form.showErrors(field, takesFocus ? this.id : undefined, this.item);

    this.describedBy = props['aria-describedby'] as string | undefined;
    this.#hint = this.#note(ids, 'hint', props.fieldOnly ? undefined : field.hint);
    this.#error = this.#note(ids, 'error', joinTexts(this.errors));
    this.#notice = this.#note(ids, 'notice', props.fieldOnly ? undefined : joinTexts(form.showNotices(field)));
  }

  /** Tells the form what the control sends if nobody touches it. */
  sends(sent: Sent, control: string): void {
    noteSent(this.controls, this.field, this.#props.disabled ? NOTHING_SENT : sent, control);
  }

  /** A hidden input that is sent whenever the control could be. */
  companion(name: string, value: string): Markup {
    return this.#props.disabled ? NOTHING : hiddenInput(name, value, this.#props.form);
  }

  /** Claims an id for an element that describes the control. */
  describeBy(wanted: string): string {
    const id = this.scope.form.page.claimId(wanted);
    this.describedBy = joinClasses(id, this.describedBy);
    return id;
  }

  /** Has the summary link to another of the field's controls than the first, or to none. */
  linkErrorsTo(id: string | undefined): void {
    const drawn = this.scope.form.page.drawnErrors.at(-1);
    if (drawn?.id === this.id) drawn.id = id;
  }

  /** The attributes of a control: the field's, then the tag's own with the app's laid over them, then its state. */
  controlAttributes(part: 'control' | 'select' | 'check', value: string | undefined, own: Attributes): Markup {
    const { scope, field } = this;
    const props = this.#props;
    const { classes } = scope.theme;
    const hasError = this.errors.length > 0;
    const names = idAndName(this.id, own.name === undefined ? field.name : undefined, own.id === undefined);
    const ofTheme = joinClasses(classes[part], hasError && classes.controlWithError);
    const styled = classAttribute(ofTheme, props.class ?? props.className);
    const focus = scope.form.takeFocus(field) && AUTOFOCUS;
    const described = 'aria-describedby' in own ? undefined : attribute('aria-describedby', this.describedBy);
    // The live check words its message with the label that this page shows, and never sends a secret.
    const live =
      scope.isLive &&
      attributes({
        'data-label': props.label !== undefined && field.label,
        'data-secret': field.valueType?.kind === 'secret',
      });
    // A group's `disabled={false}` must not enable an option that is disabled by itself.
    const passed = own.disabled ? { ...passedOn(props), disabled: true } : passedOn(props);
    return html`${names}${attribute('value', value)}${styled}${attributes(own, passed)}${focus}${hasError && INVALID}${described}${live}`;
  }

  /** Puts the control into the theme's field template. */
  wrap(control: Markup | VNode, kind: FieldTemplateProps['kind'] = 'control'): VNode {
    const { field, errors, scope } = this;
    const props = this.#props;
    if (props.fieldOnly) return asElement(control);
    const { classes, Field } = scope.theme;
    const states = joinClasses(
      errors.length > 0 && classes.fieldWithError,
      this.#notice !== undefined && classes.fieldWithNotice,
    );
    const parts: FieldParts = {
      kind,
      id: frameIdOf(this.id),
      class: joinClasses(joinClasses(classes.field, states), props.fieldClass),
      wrapperClass: joinClasses(classes.wrapper, props.wrapperClass),
      describedBy: this.describedBy,
      label: kind === 'checkbox' ? null : this.#label(kind === 'group'),
      control,
      hint: small(this.#hint, classes.hint, props.hintClass),
      error: small(this.#error, classes.error, props.errorClass),
      notice: small(this.#notice, classes.notice, props.noticeClass),
      field: { name: field.name, label: field.label, isRequired: field.constraints.required === true, errors },
    };
    return drawField(Field, parts);
  }

  #note(ids: FieldIds, part: Part, text: string | undefined): Note | undefined {
    if (!text) return undefined;
    // A bare control points at the `FieldError` that the app draws.
    const id = this.#props.fieldOnly ? ids.errorId : ids.claimPart(part, this.id);
    this.describedBy = joinClasses(this.describedBy, id);
    return { id, text };
  }

  #label(isLegend: boolean): Markup {
    const classes = joinClasses(this.scope.theme.classes.label, this.#props.labelClass);
    const { label } = this.field;
    return isLegend ? html`<legend${classAttribute(classes)}>${label}</legend>` : labelFor(this.id, classes, label);
  }
}

const idAndName = remembered(
  (id: string, name: string | undefined, hasId: boolean) =>
    html`${hasId && attribute('id', id)}${attribute('name', name)}`,
);

const labelFor = remembered(
  (id: string, classes: string | undefined, text: string) =>
    html`<label for="${id}"${classAttribute(classes)}>${text}</label>`,
);

const small = (note: Note | undefined, ofTheme: string, own: string | undefined) =>
  note ? smallText(note.id, joinClasses(ofTheme, own), note.text) : null;

const joinTexts = (texts: readonly string[]) => (texts.length > 1 ? texts.join(' ') : texts[0]);
