import { markName, splitMark } from '../../framework/binding/posted.js';
import { FORM_FIELDS } from '../../framework/form/hidden-names.js';
import type { DrawnForm } from '../../framework/page/drawn-form.js';
import type { HiddenField } from '../../framework/page/page-input.js';
import { splitUrl } from '../../framework/routing/request-path.js';
import { attribute, sourceOf } from './markup.js';

/** What a form's controls need carried, which only a route of the app understands. `inner` is their markup. */
export function controlFields({ controls, page, method, paths }: DrawnForm, inner: string): HiddenField[] {
  const { input } = page;
  if (controls.isEmpty) return [];
  if (!paths.some((path) => input.targetsOf(method, path).length > 0)) return [];
  const hasDisabledGroup =
    inner.includes(' disabled') && /<fieldset(?: [\w-]+(?:="[^"]*")?)*? disabled[ =>]/.test(inner);
  return controls.hiddenFields(input, method, paths, hasDisabledGroup);
}

/** A browser replaces the query of a GET form's action with the form's fields, so the rest of it becomes fields too. */
export function queryFields(
  { method, action = '', hasDefaultAction, controls }: DrawnForm,
  inner: string,
): HiddenField[] {
  if (method !== 'GET' || hasDefaultAction) return [];
  const isDrawn = (name: string) => inner.includes(sourceOf(attribute('name', name)));
  return [...new URLSearchParams(splitUrl(action)[1])].flatMap(([name, value]): HiddenField[] => {
    // A marker is about the text in the URL, and a control has text of its own.
    if (isDrawn(splitMark(name)[1]) || name === FORM_FIELDS.notation || name === FORM_FIELDS.drawn) return [];
    // The app wrote this number, and the notation that the form states is only for what the person types.
    const isNeutral = controls.dependsOn !== 'nothing' && /^-?\d*\.\d+$/.test(value);
    return isNeutral
      ? [
          [name, value],
          [markName('neutral', name), '1'],
        ]
      : [[name, value]];
  });
}
