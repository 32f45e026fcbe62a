import type { VNode } from 'preact';
import { jsxAttr, jsxTemplate } from 'preact/jsx-runtime';

export { rawHtml } from '../../framework/page/raw-html.js';

const SPECIAL = /["&<>\r]/;
// A parser turns a bare CR into LF, so it is written as a reference too.
const REFERENCES: Record<string, string> = { '"': '&quot;', '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** Makes text safe between tags and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(/["&<>\r]/g, (char) => REFERENCES[char] as string) : text;
}

/** One attribute with a space before it. `true` gives the bare name, and `false` or no value gives nothing. */
export function attribute(name: string, value: unknown): string {
  if (typeof value === 'string') return ` ${name}="${escapeHtml(value)}"`;
  if (value === undefined || value === null || value === false || typeof value === 'function') return '';
  return value === true ? ` ${name}` : ` ${name}="${escapeHtml(String(value))}"`;
}

export type Attributes = Readonly<Record<string, unknown>>;

const JSX_SPELLINGS: Record<string, string> = { className: 'class', htmlFor: 'for', acceptCharset: 'accept-charset' };
const SPELLS_BOOLEANS = /^(?:aria-|data-|spellcheck$|draggable$|contenteditable$)/;

/** A tag's own attributes, with those that the app passed laid over them. */
export function attributes(own: Attributes, passed?: Attributes): string {
  let all = own;
  for (const key in passed) {
    const name = JSX_SPELLINGS[key] ?? key.toLowerCase();
    const value = passed[key];
    if (value === undefined || key === 'children' || key === 'ref' || !/^[^\s"'<>/=]+$/.test(name)) continue;
    all = { ...all, [name]: typeof value === 'boolean' && SPELLS_BOOLEANS.test(name) ? String(value) : value };
  }
  let html = '';
  for (const name in all) {
    const value = all[name];
    html += name === 'style' && typeof value === 'object' ? ` ${jsxAttr(name, value)}` : attribute(name, value);
  }
  return html;
}

export function joinClasses(first: string | undefined | false, second: string | undefined | false): string | undefined {
  return first && second ? `${first} ${second}` : first || second || undefined;
}

export function hiddenInput(name: string, value: string, isDisabled = false): string {
  return `<input type="hidden"${attribute('name', name)}${attribute('value', value)}${attribute('disabled', isDisabled)}>`;
}

/** Raw markup before and after children, which are escaped as in any JSX. */
export function around(before: string, children: unknown, after: string): VNode {
  return jsxTemplate([before, after], [children]);
}
