import { attribute, html, type Markup } from '../../framework/page/markup.js';

export * from '../../framework/page/markup.js';

export function joinClasses(first: string | undefined | false, second: string | undefined | false): string | undefined {
  return first && second ? `${first} ${second}` : first || second || undefined;
}

/** An empty list of classes draws no attribute. */
export const classAttribute = (first: string | undefined, second?: string | false): Markup =>
  attribute('class', joinClasses(first, second));

export function hiddenInput(name: string, value: string): Markup {
  return html`<input type="hidden" name="${name}" value="${value}">`;
}

/** A hint, an error or a notice. */
export function smallText(id: string, classes: string | undefined, text: string): Markup {
  return html`<small id="${id}"${classAttribute(classes)}>${text}</small>`;
}
