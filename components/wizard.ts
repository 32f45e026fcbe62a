import type { VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import { FORM_FIELDS } from '../framework/form/hidden-names.js';
import { sideButtonAttributes } from './parts/buttons.js';
import type { ChildrenProps } from './parts/field-props.js';
import { element, joinClasses } from './parts/markup.js';
import { usePage, useScope } from './parts/scope.js';

/** The step's number and the number of steps. A page outside a wizard has neither. */
const useProgress = () => usePage().input.form.marks.get(markName('step', ''))?.map(Number) ?? [];

/** Goes to a wizard's previous step and keeps what was typed, right or wrong. The first step has none. */
export function WizardBack({
  label = 'form.wizard.back',
  class: ownClass,
  children,
}: ChildrenProps & { label?: string; class?: string }): VNode | null {
  const scope = useScope();
  const [step = 1] = useProgress();
  if (step === 1) return null;
  const own = { name: FORM_FIELDS.back, class: joinClasses(scope.theme.classes.sideButton, ownClass) };
  return element`<button${sideButtonAttributes(scope, own)}>${children ?? usePage().locale.text(label)}</button>`;
}

/** "Step 2 of 3". */
export function WizardProgress(): VNode | null {
  const progress = useProgress();
  if (progress.length === 0) return null;
  return element`<p class="form-progress">${usePage().locale.text('form.wizard.progress', progress)}</p>`;
}
