import { isScalar, Unreadable } from '../binding/converter.js';
import { joinName, parseFieldPath } from '../binding/field-path.js';
import { Posted, type Source } from '../binding/posted.js';
import { DRAWN_PURPOSE, type DrawnRecord, markDrawn, sourceIn } from '../form/drawn-record.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import { formatSize } from '../http/byte-size.js';
import { pastLimit } from '../http/limits.js';
import { refuseLoss } from '../http/parsed-form.js';
import { isAddress } from '../page/form-actions.js';
import type { Attempt } from './attempt.js';
import { refuseLostNames } from './lost-names.js';
import { wantsJson } from './wants-json.js';

export const PATH: Source = { kind: 'path', locale: undefined };

/** Gathers what was sent into one tree. Path beats body, and body beats query. */
export function gatherPosted(attempt: Attempt): void {
  const { route, form, destination } = attempt;
  const { visit } = attempt;
  const { app, body, notation } = visit;
  refuseLoss(body.loss, route, app.warn);
  const posted = new Posted();
  if (route.pattern.variables.length > 0) posted.addEntries(pathEntries(attempt), PATH, app.limits);
  if (body.kind === 'json') posted.addJson(body.json, app.limits);
  else posted.addEntries(body.entries, sourceIn('form', visit.param(FORM_FIELDS.notation), notation), app.limits);
  if (body.isAdopted) refuseLostNames(attempt, posted);
  addOversized(attempt, posted);
  const { query } = destination;
  const stated = query.find(([name]) => name === FORM_FIELDS.notation)?.[1];
  if (query.length > 0) posted.addEntries(query, sourceIn('query', stated, notation), app.limits);
  addDrawn(attempt, posted);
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

/** What the form says that it drew. It counts only where the form was meant to go, since it holds values unchecked. */
function addDrawn(attempt: Attempt, posted: Posted): void {
  const { app } = attempt.visit;
  const { address } = attempt.form;
  const sealed = attempt.param(FORM_FIELDS.drawn);
  if (sealed === undefined || !address) return;
  const record = app.sealer.open<DrawnRecord>(DRAWN_PURPOSE, sealed);
  if (!record) app.warn('A form was drawn under another `secret`, so its untouched fields were read from their text.');
  else if (record.paths.some((path) => isAddress(address, address.method, path))) markDrawn(posted, record);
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
