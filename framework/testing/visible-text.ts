import { ancestors, attribute, type Element, hasAttribute, isElement, type Node } from './dom.js';

const NEVER_DRAWN = new Set(['head', 'script', 'style', 'template', 'datalist']);
const BLOCKS = new Set(
  `address article aside blockquote br button caption dd details dialog div dl dt fieldset figcaption figure footer form
   h1 h2 h3 h4 h5 h6 header hr legend li main nav ol option p pre section summary table tr ul`.split(/\s+/),
);
const SET_APART = new Set(['td', 'th', 'input', 'select', 'textarea']);

function hidesItself(element: Element): boolean {
  return (
    NEVER_DRAWN.has(element.tagName) ||
    hasAttribute(element, 'hidden') ||
    (element.tagName === 'input' && attribute(element, 'type')?.toLowerCase() === 'hidden') ||
    (element.tagName === 'dialog' && !hasAttribute(element, 'open')) ||
    /(^|;)\s*display\s*:\s*none/i.test(attribute(element, 'style') ?? '')
  );
}

/** Judges by the markup alone, since no style sheet is loaded. */
export function isVisible(element: Element): boolean {
  return !hidesItself(element) && !ancestors(element).some(hidesItself);
}

/** Makes one space of each run of white space. A no-break space counts, since a test types a plain one. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The text that a person sees, one line for each block. */
export function visibleText(element: Element): string {
  return draw(element).split('\n').map(oneLine).filter(Boolean).join('\n');
}

function draw(node: Node): string {
  if (!isElement(node)) return 'value' in node ? node.value.replace(/\s+/g, ' ') : '';
  if (hidesItself(node)) return '';
  const inner = node.tagName === 'textarea' ? '' : node.childNodes.map(draw).join('');
  if (BLOCKS.has(node.tagName)) return `\n${inner}\n`;
  return SET_APART.has(node.tagName) ? ` ${inner} ` : inner;
}

/** The text that names something: with images' `alt`, without decoration or the control that a label wraps. */
export function captionText(element: Element): string {
  return oneLine(element.childNodes.map(speak).join(''));
}

function speak(node: Node): string {
  if (!isElement(node)) return 'value' in node ? node.value : '';
  if (hidesItself(node) || attribute(node, 'aria-hidden') === 'true') return '';
  if (node.tagName === 'select' || node.tagName === 'textarea') return ' ';
  if (node.tagName === 'img') return ` ${attribute(node, 'alt') ?? ''} `;
  const inner = node.childNodes.map(speak).join('');
  return BLOCKS.has(node.tagName) ? ` ${inner} ` : inner;
}
