import { controlsOf, formOf, isDisabled, kindOf, typeOf } from './controls.js';
import { attribute, type Document, type Element } from './dom.js';
import { type Body, encodeBody, encodeQuery } from './encode-entries.js';
import { entryList } from './entry-list.js';
import type { FormState } from './form-state.js';

/** One page as it was loaded, with all that was entered since. */
export interface Tab {
  url: URL;
  document: Document;
  state: FormState;
}

/** A GET, or with a body a POST. */
export interface Destination {
  url: URL;
  body?: Body;
}

export function resolveUrl(tab: Tab, href: string): URL {
  const bases = tab.document.elements.filter((element) => element.tagName === 'base');
  const base = bases.map((element) => attribute(element, 'href')).find((value) => value !== undefined);
  return new URL(href, new URL(base ?? '', tab.url));
}

/** The request that follows from pressing a button. `called` is the test's word for it. */
export function submitByButton(tab: Tab, button: Element, called: string): Destination {
  if (isDisabled(button)) throw new Error(`The button '${called}' is disabled.`);
  if (kindOf(button) !== 'submit') throw new Error(`'${called}' is not a submit button, and no script runs here.`);
  return submit(tab, owner(tab, button, called), button);
}

/** The request that follows from Enter in a field: the HTML standard's implicit submission. */
export function submitByEnter(tab: Tab, control: Element, called: string): Destination {
  const refusal = `Enter in '${called}' submits nothing`;
  if (control.tagName === 'textarea') throw new Error(`${refusal}: in a textarea it starts a new line.`);

  const form = owner(tab, control, called);
  const controls = controlsOf(tab.document, form);
  const button = controls.find((candidate) => kindOf(candidate) === 'submit');
  if (button && isDisabled(button)) throw new Error(`${refusal}: the form's first submit button is disabled.`);
  if (!button && controls.filter(isOneLineField).length > 1) {
    throw new Error(`${refusal}: the form has several text fields and no submit button.`);
  }
  return submit(tab, form, button);
}

function isOneLineField(control: Element): boolean {
  return kindOf(control) === 'text' && !['textarea', 'range', 'color'].includes(typeOf(control));
}

function owner(tab: Tab, control: Element, called: string): Element {
  const form = formOf(tab.document, control);
  if (!form) throw new Error(`'${called}' belongs to no form.`);
  return form;
}

function submit(tab: Tab, form: Element, submitter: Element | undefined): Destination {
  const setting = (name: string) => (submitter && attribute(submitter, `form${name}`)) ?? attribute(form, name);
  const method = setting('method')?.toLowerCase();
  if (method === 'dialog') throw new Error('A form with method="dialog" sends no request.');

  const action = setting('action');
  const url = action ? resolveUrl(tab, action) : new URL(tab.url);
  const entries = entryList(tab.document, tab.state, form, submitter);
  if (method === 'post') return { url, body: encodeBody(entries, setting('enctype')?.toLowerCase()) };
  url.search = `?${encodeQuery(entries)}`;
  return { url };
}
