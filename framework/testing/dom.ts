import { type DefaultTreeAdapterTypes, parse } from 'parse5';

export type Element = DefaultTreeAdapterTypes.Element;
export type Node = DefaultTreeAdapterTypes.ChildNode;

/** A parsed page, with its elements in tree order. */
export interface Document {
  root: Element;
  elements: Element[];
  byId(id: string): Element | undefined;
}

export function parseDocument(html: string): Document {
  // No script runs here, so what stands in <noscript> is part of the page.
  // The parser supplies an <html> element whatever the input.
  const root = parse(html, { scriptingEnabled: false }).childNodes.find(isElement) as Element;
  const elements = descendants(root);
  const ids = new Map(elements.toReversed().map((element) => [attribute(element, 'id'), element]));
  return { root, elements, byId: (id) => ids.get(id) };
}

export function isElement(node: DefaultTreeAdapterTypes.Node): node is Element {
  return 'tagName' in node;
}

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

export function hasAttribute(element: Element, name: string): boolean {
  return attribute(element, name) !== undefined;
}

/** The words of an attribute such as `class` or `aria-describedby`. */
export function tokens(element: Element, name: string): string[] {
  return attribute(element, name)?.match(/\S+/g) ?? [];
}

export function descendants(element: Element, found: Element[] = []): Element[] {
  for (const child of element.childNodes) {
    if (!isElement(child)) continue;
    found.push(child);
    descendants(child, found);
  }
  return found;
}

/** The elements around this one, nearest first. */
export function ancestors(element: Element): Element[] {
  const found: Element[] = [];
  for (let parent = element.parentNode; parent && isElement(parent); parent = parent.parentNode) found.push(parent);
  return found;
}

export function closest(element: Element, tagName: string): Element | undefined {
  return ancestors(element).find((ancestor) => ancestor.tagName === tagName);
}

export function legendOf(fieldset: Element): Element | undefined {
  return fieldset.childNodes.filter(isElement).find((child) => child.tagName === 'legend');
}

/** All the text inside a node, exactly as written. */
export function textContent(node: Node): string {
  if (isElement(node)) return node.childNodes.map(textContent).join('');
  return 'value' in node ? node.value : '';
}
