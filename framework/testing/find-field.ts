import { type Area, describe } from './area.js';
import { groupOf, isButton, isCheckable, isControl, type Kind, kindOf, nameOf } from './controls.js';
import { dateStartingAt } from './date-parts.js';
import { closest, descendants, type Element } from './dom.js';
import { type Candidate, pickOne } from './pick-one.js';
import { isVisible } from './visible-text.js';

/** One control, or a group of radio buttons or of checkboxes. */
export interface Field extends Candidate {
  kind: Kind;
  /** The control, or the first of a group. */
  element: Element;
  group?: Element[];
  /** The inputs for the year, month and day, where the field is a whole date. */
  parts?: Element[];
}

/** Finds a field by label, legend, name or id. Of namesakes, a visible one that `suits` the action wins. */
export function findField(area: Area, query: string, suits: (field: Field) => boolean = () => true): Field {
  const prefer = (field: Field) => suits(field) && isVisible(field.element);
  return pickOne(query, fieldsOf(area), { noun: 'field', place: area.place, prefer });
}

// The markup never changes, so a long form is searched through once and not for every fill().
const knownFields = new WeakMap<Area, Field[]>();

function fieldsOf(area: Area): Field[] {
  const fields = knownFields.get(area) ?? listFields(area);
  knownFields.set(area, fields);
  return fields;
}

function listFields(area: Area): Field[] {
  const controls = new Set(area.elements.filter(isField));
  const grouped = new Set<Element>();
  return [...controls].flatMap((control): Field[] => {
    const single = (keys: string[]) => ({ ...describe(area, control, keys), kind: kindOf(control) });
    if (grouped.has(control)) return [single(['id'])];
    if (!isCheckable(control)) return [...wholeDate(area, control), single(['name', 'id'])];

    const group = groupOf(area.tab.document, control).filter((member) => controls.has(member));
    const fieldset = fieldsetOfGroup(area, control, group);
    if (group.length === 1 && !fieldset && kindOf(control) === 'checkbox') return [single(['name', 'id'])];

    for (const member of group) grouped.add(member);
    const { labels = [], legend } = fieldset ? describe(area, fieldset, []) : {};
    return [
      { labels, legend, keys: [nameOf(control)], kind: kindOf(control), element: control, group },
      single(['id']),
    ];
  });
}

function wholeDate(area: Area, control: Element): Field[] {
  const date = dateStartingAt(control);
  if (!date) return [];
  return [
    { ...describe(area, date.fieldset, []), keys: [date.name], kind: 'text', element: control, parts: date.parts },
  ];
}

function isField(element: Element): boolean {
  return isControl(element) && !isButton(element);
}

/** A legend names a group only if its fieldset holds no other field: else it names a row or a part of the form. */
function fieldsetOfGroup(area: Area, first: Element, group: Element[]): Element | undefined {
  const fieldset = closest(first, 'fieldset');
  if (!fieldset || area.labelsOf(fieldset).length === 0) return undefined;
  const fields = descendants(fieldset).filter((element) => isField(element) && isVisible(element));
  return fields.every((field) => group.includes(field)) ? fieldset : undefined;
}
