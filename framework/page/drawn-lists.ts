import { markName } from '../binding/posted.js';
import { storedOrigins } from '../binding/row-origins.js';
import type { FieldRecord } from '../form/field-record.js';
import { findField, type KnownField } from '../form/form-target.js';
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
      form.controlsFor(formId).places.add(name);
    else noteRows(form, list);
  }
}
