import type { HTMLAttributes, VNode } from 'preact';
import type { With } from './parts/field-props.js';
import { attributes, html, joinClasses } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type NoticesProps = With<{ class?: string }, HTMLAttributes<HTMLDivElement>>;

/** The form-wide notices, and those of fields that are not on the page. */
export function Notices({ class: ownClass, ...passed }: NoticesProps): VNode | null {
  const { form, theme } = useScope();
  const { page } = form;
  if (page.notices.length === 0) return null;

  return page.later(() => {
    const texts = page.textsOf(page.notices.filter((notice) => !page.drawnNotices.has(notice)));
    const own = { class: joinClasses(theme.classes.notices, ownClass), role: 'status' };
    return texts.length > 0 && html`<div${attributes(own, passed)}>${texts.map((text) => html`<p>${text}</p>`)}</div>`;
  });
}
