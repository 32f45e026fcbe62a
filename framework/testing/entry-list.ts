import { choiceValue, controlsOf, isButton, isDisabled, kindOf, nameOf, optionsOf, typeOf } from './controls.js';
import { ancestors, attribute, type Document, type Element } from './dom.js';
import { NO_FILE, type PickedFile } from './files.js';
import type { FormState } from './form-state.js';

export type Entry = [name: string, value: string | PickedFile];

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** What a form sends, in order: the HTML standard's "constructing the entry list". */
export function entryList(document: Document, state: FormState, form: Element, submitter?: Element): Entry[] {
  return controlsOf(document, form)
    .filter((control) => !isDisabled(control) && (!isButton(control) || control === submitter))
    .flatMap((control) => entriesOf(control, state));
}

function entriesOf(control: Element, state: FormState): Entry[] {
  const name = nameOf(control);
  if (typeOf(control) === 'image') {
    // The point of the click, which is 0,0 from the keyboard.
    return ['x', 'y'].map((axis) => [name ? `${name}.${axis}` : axis, '0']);
  }
  if (!name) return [];

  const entries = valuesOf(control, state).map((value): Entry => [name, value]);
  const dirname = attribute(control, 'dirname');
  if (dirname && ['text', 'hidden'].includes(kindOf(control))) {
    entries.push([dirname, directionOf(control, state.text(control))]);
  }
  return entries;
}

function valuesOf(control: Element, state: FormState): Entry[1][] {
  switch (kindOf(control)) {
    case 'select':
      return optionsOf(control)
        .filter((option) => state.isChosen(option) && !isDisabled(option))
        .map(choiceValue);
    case 'checkbox':
    case 'radio':
      return state.isChosen(control) ? [choiceValue(control)] : [];
    case 'file':
      return state.files(control).length > 0 ? state.files(control) : [NO_FILE];
    case 'hidden':
      return [nameOf(control).toLowerCase() === '_charset_' ? 'UTF-8' : state.text(control)];
    case 'submit':
      // An <input> without a value sends the caption that the browser gave it.
      return [attribute(control, 'value') ?? (control.tagName === 'input' ? 'Submit' : '')];
    default:
      return [state.text(control)];
  }
}

function directionOf(control: Element, text: string): string {
  const direction = [control, ...ancestors(control)]
    .map((element) => attribute(element, 'dir')?.toLowerCase())
    .find((dir) => dir === 'ltr' || dir === 'rtl' || dir === 'auto');
  if (direction !== 'auto') return direction ?? 'ltr';
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr';
}
