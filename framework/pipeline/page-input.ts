import { BoundForm } from '../form/bound-form.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import { isSafeMethod } from '../http/cross-site.js';
import type { PageInput } from '../page/page-input.js';
import { isAppPath } from '../routing/site-url.js';
import type { AnyAttempt } from './attempt.js';
import { defaultAction } from './default-action.js';
import type { Outcome } from './outcome.js';
import { featuresOf } from './stages.js';

type Values = Record<string, unknown>;

/** What a view is drawn from. `given` has the props and beans that the result names. */
export function pageInput(attempt: AnyAttempt, { kind }: Outcome, given: Values = {}): PageInput {
  const { visit, model, form, destination } = attempt;
  const { app, locale, notation, mount } = visit;
  const values: Values = {};
  for (const { input, value } of attempt.bound)
    if (input.argument.kind === 'value' && input.isOnForm) values[input.name] = value;
  Object.assign(values, model, given);
  const isDrawnAgain = kind !== 'handled' && !isSafeMethod(visit.req.method);
  const sender = visit.param(FORM_FIELDS.page);

  return {
    locale,
    notation,
    limits: app.limits,
    sealer: app.sealer,
    codec: app.sessions.codec,
    mount,
    url: destination.url,
    senderUrl: sender !== undefined && isAppPath(sender) ? visit.resolve(sender, '/') : undefined,
    form,
    values,
    unsentValues: isDrawnAgain ? beforeBinding(attempt, values) : undefined,
    newBeans: attempt.bound.flatMap(({ base, value }) => (base === undefined ? [value] : [])),
    isAfterSuccess: kind === 'handled' && !isSafeMethod(visit.req.method),
    hrefOf: (href) => visit.hrefOf(href),
    pathInApp: (href) => visit.resolve(href, destination.url),
    defaultAction: (method, pageUrl) => defaultAction(app, method, pageUrl),
    targetsOf: app.targetsOf,
    describeBean: app.describeBean,
    hiddenFields(drawn) {
      const targets = drawn.paths.flatMap((path) => app.targetsOf(drawn.method, path));
      return featuresOf(app).flatMap((feature) => feature.hiddenFields?.(visit, drawn, targets) ?? []);
    },
    warn: app.isProduction ? undefined : app.warn,
  };
}

/** An error page has the request's notices, but neither its errors nor what was typed. */
export function errorPageInput(attempt: AnyAttempt): PageInput {
  const form = new BoundForm(attempt.visit, undefined);
  form.notices.list.push(...attempt.form.notices.list);
  return { ...pageInput(attempt, { kind: 'failed' }), form };
}

function beforeBinding({ chain }: AnyAttempt, values: Values): Values {
  const before = Object.assign({}, values);
  for (const { bound } of chain.toReversed()) {
    for (const { input, value, base } of bound) if (before[input.name] === value) before[input.name] = base;
  }
  return before;
}
