import { isButton, isControl, kindOf, typeOf } from './controls.js';
import { attribute, type Document, descendants, type Element, legendOf, tokens } from './dom.js';
import { captionText, oneLine } from './visible-text.js';

/** Gives all that a person might call an element: by its text or `<label>`, and by its ARIA label. */
export type Labeller = (element: Element) => string[];

export function createLabeller(document: Document): Labeller {
  const labels = new Map<Element | undefined, string[]>();
  for (const label of document.elements.filter((element) => element.tagName === 'label')) {
    const control = labelledBy(document, label);
    labels.set(control, [...(labels.get(control) ?? []), captionText(label)]);
  }

  return (element) => {
    const referenced = tokens(element, 'aria-labelledby').flatMap((id) => document.byId(id) ?? []);
    const texts = [
      ownText(element),
      ...(labels.get(element) ?? []),
      attribute(element, 'aria-label'),
      referenced.map(captionText).join(' '),
    ];
    return [...new Set(texts.map((text) => oneLine(text ?? '')).filter(Boolean))];
  };
}

function labelledBy(document: Document, label: Element): Element | undefined {
  const id = attribute(label, 'for');
  if (id !== undefined) return document.byId(id);
  return descendants(label).find((element) => isControl(element) && kindOf(element) !== 'hidden');
}

function ownText(element: Element): string | undefined {
  switch (typeOf(element)) {
    case 'fieldset': {
      const legend = legendOf(element);
      return legend && captionText(legend);
    }
    case 'option':
      return attribute(element, 'label') || captionText(element);
    case 'image':
      return attribute(element, 'alt');
    case 'submit':
      return attribute(element, 'value') ?? 'Submit';
    default:
      if (element.tagName === 'a' || element.tagName === 'button') return captionText(element);
      return isButton(element) ? attribute(element, 'value') : undefined;
  }
}
