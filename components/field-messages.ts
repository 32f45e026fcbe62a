import type { VNode } from 'preact';
import type { NamedProps } from './parts/field-props.js';
import { element, joinClasses, smallText } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export interface FieldMessageProps extends NamedProps {
  /** The label that the message uses: a key or plain text. */
  label?: string;
  class?: string;
}

function useMessages(part: 'error' | 'notice', props: FieldMessageProps): VNode | null {
  const { form, theme } = useScope();
  const field = form.field(props);
  const text = (part === 'error' ? field.errors : form.showNotices(field)).join(' ');
  if (!text) return null;
  return element`${smallText(form.idsOf(field.name).claimPart(part), joinClasses(theme.classes[part], props.class), text)}`;
}

/** The errors of a control that is drawn with `fieldOnly`. */
export const FieldError = (props: FieldMessageProps): VNode | null => useMessages('error', props);

/** The notices of a control that is drawn with `fieldOnly`. */
export const FieldNotice = (props: FieldMessageProps): VNode | null => useMessages('notice', props);
