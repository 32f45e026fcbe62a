import { type ComponentChild, h, isValidElement } from 'preact';
import type { Exchange } from '../exchange/exchange.js';
import type { FeatureHooks } from '../forms/feature.js';
import { hiddenFields } from '../forms/features.js';
import { isSafeMethod } from '../http/cross-site.js';
import { drawPage } from '../page/draw-page.js';
import type { PageInput, SentForm } from '../page/page-input.js';
import { findView } from '../results/named-views.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf, View } from '../results/result.js';
import { resolveInApp } from '../routing/site-url.js';
import { isWithin } from '../validation/problem-list.js';

export const originOf = ({ req }: Exchange): string => {
  const origin = `${req.protocol}://${req.host}`;
  return URL.canParse(origin) ? origin : 'http://localhost';
};

/** The request headers that any translated answer depends on. */
export const languageVary = ({ app }: Exchange): string =>
  app.options.locales?.choose ? 'Accept-Language, Cookie' : 'Accept-Language';

export function pageInput(exchange: Exchange, given: Record<string, unknown> = {}): PageInput {
  const { app, model, errors, bound, mount, url } = exchange;
  const values: Record<string, unknown> = {};
  for (const { input, value } of bound)
    if (input.argument.kind === 'value' && input.isOnForm) values[input.name] = value;
  Object.assign(values, model, given);
  const isDrawnAgain = !exchange.isHandled && !isSafeMethod(exchange.method) && bound.length > 0;

  return {
    locale: exchange.locale,
    timeZone: app.timeZone,
    mount,
    url,
    errors: errors.list,
    notices: exchange.notices.list,
    values,
    unsentValues: isDrawnAgain ? beforeBinding(exchange, values) : undefined,
    sent: exchange.isHandled ? withoutReplaced(exchange, given) : exchange.sent,
    hrefOf: (href) => exchange.hrefOf(href),
    pathInApp: (href) => resolveInApp(href, url, mount, () => originOf(exchange)),
    targetsOf: app.targetsOf,
    describeBean: app.describeBean,
    hiddenFields: (form) => hiddenFields(exchange, form),
    warn: app.isProduction ? undefined : app.warn,
  };
}

function beforeBinding({ bound }: Exchange, values: Record<string, unknown>): Record<string, unknown> {
  const before = Object.assign({}, values);
  for (const { input, base } of bound) before[input.name] = base;
  return before;
}

/** A handler that has succeeded and gives the view another bean wants that one shown, as for a form that starts afresh. */
function withoutReplaced({ sent, bound }: Exchange, given: Record<string, unknown>): SentForm | undefined {
  const replaced = bound.filter(({ input, value }) => Object.hasOwn(given, input.name) && given[input.name] !== value);
  if (!sent || replaced.length === 0) return sent;
  const without = <T>(byName: Map<string, T>) =>
    new Map(
      [...byName].filter(
        ([name]) => !replaced.some(({ input: { root } }) => root.name === '' || isWithin(name, root.name)),
      ),
    );
  return { ...sent, submission: { typed: without(sent.submission.typed), rows: without(sent.submission.rows) } };
}

export function pageReply(exchange: Exchange, content: ComponentChild, input: PageInput, status: number): Reply {
  const html = drawPage(content, input);
  return {
    status,
    type: 'text/html; charset=utf-8',
    headers: { 'Content-Language': exchange.locale.language },
    vary: languageVary(exchange),
    body: html.startsWith('<html') ? `<!doctype html>${html}` : html,
  };
}

export async function viewReply(
  exchange: Exchange,
  { view, props, bound }: ContentOf<'view'>,
  status: number,
  features: readonly FeatureHooks[],
): Promise<Reply> {
  const given = Object.assign({}, props, bound);
  const input = pageInput(exchange, given);
  for (const feature of features) await feature.drawing?.(input);
  const content = isValidElement(view)
    ? view
    : h(findView(view as View | string, exchange.app.options.views), Object.assign({}, exchange.model, given));
  const reply = pageReply(exchange, content, input, status);
  for (const interceptor of exchange.interceptors.toReversed()) await interceptor.postView?.(exchange.context);
  return reply;
}
