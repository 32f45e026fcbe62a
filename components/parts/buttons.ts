import type { Href } from '../../framework/routing/route-url.js';
import { type Attributes, attributes, joinClasses } from './markup.js';
import type { FormScope } from './scope.js';

export interface ButtonOwnProps {
  /** A key or plain text. */
  label?: string;
  class?: string;
  /** Sends the form to another path or named route than its own. */
  formaction?: Href;
  formAction?: never;
}

/** The attributes of a button that may send the form. The first such button is what Enter presses. */
export function buttonAttributes({ form, theme, found }: FormScope, own: Attributes, props: ButtonOwnProps): string {
  const { label: _label, class: ownClass, formaction: href, formAction, ...passed } = props;
  const target = href ?? formAction;
  const formaction = target === undefined ? undefined : (form.page.url(target) ?? 'about:invalid');
  const all: Attributes = { ...own, ...passed, formaction };
  if (all.type === 'submit') {
    const { name, value, formmethod, formenctype, formnovalidate, disabled } = all;
    found.mainButton ??= { name, value, formaction, formmethod, formenctype, formnovalidate, disabled };
  }
  return attributes(
    { ...own, class: joinClasses(own.type !== 'image' && theme.classes.button, ownClass), formaction },
    passed,
  );
}

/** The attributes of a button that sends the form only to have it changed, so no rule should hold it back. */
export function sideButtonAttributes({ theme, found }: FormScope, own: Attributes, passed?: Attributes): string {
  found.hasSideButton = true;
  return attributes(
    { type: 'submit', class: theme.classes.sideButton, value: '1', formnovalidate: true, ...own },
    passed,
  );
}
