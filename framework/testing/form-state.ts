import { sanitiseValue } from '../page/sanitise-value.js';
import { groupOf, isCheckable, isDisabled, kindOf, optionsOf, typeOf } from './controls.js';
import { attribute, type Document, type Element, hasAttribute, textContent } from './dom.js';
import type { PickedFile } from './files.js';

/** What a text-like control holds when it is given this value. */
export const heldValue = (control: Element, value: string): string =>
  sanitiseValue(typeOf(control), value, (name) => attribute(control, name));

/** What the controls of one page hold: at first what the markup says, then what the visitor has entered. */
export class FormState {
  readonly #document: Document;
  readonly #typed = new Map<Element, string>();
  readonly #chosen = new Set<Element>();
  readonly #files = new Map<Element, PickedFile[]>();

  constructor(document: Document) {
    this.#document = document;
    for (const element of document.elements) {
      if (element.tagName === 'select') {
        for (const option of defaultOptions(element)) this.#chosen.add(option);
      } else if (isCheckable(element) && hasAttribute(element, 'checked')) {
        this.setChosen(element, true);
      }
    }
  }

  text(control: Element): string {
    const initial = control.tagName === 'textarea' ? textContent(control) : (attribute(control, 'value') ?? '');
    return kindOf(control) === 'text' ? heldValue(control, this.#typed.get(control) ?? initial) : initial;
  }

  setText(control: Element, text: string): void {
    this.#typed.set(control, text);
  }

  /** Whether an option is selected, or a checkbox or radio button is ticked. */
  isChosen(choice: Element): boolean {
    return this.#chosen.has(choice);
  }

  setChosen(choice: Element, isChosen: boolean): void {
    if (isChosen && kindOf(choice) === 'radio') {
      for (const other of groupOf(this.#document, choice)) this.#chosen.delete(other);
    }
    if (isChosen) this.#chosen.add(choice);
    else this.#chosen.delete(choice);
  }

  files(control: Element): PickedFile[] {
    return this.#files.get(control) ?? [];
  }

  setFiles(control: Element, files: PickedFile[]): void {
    this.#files.set(control, files);
  }
}

function defaultOptions(select: Element): Element[] {
  const options = optionsOf(select);
  const selected = options.filter((option) => hasAttribute(option, 'selected'));
  if (hasAttribute(select, 'multiple')) return selected;
  const isListBox = Number.parseInt(attribute(select, 'size') ?? '', 10) > 1;
  if (selected.length > 0 || isListBox) return selected.slice(-1);
  // A drop-down always shows something.
  return options.filter((option) => !isDisabled(option)).slice(0, 1);
}
