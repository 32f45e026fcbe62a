import { type ComponentChild, createContext, h } from 'preact';
import { Page } from './page.js';
import type { PageInput } from './page-input.js';

export const PageContext = createContext<Page | undefined>(undefined);

export function drawPage(content: ComponentChild, input: PageInput): string {
  const draw = (page: Page) => page.draw(h(PageContext.Provider, { value: page }, content));
  const page = new Page(input);
  let html = draw(page);

  // The errors may belong to no form's action, as when a GET handler adds one. They must still be shown, so the page
  // is drawn again with the likeliest form as the sent one.
  const { forms } = page;
  if (
    (input.errors.length > 0 || input.focus !== undefined) &&
    forms.length > 0 &&
    !forms.some(({ isSent }) => isSent)
  ) {
    const likelihoods = forms.map(({ likelihood }) => likelihood);
    const best = likelihoods.reduce((a, b) => Math.max(a, b));
    if (best > 0 || input.focus !== undefined) html = draw(new Page(input, likelihoods.indexOf(best)));
  }
  return html;
}
