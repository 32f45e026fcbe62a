import { markName } from '../binding/posted.js';
import { storedOrigins } from '../binding/row-origins.js';
import type { FieldRecord } from '../form/field-record.js';
import { findField, type KnownField } from '../form/form-target.js';
import type { DrawnControls } from './drawn-controls.js';
import type { DrawnForm } from './drawn-form.js';

/** Notes which stored rows a list is drawn from, so that the submit can tell whether they have changed since. */
export function noteRows(form: DrawnForm, list: KnownField): void {
  const { controls, bound, beans, page } = form;
  // Whether a handler that has succeeded has also stored the list is not known.
  if (controls.lists.has(list.name) || (form.isSent && page.input.isAfterSuccess)) return;
  const carried = bound.marks.get(markName('drawnRows', list.name));
  const origins = carried ?? (form.isStored(list) && storedOrigins(beans.of(list.name, list)));
  if (origins) controls.lists.set(list.name, origins);
}

/** Notes the lists that a control lies in, outside `<Rows>`. An item of plain values has a fixed index there. */
export function notePlace(form: DrawnForm, { name, known }: FieldRecord, formId: unknown): void {
  for (let open = name.indexOf('['); known && open > 0; open = name.indexOf('[', open + 1)) {
    const listName = name.slice(0, open);
    const list = form.rowLists.has(listName) ? undefined : findField([known.target], listName);
    if (list?.node.type.kind !== 'list') continue;
    if (list.node.item === known.node && !known.node.item && /^\[\d+\]$/.test(name.slice(open)))
      noteItem(form, form.controlsFor(formId), list, name);
    else noteRows(form, list);
  }
}

/** The blanks of a list that is stored as null or undefined must not make an empty one. */
function noteItem(form: DrawnForm, controls: DrawnControls, list: KnownField, name: string): void {
  controls.places.add(name);
  if (controls.missingLists.has(list.name)) return;
  const stored = form.beans.of(list.name, list);
  const isMissing = (stored ?? null) === null && form.isStored(list);
  const [carried = isMissing && JSON.stringify(form.page.input.codec.encode(stored))] =
    form.bound.marks.get(markName('untouched', list.name)) ?? [];
  if (carried) controls.missingLists.set(list.name, { carried, texts: [] });
}
