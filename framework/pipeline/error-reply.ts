import { h } from 'preact';
import type { Exchange } from '../exchange/exchange.js';
import { isJsonType, mediaTypeOf } from '../http/body.js';
import type { HttpError } from '../http/http-error.js';
import { ASSETS_PATH } from '../page/page-input.js';
import { toJson } from '../results/bodies.js';
import { type ErrorPageProps, plainErrorPage, statusTexts } from '../results/error-page.js';
import type { Reply } from '../results/reply.js';
import { negotiator } from '../routing/media-types.js';
import { problemText } from '../validation/problem.js';
import { describeFault, logFault } from './fault-log.js';
import { languageVary, pageInput, pageReply } from './view-reply.js';

const PROBLEM_JSON = 'application/problem+json';
const jsonFirst = negotiator([PROBLEM_JSON, 'application/json', 'text/html']);
const pageFirst = negotiator(['text/html', PROBLEM_JSON, 'application/json']);

/** Answers with an error page, or with problem JSON (RFC 9457) for an API client. */
export function errorReply(exchange: Exchange, error: HttpError): Reply {
  const { locale, errors, app } = exchange;
  const { status } = error;
  const standard = statusTexts(status, locale);
  const isClients = status < 500;
  const formWide = isClients ? errors.list.filter(({ field }) => field === undefined) : [];
  const details = [
    ...(error.message ? [locale.text(error.message, error.args)] : []),
    ...formWide.map((each) => problemText(each, locale)),
  ];
  const props: ErrorPageProps = {
    status,
    title: standard.title,
    detail: [...new Set(details)].join(' ') || standard.detail,
    errors: isClients ? errors.byField() : {},
    debug: app.isProduction || error.cause === undefined ? undefined : describeFault(exchange, error.cause),
  };
  const reply = wantsJson(exchange) ? problemReply(exchange, props) : errorPageReply(exchange, props);
  return { ...reply, headers: { ...reply.headers, ...error.headers }, vary: `Accept, ${languageVary(exchange)}` };
}

/** A client that accepts anything is judged by what it sent and by what the route gives. */
export function wantsJson({ accept, req, route }: Exchange): boolean {
  const choose = route?.isApi || isJsonType(mediaTypeOf(req)) ? jsonFirst : pageFirst;
  return choose(accept) !== 'text/html';
}

function problemReply({ locale }: Exchange, { status, title, detail, errors, debug }: ErrorPageProps): Reply {
  const problem = {
    type: 'about:blank',
    title,
    status,
    detail: detail || undefined,
    errors: Object.keys(errors).length > 0 ? errors : undefined,
    debug,
  };
  return {
    status,
    type: `${PROBLEM_JSON}; charset=utf-8`,
    headers: { 'Content-Language': locale.language },
    body: toJson(problem),
  };
}

function errorPageReply(exchange: Exchange, props: ErrorPageProps): Reply {
  const { app, locale, mount } = exchange;
  const input = { ...pageInput(exchange), errors: [], sent: undefined };
  const own = app.options.errorPages?.[props.status] ?? app.options.errorPages?.default;
  try {
    if (own) return pageReply(exchange, h(own, props), input, props.status);
  } catch (fault) {
    logFault(exchange, fault, 'The error page could not be drawn');
  }
  return pageReply(exchange, plainErrorPage(props, locale, `${mount}${ASSETS_PATH}formbean.css`), input, props.status);
}
