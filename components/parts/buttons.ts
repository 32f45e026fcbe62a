import type { Href } from '../../framework/routing/route-url.js';
import { propsBut } from './field-props.js';
import { type Attributes, attributes, html, joinClasses, type Markup, NOTHING } from './markup.js';
import type { FormScope } from './scope.js';

export interface ButtonOwnProps {
  /** A key or plain text. */
  label?: string;
  class?: string;
  /** Sends the form to another path or named route than its own. */
  formaction?: Href;
  formAction?: never;
}

const passedOn = propsBut('label', 'class', 'formaction', 'formAction');

/** The attributes of a button that may send the form. The first such button is what Enter presses. */
export function buttonAttributes(
  { form, theme, found }: FormScope,
  own: Record<string, unknown>,
  props: ButtonOwnProps,
): Markup {
  const target = props.formaction ?? props.formAction;
  const passed = passedOn(props);
  own.class = joinClasses(own.type !== 'image' && theme.classes.button, props.class);
  own.formaction = target === undefined ? undefined : (form.page.url(target) ?? 'about:invalid');
  if ((passed?.type ?? own.type) === 'submit') found.mainButton ??= passed ? { ...own, ...passed } : own;
  return attributes(own, passed);
}

/** Enter in a text field presses the form's first button, which must not be one that adds a row or goes back. */
export function defaultButton({ found }: FormScope): Markup {
  if (!found.hasSideButton) return NOTHING;
  const { name, value, formaction, formmethod, formenctype, formnovalidate, disabled } = found.mainButton ?? {};
  return html`<button${attributes({ type: 'submit', hidden: true, name, value, formaction, formmethod, formenctype, formnovalidate, disabled })}></button>`;
}

/** The attributes of a button that sends the form only to have it changed, so no rule should hold it back. */
export function sideButtonAttributes({ theme, found }: FormScope, own: Attributes, passed?: Attributes): Markup {
  found.hasSideButton = true;
  return attributes(
    { type: 'submit', class: theme.classes.sideButton, value: '1', formnovalidate: true, ...own },
    passed,
  );
}
