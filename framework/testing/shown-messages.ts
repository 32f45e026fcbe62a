import type { Area } from './area.js';
import { isControl, nameOf } from './controls.js';
import { dateStartingAt } from './date-parts.js';
import { ancestors, attribute, descendants, type Element, tokens } from './dom.js';
import { isVisible, oneLine, visibleText } from './visible-text.js';

export function fieldErrors(area: Area): Record<string, string> {
  // A control that is drawn without its error has it in the summary alone.
  const summary = new Map<string, string[]>();
  for (const item of inside(area.tab.document.elements, 'form-errors', 'li')) {
    const id = linkedId(item);
    if (id !== undefined) summary.set(id, [...(summary.get(id) ?? []), textOf(item)]);
  }
  return byFieldName(area, (control, id) => description(area, control, `${id}-error`) ?? summary.get(id)?.join(' '));
}

export function fieldNotices(area: Area): Record<string, string> {
  return byFieldName(area, (control, id) => description(area, control, `${id}-notice`));
}

export function formErrors(area: Area): string[] {
  return inside(area.elements, 'form-errors', 'li')
    .filter((item) => linkedId(item) === undefined)
    .map(textOf);
}

export function notices(area: Area): string[] {
  return inside(area.elements, 'form-notices', 'p').map(textOf);
}

function byFieldName(area: Area, read: (control: Element, id: string) => string | undefined): Record<string, string> {
  const messages = new Map<string, string>();
  for (const control of area.elements.filter(isControl)) {
    const id = attribute(control, 'id');
    const name = dateStartingAt(control)?.name ?? nameOf(control);
    const message = id && name && !messages.has(name) && read(control, id);
    if (message) messages.set(name, message);
  }
  return Object.fromEntries(messages);
}

/** The text that describes a control, or the fieldset of its group, under this id or a numbered form of it. */
function description(area: Area, control: Element, id: string): string | undefined {
  const described = [control, ...ancestors(control).filter((element) => element.tagName === 'fieldset')];
  const found = described
    .flatMap((element) => tokens(element, 'aria-describedby'))
    .find((token) => token.replace(/-\d+$/, '') === id);
  const element = found === undefined ? undefined : area.tab.document.byId(found);
  return element && textOf(element);
}

function inside(elements: Element[], className: string, tagName: string): Element[] {
  return elements
    .filter((element) => tokens(element, 'class').includes(className))
    .flatMap((element) => descendants(element))
    .filter((element) => element.tagName === tagName && isVisible(element));
}

function linkedId(item: Element): string | undefined {
  const hrefs = descendants(item).map((element) => (element.tagName === 'a' ? attribute(element, 'href') : undefined));
  return hrefs.find((href) => href?.startsWith('#'))?.slice(1);
}

function textOf(element: Element): string {
  return oneLine(visibleText(element));
}
