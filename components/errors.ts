import type { HTMLAttributes, VNode } from 'preact';
import type { Page } from '../framework/page/page.js';
import type { Problem } from '../framework/validation/problem.js';
import { propsBut, type With } from './parts/field-props.js';
import { attributes, classAttribute, html, joinClasses, type Part } from './parts/markup.js';
import { useScope } from './parts/scope.js';

export type ErrorsProps = With<
  {
    /** A key or plain text. */
    heading?: string;
    class?: string;
  },
  HTMLAttributes<HTMLDivElement>
>;

const passedOn = propsBut('heading', 'class');

/** The summary of all errors, with a link to each field. It takes the focus when the page loads, with no script. */
export function Errors(props: ErrorsProps): VNode | null {
  const { form, theme } = useScope();
  const { page } = form;
  if (form.summarise().length === 0) return null;

  // The links follow the order of the fields, which are not drawn yet.
  return page.later(() => {
    const { errors, errorsHeading, errorsLink } = theme.classes;
    const own = { class: joinClasses(errors, props.class), role: 'alert', tabindex: '-1', autofocus: true };
    const title = html`<h2${classAttribute(errorsHeading)}>${page.locale.text(props.heading ?? 'form.errors.heading')}</h2>`;
    return html`<div${attributes(own, passedOn(props))}>${title}<ul>${items(page, errorsLink)}</ul></div>`;
  });
}

function items(page: Page, linkClass: string): Part {
  const linked = new Set<Problem>();
  const links: Part[] = [];
  for (const { id, text, problems } of page.drawnErrors) {
    if (id === undefined || problems.every((problem) => linked.has(problem))) continue;
    for (const problem of problems) linked.add(problem);
    links.push(html`<li><a href="#${id}"${classAttribute(linkClass)}>${text}</a></li>`);
  }
  if (linked.size === page.errors.length) return links;
  const unlinked = page.errors.filter((problem) => !linked.has(problem));
  const asText = (problems: Problem[]) => page.textsOf(problems).map((text) => html`<li>${text}</li>`);
  return [
    asText(unlinked.filter(({ field }) => field === undefined)),
    links,
    asText(unlinked.filter(({ field }) => field !== undefined)),
  ];
}
