import { h, isValidElement } from 'preact';
import { drawPage, tryDrawing } from '../page/draw-page.js';
import { findView } from '../results/named-views.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf, View } from '../results/result.js';
import { isWithin } from '../validation/problem-list.js';
import type { AnyAttempt } from './attempt.js';
import { bindIfUnbound, bindRest, carryForm } from './carry-form.js';
import type { Outcome } from './outcome.js';
import { pageInput } from './page-input.js';
import type { Route } from './route.js';
import type { Visit } from './visit.js';

/** The request headers that any translated answer depends on. */
export const languageVary = ({ app }: Visit): string =>
  app.options.locales?.choose || typeof app.options.timeZone === 'function'
    ? 'Accept-Language, Cookie'
    : 'Accept-Language';

export function pageReply(visit: Visit, html: string, status: number): Reply {
  return {
    status,
    type: 'text/html; charset=utf-8',
    headers: { 'Content-Language': visit.locale.language },
    vary: languageVary(visit),
    body: html,
  };
}

export async function viewReply(
  attempt: AnyAttempt,
  outcome: Outcome,
  { view, props, bound }: ContentOf<'view'>,
  status: number,
): Promise<Reply> {
  const { visit, model } = attempt;
  const given = Object.assign({}, props, bound);
  if (outcome.kind === 'handled') forgetReplaced(attempt, given, attempt.route);
  const content = isValidElement(view)
    ? view
    : h(findView(view as View | string, visit.app.options.views), Object.assign({}, model, given));
  const draw = () => drawPage(content, pageInput(attempt, outcome, given));

  // Only the drawing tells whether the page shows the form that was sent, and so must get all of it back.
  let page = tryDrawing(draw);
  if (!page || page.showsSentForm) {
    const wasUnbound = await bindIfUnbound(attempt);
    const ownRoute = page?.sentFormPath === undefined ? undefined : await bindRest(attempt, page.sentFormPath);
    if (ownRoute && outcome.kind === 'handled') forgetReplaced(attempt, given, ownRoute);
    if ((await carryForm(attempt, ownRoute)) || wasUnbound || ownRoute || !page) page = draw();
  }
  for (const interceptor of attempt.interceptors.toReversed()) await interceptor.postView?.(visit.context);
  return pageReply(visit, page.html, status);
}

/** A handler that has succeeded and gives the view another bean wants that one shown, as for a form that starts afresh. */
function forgetReplaced({ form, bound }: AnyAttempt, given: Record<string, unknown>, route: Route | undefined): void {
  for (const input of route?.handler.inputs ?? []) {
    const value = bound.find((each) => each.input.name === input.name)?.value;
    if (!Object.hasOwn(given, input.name) || given[input.name] === value) continue;
    form.forget((name) => input.root.name === '' || isWithin(name, input.root.name));
  }
}
