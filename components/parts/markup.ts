import { attribute, html, type Markup } from '../../framework/page/markup.js';

export * from '../../framework/page/markup.js';

export function joinClasses(first: string | undefined | false, second: string | undefined | false): string | undefined {
  return first && second ? `${first} ${second}` : first || second || undefined;
}

/** An empty list of classes draws no attribute. */
export const classAttribute = (first: string | undefined, second?: string | false): Markup =>
  attribute('class', joinClasses(first, second));

/** `form` is the `form` attribute of the control that the input goes with. */
export function hiddenInput(name: string, value: string, form?: unknown): Markup {
  return html`<input type="hidden" name="${name}" value="${value}"${attribute('form', form)}>`;
}

/** A hint, an error or a notice. */
export function smallText(id: string, classes: string | undefined, text: string): Markup {
  return html`<small id="${id}"${classAttribute(classes)}>${text}</small>`;
}
