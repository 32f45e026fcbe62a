import type { Area } from './area.js';
import { choiceValue, isCheckable, isDisabled, type Kind, optionsOf, typeOf } from './controls.js';
import { type Element, hasAttribute } from './dom.js';
import type { PickedFile } from './files.js';
import { type Field, findField } from './find-field.js';
import { heldValue } from './form-state.js';
import { pickOne } from './pick-one.js';
import { isVisible } from './visible-text.js';

const HOW_TO_WORK: Partial<Record<Kind, string>> = {
  text: 'a text field. Use fill()',
  select: 'a select. Use choose()',
  checkbox: 'a checkbox. Use check() or uncheck()',
  radio: 'a radio button. Use check() on the one that you want',
  file: 'a file input. Use attach()',
};

export function readValue(area: Area, query: string): string | string[] | boolean {
  const field = findField(area, query);
  const { state } = area.tab;
  if (hasChoices(field)) {
    const values = choicesOf(field).flatMap((choice) => (state.isChosen(choice) ? [choiceValue(choice)] : []));
    return takesMany(field) ? values : (values[0] ?? '');
  }
  if (field.parts) {
    const texts = field.parts.map((part) => state.text(part));
    return texts.some(Boolean) ? texts.map((text) => text.replace(/^\d$/, '0$&')).join('-') : '';
  }
  if (isCheckable(field.element)) return state.isChosen(field.element);
  return field.kind === 'file' ? state.files(field.element).map(({ name }) => name) : state.text(field.element);
}

export function fill(area: Area, query: string, text: string): void {
  const { element, parts } = reach(area, query, ({ kind }) => kind === 'text');
  if (hasAttribute(element, 'readonly')) throw new Error(`'${query}' is read-only ${area.place}.`);
  if (text.trim() !== '' && heldValue(element, text) === '') {
    throw new Error(`'${query}' is an input of type ${typeOf(element)}, which cannot hold '${text}'.`);
  }
  if (parts && !/^(?:\d+-\d+-\d+)?$/.test(text))
    throw new Error(`'${query}' is a date in parts. Give it one like '1990-06-15', or fill each part.`);
  const texts = parts ? text.split('-') : [text];
  for (const [index, input] of (parts ?? [element]).entries()) area.tab.state.setText(input, texts[index] ?? '');
}

export function setChecked(area: Area, query: string, isChecked: boolean): void {
  const suits = ({ kind, group }: Field) =>
    (kind === 'checkbox' || (kind === 'radio' && isChecked)) && (!group || group.length === 1);
  area.tab.state.setChosen(reach(area, query, suits).element, isChecked);
}

export function choose(area: Area, query: string, wanted: string[]): void {
  const field = reach(area, query, hasChoices);
  if (!takesMany(field) && wanted.length !== 1) throw new Error(`'${query}' takes one option, not ${wanted.length}.`);

  const choices = choicesOf(field);
  const candidates = choices
    .filter(isVisible)
    .map((element) => ({ element, labels: area.labelsOf(element), keys: [choiceValue(element)] }));
  const search = { noun: 'option', place: `in '${query}' ${area.place}`, advice: 'Give its value instead.' };
  const chosen = wanted.map((option) => {
    const { element } = pickOne(option, candidates, search);
    if (isDisabled(element)) throw new Error(`The option '${option}' is disabled ${search.place}.`);
    return element;
  });

  // Nobody can clear a checkbox that is disabled or hidden.
  const changeable = field.kind === 'checkbox' ? choices.filter(isWithinReach) : choices;
  for (const choice of changeable) area.tab.state.setChosen(choice, chosen.includes(choice));
}

export function attach(area: Area, query: string, files: PickedFile[]): void {
  const field = reach(area, query, ({ kind }) => kind === 'file');
  if (files.length > 1 && !takesMany(field)) throw new Error(`'${query}' takes one file, not ${files.length}.`);
  area.tab.state.setFiles(field.element, files);
}

/** Finds a field that suits an action, and that a person could work. */
export function reach(area: Area, query: string, suits: (field: Field) => boolean = () => true): Field {
  const field = findField(area, query, suits);
  const controls = field.group ?? [field.element];
  if (!controls.some(isVisible)) throw new Error(`'${query}' is hidden ${area.place}.`);
  if (!suits(field)) {
    throw new Error(`'${query}' is ${field.group ? 'a group of options. Use choose()' : HOW_TO_WORK[field.kind]}.`);
  }
  if (controls.every(isDisabled)) throw new Error(`'${query}' is disabled ${area.place}.`);
  return field;
}

function isWithinReach(element: Element): boolean {
  return isVisible(element) && !isDisabled(element);
}

function hasChoices(field: Field): boolean {
  return field.kind === 'select' || field.group !== undefined;
}

function choicesOf(field: Field): Element[] {
  return field.group ?? optionsOf(field.element);
}

function takesMany(field: Field): boolean {
  return field.kind === 'checkbox' || hasAttribute(field.element, 'multiple');
}
