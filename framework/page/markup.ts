import type { ComponentChildren, VNode } from 'preact';
import { jsxAttr, jsxTemplate } from 'preact/jsx-runtime';

/** HTML that is safe to write out. Only this file makes one, and it escapes all text on the way in. */
class Markup {
  // A private member keeps a look-alike object from passing the compiler.
  declare private readonly brand: never;

  constructor(readonly source: string) {}
}

export type { Markup };

/** What `html` takes. Text is escaped, and `false` and missing values draw nothing. */
export type Part = Markup | string | number | false | null | undefined | readonly Part[];

export const NOTHING = new Markup('');

const SPECIAL = /["&<>\r]/;
// A parser turns a bare CR into LF, so it is written as a reference too.
const REFERENCES: Record<string, string> = { '"': '&quot;', '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

function escapeText(text: string): string {
  return SPECIAL.test(text) ? text.replace(/["&<>\r]/g, (char) => REFERENCES[char] as string) : text;
}

export function sourceOf(part: Part): string {
  if (typeof part === 'string') return escapeText(part);
  if (part === false || part === null || part === undefined) return '';
  if (part instanceof Markup) return part.source;
  return Array.isArray(part) ? part.map(sourceOf).join('') : escapeText(String(part));
}

/**
 * Makes markup from a template. Put an attribute's value in double quotes, or use `attribute`.
 * @example html`<p${attribute('id', id)}>${text}</p>`
 */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Markup {
  let source = strings[0] as string;
  for (let index = 0; index < parts.length; index++) source += sourceOf(parts[index]) + strings[index + 1];
  return new Markup(source);
}

/** As `html`, for a tag's result. Its parts may be JSX too. */
export function element(strings: TemplateStringsArray, ...parts: (Part | ComponentChildren)[]): VNode {
  let piece = strings[0] as string;
  let held: { pieces: string[]; children: unknown[][] } | undefined;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (typeof part !== 'object' || part === null || part instanceof Markup) {
      piece += (part === true || typeof part === 'function' ? '' : sourceOf(part as Part)) + strings[index + 1];
      continue;
    }
    held ??= { pieces: [], children: [] };
    held.pieces.push(piece);
    // Preact escapes the items of a list, and would write a bare string out as it is.
    held.children.push([part]);
    piece = strings[index + 1] as string;
  }
  return held ? jsxTemplate([...held.pieces, piece], ...held.children) : jsxTemplate([piece]);
}

/** A copy that is one string in memory, and not the many that it was joined from. */
export const inOnePiece = ({ source }: Markup): Markup => new Markup(structuredClone(source));

/** Markup as JSX, for code outside formbean. */
export const asElement = (part: Markup | VNode): VNode => (part instanceof Markup ? jsxTemplate([part.source]) : part);

function attributeSource(name: string, value: unknown): string {
  if (typeof value === 'string') return ` ${name}="${escapeText(value)}"`;
  if (value === undefined || value === null || value === false || typeof value === 'function') return '';
  if (name === 'style' && typeof value === 'object') return ` ${jsxAttr(name, value)}`;
  return value === true ? ` ${name}` : ` ${name}="${escapeText(String(value))}"`;
}

/** One attribute with a space before it. `true` gives the bare name, and `false` or no value gives nothing. */
export function attribute<Name extends string>(name: string extends Name ? never : Name, value: unknown): Markup {
  return value === undefined ? NOTHING : new Markup(attributeSource(name, value));
}

export type Attributes = Readonly<Record<string, unknown>>;

const JSX_SPELLINGS: Record<string, string> = { className: 'class', htmlFor: 'for', acceptCharset: 'accept-charset' };
const SPELLS_BOOLEANS = /^(?:aria-|data-|spellcheck$|draggable$|contenteditable$)/;

/** A tag's own attributes, with those that the app passed laid over them. A name that HTML cannot carry is left out. */
export function attributes(own: Attributes, passed?: Attributes): Markup {
  let all = own;
  for (const key in passed) {
    const name = Object.hasOwn(JSX_SPELLINGS, key) ? (JSX_SPELLINGS[key] as string) : key.toLowerCase();
    const value = passed[key];
    if (value === undefined || key === 'children' || key === 'ref' || !/^[^\s"'<>/=]+$/.test(name)) continue;
    all = { ...all, [name]: typeof value === 'boolean' && SPELLS_BOOLEANS.test(name) ? String(value) : value };
  }
  let source = '';
  for (const name in all) {
    const value = all[name];
    if (value !== undefined && value !== false) source += attributeSource(name, value);
  }
  return new Markup(source);
}
