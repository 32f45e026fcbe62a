import { type ComponentChildren, h, type VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import { originOf } from '../framework/binding/row-origins.js';
import type { FieldRecord } from '../framework/form/field-record.js';
import { noteRows } from '../framework/page/drawn-lists.js';
import { SetupError } from '../framework/setup-error.js';
import { sideButtonAttributes } from './parts/buttons.js';
import type { NamedProps } from './parts/field-props.js';
import { attributes, classAttribute, element, hiddenInput, html, joinClasses, smallText } from './parts/markup.js';
import { type FormScope, useScope } from './parts/scope.js';

export interface RowsProps<Name extends string = string> extends NamedProps {
  name: Name;
  /** Draws one row's fields. `row` is the row's name, such as `profile.jobs[2]`. */
  children: (row: `${Name}[${number}]`, index: number) => ComponentChildren;
  /** A key or plain text. The messages `<name>.row` and `<name>.add` word a row's legend and the add button. */
  label?: string;
  hint?: string;
  /** How many empty rows a list with none starts with. Default: as many as its rules demand. */
  initial?: number;
  class?: string;
}

/**
 * A list's rows, with buttons to add and remove them that need no script.
 * @example <Rows name="profile.jobs">{(job) => <Text name={`${job}.company`} />}</Rows>
 */
export function Rows<const Name extends string>(props: RowsProps<Name>): VNode {
  const scope = useScope();
  const { form, theme } = scope;
  const { page } = form;
  const field = form.field(props);
  if (!form.targets.some(({ canRedraw }) => canRedraw) || field.type?.kind !== 'list') {
    throw new SetupError(
      `<Rows name="${props.name}"> needs a to.list field, in a form whose route has \`onError\` to draw it again with.`,
    );
  }
  form.rowLists.add(field.name);
  if (field.known) noteRows(form, field.known);
  const { minItems = 0, required } = field.constraints;
  const stored: unknown[] = Array.isArray(field.stored) ? field.stored : [];
  const fresh = () =>
    stored.length > 0
      ? stored.map(originOf)
      : Array<string>(Math.max(props.initial ?? 0, minItems, required ? 1 : 0)).fill('');
  const origins = field.rows ?? fresh();
  // Empty rows at the end are there to be filled in, and are dropped if nobody does.
  const firstSpare = field.rows ? origins.length : stored.findLastIndex((row) => (row ?? '') !== '') + 1;
  for (let index = firstSpare; index < origins.length; index++) form.controls.overruled.add(`${field.name}[${index}]`);

  const id = form.idsOf(field.name).claimControl();
  const notes = {
    hint: field.hint,
    error: form.showErrors(field, id, false).join(' '),
    notice: form.showNotices(field).join(' '),
  };
  const parts = (['hint', 'error', 'notice'] as const)
    .filter((part) => notes[part])
    .map((part) => ({ part, id: page.claimId(`${id}-${part}`) }));
  const own = {
    id: `fs-${id}`,
    class: joinClasses(
      joinClasses(theme.classes.rows, Boolean(notes.error) && theme.classes.fieldWithError),
      props.class,
    ),
    'aria-describedby': parts.map((each) => each.id).join(' ') || undefined,
  };
  const legend = html`<legend${classAttribute(theme.classes.label)}>${field.label}</legend>`;
  const top = html`<fieldset${attributes(own)}>${legend}${parts.map((each) => smallText(each.id, theme.classes[each.part], notes[each.part] ?? ''))}`;

  // The field's id belongs on a control, for the summary to link to: the add button, or else the first remove button.
  const canAdd = origins.length < (field.constraints.maxItems ?? Number.POSITIVE_INFINITY);
  const canRemove = origins.length > minItems;
  const rows = origins.map((origin, index) =>
    h(Row, {
      scope,
      field,
      index,
      origin,
      canRemove,
      draw: props.children as RowProps['draw'],
      id: !canAdd && index === 0 ? id : undefined,
    }),
  );
  return element`${top}${rows}${canAdd && h(AddButton, { scope, field, id })}${hiddenInput(markName('shown', field.name), '1')}</fieldset>`;
}

interface RowProps {
  scope: FormScope;
  field: FieldRecord;
  index: number;
  origin: string;
  canRemove: boolean;
  id: string | undefined;
  draw: (row: string, index: number) => ComponentChildren;
}

function Row({ scope, field, index, origin, canRemove, id, draw }: RowProps): VNode {
  const { locale } = scope.form.page;
  const name = `${field.name}[${index}]`;
  const legend = field.message('row', [index + 1]) ?? locale.text('form.rows.row', [field.label, index + 1]);
  const about = locale.text('form.rows.removeRow', [legend]);
  const remove =
    canRemove &&
    html`<button${sideButtonAttributes(scope, { id, name: markName('remove', name), 'aria-label': about })}>${locale.text('form.rows.remove')}</button>`;
  const top = html`<fieldset${attributes({ id: canRemove ? undefined : id, class: scope.theme.classes.row })}><legend>${legend}</legend>`;
  // The marker keeps a row that sends nothing else, and tells which stored row it stands for once others are gone.
  return element`${top}${draw(name, index)}${remove}${hiddenInput(markName('row', name), origin)}</fieldset>`;
}

/** It is drawn after the rows, so it takes the focus only if none of them has. */
function AddButton({ scope, field, id }: Pick<RowProps, 'scope' | 'field' | 'id'>): VNode {
  const text = field.message('add') ?? scope.form.page.locale.text('form.rows.add');
  const own = { id, name: markName('add', field.name), autofocus: scope.form.takeFocus(field) };
  return element`<button${sideButtonAttributes(scope, own)}>${text}</button>`;
}
