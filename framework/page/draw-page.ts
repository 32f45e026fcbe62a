import type { ComponentChild } from 'preact';
import { SetupError } from '../setup-error.js';
import { type Corrections, Page } from './page.js';
import type { PageInput } from './page-input.js';

// Drawing is synchronous, so this is set only within one call and no other request can see it. Preact's own hooks
// work the same way. Its context provider would do, but it keeps each page's whole tree alive until a full collection.
let drawing: Page | undefined;

/** The page that is being drawn. */
export function usePage(): Page {
  if (!drawing) throw new SetupError("formbean's components can be drawn only in a view that a handler returns.");
  return drawing;
}

export interface DrawnPage {
  readonly html: string;
  /** Whether a form on it was sent, or posts to where the request went. */
  readonly showsSentForm: boolean;
  /** The path that the sent form's own action leads to. */
  readonly sentFormPath: string | undefined;
}

/** A form must know its action and whether it was sent before its fields are drawn. A wrong guess is drawn again. */
export function drawPage(content: ComponentChild, input: PageInput): DrawnPage {
  // A page that still names the place that was posted to is the page that posted, and keeps its first actions.
  const { senderUrl } = input;
  const asSender = senderUrl === undefined ? undefined : tryDrawing(() => draw(content, input, { pageUrl: senderUrl }));
  const isSender = asSender?.forms.some(({ namesRequest }) => namesRequest);
  const pageUrl = isSender ? senderUrl : undefined;
  let drawn = asSender && isSender ? asSender : draw(content, input, {});

  // No form's action need be the request's: a button may have sent it elsewhere, or a GET handler added an error.
  if (!drawn.forms.some(({ isSent }) => isSent)) {
    const likelihoods = drawn.forms.map(({ likelihood }) => likelihood);
    const best = likelihoods.reduce((a, b) => Math.max(a, b), -1);
    if (best > 0 || (best === 0 && input.form.focus !== undefined))
      drawn = draw(content, input, { pageUrl, sentForm: likelihoods.indexOf(best) });
  }
  return {
    html: drawn.html,
    showsSentForm: drawn.forms.some(({ isSent, namesRequest }) => isSent || namesRequest),
    sentFormPath: drawn.forms.find(({ isSent }) => isSent)?.paths[0],
  };
}

/** Gives nothing when a tag finds its form's route unfit, as it may while the form's action is only a guess. */
export function tryDrawing<Drawn>(drawGuess: () => Drawn): Drawn | undefined {
  try {
    return drawGuess();
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

function draw(content: ComponentChild, input: PageInput, corrections: Corrections) {
  const page = new Page(input, corrections);
  drawing = page;
  try {
    return { html: page.draw(content), forms: page.forms };
  } finally {
    drawing = undefined;
  }
}
