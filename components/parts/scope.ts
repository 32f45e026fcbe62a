import { usePage } from '../../framework/page/draw-page.js';
import { DrawnForm } from '../../framework/page/drawn-form.js';
import type { Page } from '../../framework/page/page.js';
import { defaultTheme } from '../themes/default-theme.js';
import type { Theme } from '../themes/theme.js';
import type { Attributes } from './markup.js';
import { Slot } from './slot.js';

export { usePage };

/** What the tags inside one `<Form>` share. */
export interface FormScope {
  readonly form: DrawnForm;
  readonly theme: Theme;
  readonly browserValidation: boolean;
  readonly isLive: boolean;
  /** What the form learns from its children, and needs for its opening tag. */
  readonly found: { hasFile?: boolean; hasSideButton?: boolean; mainButton?: Attributes };
}

export const themeSlot = new Slot<Theme>();
export const formSlot = new Slot<FormScope>();

export const useTheme = (): Theme => themeSlot.read() ?? defaultTheme;

/** The enclosing form's scope. Outside any form, tags show the request's errors and values as if it were theirs. */
export function useScope(): FormScope {
  return formSlot.read() ?? outsideScope(usePage(), useTheme());
}

const outsideForms = new WeakMap<Page, DrawnForm>();

function outsideScope(page: Page, theme: Theme): FormScope {
  const form = outsideForms.get(page) ?? new DrawnForm(page);
  outsideForms.set(page, form);
  return { form, theme, browserValidation: false, isLive: false, found: {} };
}
