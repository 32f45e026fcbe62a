import { formOf, isButton, isControl } from './controls.js';
import { ancestors, attribute, descendants, type Element, hasAttribute } from './dom.js';
import type { Labeller } from './labels.js';
import { type Candidate, pickOne } from './pick-one.js';
import type { Tab } from './submission.js';
import { isVisible } from './visible-text.js';

/** The part of a page in which a search runs. */
export interface Area {
  tab: Tab;
  root: Element;
  elements: Element[];
  labelsOf: Labeller;
  /** For messages, such as `in 'Job 2' on /cv`. */
  place: string;
}

export function describe(area: Area, element: Element, keyAttributes: string[]): Candidate & { element: Element } {
  const labels = area.labelsOf(element);
  const keys = keyAttributes.flatMap((name) => attribute(element, name) || []);
  const legends = ancestors(element).flatMap((outer) => (outer.tagName === 'fieldset' ? area.labelsOf(outer) : []));
  return { element, labels, keys, legend: legends[0] };
}

export function narrow(area: Area, query: string): Area {
  const candidates = area.elements
    .filter((element) => element.tagName === 'form' || element.tagName === 'fieldset')
    .map((element) => describe(area, element, ['id', 'name', 'action']))
    // Each field has a fieldset of its own for layout, which nobody would look for.
    .filter(({ element, labels }) => element.tagName === 'form' || labels.length > 0);
  const root = pickOne(query, candidates, { noun: 'section', place: area.place }).element;

  const { document } = area.tab;
  const inside = new Set(descendants(root));
  const elements = document.elements.filter(
    (element) => inside.has(element) || (isControl(element) && formOf(document, element) === root),
  );
  return { ...area, root, elements, place: `in '${query}' ${area.place}` };
}

export function findButton(area: Area, query: string): Element {
  const candidates = area.elements
    .filter((element) => isControl(element) && isButton(element) && isVisible(element))
    .map((button) => describe(area, button, ['name', 'id']));
  return pickOne(query, candidates, { noun: 'button', place: area.place }).element;
}

/** Gives the link's `href`. */
export function findLink(area: Area, query: string): string {
  const links = area.elements
    .filter((element) => element.tagName === 'a' && hasAttribute(element, 'href') && isVisible(element))
    .map((link) => describe(area, link, ['href']));
  // The same link in the header and in the footer leaves no doubt about where to go.
  const byHref = new Map<string, Candidate>();
  for (const { labels, keys } of links) {
    const href = keys[0] ?? '';
    byHref.set(href, { labels: [...new Set([...(byHref.get(href)?.labels ?? []), ...labels])], keys: [href] });
  }
  const search = { noun: 'link', place: area.place, advice: 'Give its href instead.' };
  return pickOne(query, [...byHref.values()], search).keys[0] ?? '';
}
