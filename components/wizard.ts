import type { VNode } from 'preact';
import { FORM_FIELDS } from '../framework/page/page-input.js';
import { sideButtonAttributes } from './parts/buttons.js';
import type { ChildrenProps } from './parts/field-props.js';
import { around, escapeHtml, joinClasses, rawHtml } from './parts/markup.js';
import { usePage, useScope } from './parts/scope.js';

/** Goes to a wizard's previous step and keeps what was typed, right or wrong. The first step has none. */
export function WizardBack({
  label = 'form.wizard.back',
  class: ownClass,
  children,
}: ChildrenProps & { label?: string; class?: string }): VNode | null {
  const scope = useScope();
  const { input, locale } = scope.form.page;
  if ((input.wizard?.step ?? 1) === 1) return null;
  const own = { name: FORM_FIELDS.back, class: joinClasses(scope.theme.classes.sideButton, ownClass) };
  return around(`<button${sideButtonAttributes(scope, own)}>`, children ?? locale.text(label), '</button>');
}

/** "Step 2 of 3". */
export function WizardProgress(): VNode | null {
  const { input, locale } = usePage();
  if (!input.wizard) return null;
  return rawHtml(
    `<p class="form-progress">${escapeHtml(locale.text('form.wizard.progress', [input.wizard.step, input.wizard.steps]))}</p>`,
  );
}
