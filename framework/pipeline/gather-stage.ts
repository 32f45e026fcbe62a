import { isScalar, Unreadable } from '../binding/converter.js';
import { joinName, parseFieldPath } from '../binding/field-path.js';
import { Posted, type Source } from '../binding/posted.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import { formatSize } from '../http/byte-size.js';
import { pastLimit } from '../http/limits.js';
import { refuseLoss } from '../http/parsed-form.js';
import type { Attempt } from './attempt.js';
import { refuseLostNames } from './lost-names.js';
import { wantsJson } from './wants-json.js';

export const PATH: Source = { kind: 'path', locale: undefined };

/** Gathers what was sent into one tree. Path beats body, and body beats query. */
export function gatherPosted(attempt: Attempt): void {
  const { route, form, destination } = attempt;
  const { app, body, locale } = attempt.visit;
  refuseLoss(body.loss, route, app.warn);
  const posted = new Posted();
  if (route.pattern.variables.length > 0) posted.addEntries(pathEntries(attempt), PATH, app.limits);
  if (body.kind === 'json') posted.addJson(body.json, app.limits);
  else posted.addEntries(body.entries, { kind: 'form', locale: locale.tag }, app.limits);
  if (body.isAdopted) refuseLostNames(attempt, posted);
  addOversized(attempt, posted);
  posted.addEntries(destination.query, { kind: 'query', locale: locale.tag }, app.limits);
  form.posted = posted;
  form.key ??= attempt.param(FORM_FIELDS.form);
}

/** A variable also stands for the field of its name in a named bean, so that a guard on the path holds for the bean. */
function pathEntries({ variables, route }: Attempt): [string, string][] {
  const entries = Object.entries(variables);
  for (const root of route.fields.roots) {
    for (const { name, type } of root.name === '' ? [] : root.fields) {
      const value = variables[name];
      if (value !== undefined && isScalar(type)) entries.push([joinName(root.name, name), value]);
    }
  }
  return entries;
}

/** A file past `limits.fileSize` is an error of its field where the form can show that, and else refuses the request. */
function addOversized(attempt: Attempt, posted: Posted): void {
  const { route, visit } = attempt;
  const { limits } = visit.app;
  for (const { field } of visit.body.oversized) {
    const found = route.fields.find(field);
    const type = (found?.node.item ?? found?.node)?.type;
    // A route that is forwarded to only shows the error.
    if (type?.kind !== 'file' && attempt.chain.length > 1) continue;
    if (!found || type?.kind !== 'file' || !route.canRedraw || wantsJson(attempt)) throw pastLimit(limits, 'fileSize');
    const failure = new Unreadable('fileSize', [formatSize(type.maxSize ?? limits.fileSize)]);
    posted.reach(parseFieldPath(found.name)).values.push(failure);
  }
}
