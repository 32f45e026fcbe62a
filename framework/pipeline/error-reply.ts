import { type ComponentChild, h } from 'preact';
import type { HttpError } from '../http/http-error.js';
import { drawPage } from '../page/draw-page.js';
import { ASSETS_PATH } from '../page/page-input.js';
import { toJson } from '../results/bodies.js';
import { type ErrorPageProps, plainErrorPage, statusTexts } from '../results/error-page.js';
import type { Reply } from '../results/reply.js';
import { problemText } from '../validation/problem.js';
import type { AnyAttempt } from './attempt.js';
import { describeFault, logFault } from './fault-log.js';
import { errorPageInput } from './page-input.js';
import { languageVary, pageReply } from './view-reply.js';
import type { Visit } from './visit.js';
import { PROBLEM_JSON, wantsJson } from './wants-json.js';

/** Answers with an error page, or with problem JSON (RFC 9457) for an API client. */
export function errorReply(attempt: AnyAttempt, error: HttpError): Reply {
  const { locale, app } = attempt.visit;
  const { errors } = attempt.form;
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
    debug: app.isProduction || error.cause === undefined ? undefined : describeFault(attempt, error.cause),
  };
  const reply = wantsJson(attempt) ? problemReply(attempt.visit, props) : errorPageReply(attempt, props);
  return { ...reply, headers: { ...reply.headers, ...error.headers }, vary: `Accept, ${languageVary(attempt.visit)}` };
}

function problemReply({ locale }: Visit, { status, title, detail, errors, debug }: ErrorPageProps): Reply {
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

function errorPageReply(attempt: AnyAttempt, props: ErrorPageProps): Reply {
  const { app, locale, mount } = attempt.visit;
  const reply = (content: ComponentChild) =>
    pageReply(attempt.visit, drawPage(content, errorPageInput(attempt)).html, props.status);
  const own = app.options.errorPages?.[props.status] ?? app.options.errorPages?.default;
  try {
    if (own) return reply(h(own, props));
  } catch (fault) {
    logFault(attempt, fault, 'The error page could not be drawn');
  }
  return reply(plainErrorPage(props, locale, `${mount}${ASSETS_PATH}formbean.css`));
}
