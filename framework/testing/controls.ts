import {
  ancestors,
  attribute,
  closest,
  type Document,
  descendants,
  type Element,
  hasAttribute,
  legendOf,
  textContent,
} from './dom.js';

/** Controls of one kind are worked, and submitted, in the same way. */
export type Kind = 'text' | 'hidden' | 'checkbox' | 'radio' | 'select' | 'file' | 'submit' | 'button';

const KINDS = new Map<string, Kind>([
  ['hidden', 'hidden'],
  ['checkbox', 'checkbox'],
  ['radio', 'radio'],
  ['file', 'file'],
  ['submit', 'submit'],
  ['image', 'submit'],
  ['reset', 'button'],
  ['button', 'button'],
]);

export function isControl(element: Element): boolean {
  return ['input', 'select', 'textarea', 'button'].includes(element.tagName);
}

/** An input's type, and for any other control its tag name. */
export function typeOf(control: Element): string {
  return control.tagName === 'input' ? (attribute(control, 'type')?.toLowerCase() ?? 'text') : control.tagName;
}

export function kindOf(control: Element): Kind {
  if (control.tagName === 'select') return 'select';
  if (control.tagName === 'button') {
    return /^(button|reset)$/i.test(attribute(control, 'type') ?? '') ? 'button' : 'submit';
  }
  return KINDS.get(typeOf(control)) ?? 'text';
}

export function isButton(control: Element): boolean {
  return kindOf(control) === 'submit' || kindOf(control) === 'button';
}

export function isCheckable(control: Element): boolean {
  return kindOf(control) === 'checkbox' || kindOf(control) === 'radio';
}

export function nameOf(control: Element): string {
  return attribute(control, 'name') ?? '';
}

export function isDisabled(element: Element): boolean {
  if (hasAttribute(element, 'disabled')) return true;
  if (element.tagName === 'option') {
    const group = closest(element, 'optgroup');
    return group !== undefined && hasAttribute(group, 'disabled');
  }
  const around = ancestors(element);
  return around.some((fieldset) => {
    if (fieldset.tagName !== 'fieldset' || !hasAttribute(fieldset, 'disabled')) return false;
    // A disabled fieldset spares its first legend, where the switch that enables it usually stands.
    const legend = legendOf(fieldset);
    return !legend || !around.includes(legend);
  });
}

export function formOf(document: Document, control: Element): Element | undefined {
  const id = attribute(control, 'form');
  if (id === undefined) return closest(control, 'form');
  const form = document.byId(id);
  return form?.tagName === 'form' ? form : undefined;
}

export function controlsOf(document: Document, form: Element): Element[] {
  return document.elements.filter((element) => isControl(element) && formOf(document, element) === form);
}

/** The radio buttons, or the checkboxes, that share this one's name and form. */
export function groupOf(document: Document, control: Element): Element[] {
  const name = nameOf(control);
  if (!name) return [control];
  const form = formOf(document, control);
  return document.elements.filter(
    (other) => nameOf(other) === name && typeOf(other) === typeOf(control) && formOf(document, other) === form,
  );
}

export function optionsOf(select: Element): Element[] {
  return descendants(select).filter((element) => element.tagName === 'option');
}

/** What an option, a checkbox or a radio button sends when it is chosen. */
export function choiceValue(choice: Element): string {
  const value = attribute(choice, 'value');
  if (value !== undefined) return value;
  if (choice.tagName !== 'option') return 'on';
  return (textContent(choice).match(/[^\t\n\f\r ]+/g) ?? []).join(' ');
}
