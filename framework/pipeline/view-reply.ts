import { h, isValidElement } from 'preact';
import { isSafeMethod } from '../http/cross-site.js';
import { drawPage } from '../page/draw-page.js';
import { findView } from '../results/named-views.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf, View } from '../results/result.js';
import { isWithin } from '../validation/problem-list.js';
import { type AnyAttempt, Attempt } from './attempt.js';
import { bindForDisplay } from './bind-stage.js';
import { carryForm } from './carry-form.js';
import { gatherPosted } from './gather-stage.js';
import type { Outcome } from './outcome.js';
import { pageInput } from './page-input.js';
import { runStage } from './stages.js';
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
    body: html.startsWith('<html') ? `<!doctype html>${html}` : html,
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
  if (outcome.kind === 'handled') forgetReplaced(attempt, given);
  const content = isValidElement(view)
    ? view
    : h(findView(view as View | string, visit.app.options.views), Object.assign({}, model, given));
  const draw = () => drawPage(content, pageInput(attempt, outcome, given));

  // Only the drawing tells whether the page shows the form that was sent, and so must get all of it back.
  let page = draw();
  if (page.showsSentForm) {
    const wasUnbound = await bindIfUnbound(attempt);
    if ((await carryForm(attempt)) || wasUnbound) page = draw();
  }
  for (const interceptor of attempt.interceptors.toReversed()) await interceptor.postView?.(visit.context);
  return pageReply(visit, page.html, status);
}

/** A handler that has succeeded and gives the view another bean wants that one shown, as for a form that starts afresh. */
function forgetReplaced({ form, bound }: AnyAttempt, given: Record<string, unknown>): void {
  for (const { input, value } of bound) {
    if (!Object.hasOwn(given, input.name) || given[input.name] === value) continue;
    form.forget((name) => input.root.name === '' || isWithin(name, input.root.name));
  }
}

/** A guard or an exception may end a submit before it is bound. If their page shows the form, it is bound for that. */
async function bindIfUnbound({ visit, chain, form }: AnyAttempt): Promise<boolean> {
  const { route, variables, destination, form: sent } = chain[0] as AnyAttempt;
  if (!route || sent.values || isSafeMethod(destination.method)) return false;
  const attempt = new Attempt(visit, [], destination, { route, variables });
  try {
    await visit.readBody();
    gatherPosted(attempt);
    await runStage('bind', attempt, bindForDisplay);
  } catch {
    // The request has its answer already. A body that cannot be read only leaves the form empty.
    return false;
  }
  form.takeOver(attempt.form);
  form.posted = attempt.form.posted;
  return true;
}
