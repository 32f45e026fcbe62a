import type { ComponentChild } from 'preact';
import { SetupError } from '../setup-error.js';
import { Page } from './page.js';
import type { PageInput } from './page-input.js';

// Drawing is synchronous, so this is set only within one call and no other request can see it. Preact's own hooks
// work the same way. Its context provider would do, but it keeps each page's whole tree alive until a full collection.
let drawing: Page | undefined;

/** The page that is being drawn. */
export function usePage(): Page {
  if (!drawing) throw new SetupError("formbean's components can be drawn only in a view that a handler returns.");
  return drawing;
}

function draw(page: Page, content: ComponentChild): string {
  drawing = page;
  try {
    return page.draw(content);
  } finally {
    drawing = undefined;
  }
}

export function drawPage(content: ComponentChild, input: PageInput): string {
  const page = new Page(input);
  let html = draw(page, content);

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
    if (best > 0 || input.focus !== undefined) html = draw(new Page(input, likelihoods.indexOf(best)), content);
  }
  return html;
}
