import { expect } from 'vitest';
import { parsePage } from './html.js';

function structureOf(nodes) {
  return nodes.flatMap((node) => {
    if (node.type === 'text') return node.data.trim() || [];
    const attributes = { ...node.attribs };
    if (attributes.class) attributes.class = attributes.class.split(' ').sort().join(' ');
    return { tag: node.name ?? node.type, attributes, children: structureOf(node.children ?? []) };
  });
}

/** Holds elements to some markup, whatever the order of attributes and classes and the space between tags. */
export function expectMarkup(elements, html) {
  expect(structureOf(elements.toArray())).toEqual(structureOf(parsePage(`<body>${html}`)('body').contents().toArray()));
}

/** One attribute of each element. */
export function attributeOfEach(elements, name) {
  return elements.toArray().map(({ attribs }) => attribs[name]);
}

/** The text of each element. */
export function textOfEach($, selector) {
  return $(selector)
    .toArray()
    .map((element) => $(element).text());
}
