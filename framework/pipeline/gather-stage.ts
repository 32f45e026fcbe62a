import { isScalar } from '../binding/converter.js';
import { joinName } from '../binding/field-path.js';
import type { FieldNode } from '../binding/field-tree.js';
import { Posted, type Source } from '../binding/posted.js';
import { postedFields } from '../binding/posted-fields.js';
import type { Exchange } from '../exchange/exchange.js';
import { isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { FORM_FIELDS } from '../page/page-input.js';

export const PATH: Source = { kind: 'path', locale: undefined };

/** Gathers what was sent into one tree. Path beats body, and body beats query. */
export function gatherPosted(exchange: Exchange): void {
  const { app, body, query, locale, method, route, submission } = exchange;
  const posted = new Posted();
  if (route.pattern.variables.length > 0) posted.addEntries(pathEntries(exchange), PATH, app.limits);
  if (body.kind === 'json') posted.addJson(body.json, app.limits);
  else posted.addEntries(body.entries, { kind: 'form', locale: locale.tag }, app.limits);
  if (body.isAdopted) refuseLostNames(exchange, posted);
  posted.addEntries(query, { kind: 'query', locale: locale.tag }, app.limits);
  exchange.posted = posted;
  exchange.bound = [];
  exchange.loaded = [];

  if (isSafeMethod(method) && query.length === 0) return;
  const key = exchange.field(FORM_FIELDS.form);
  exchange.sent ??= { method: route.method, segments: exchange.path.segments, key, submission, posted };
}

/** A variable also stands for the field of its name in a named bean, so that a guard on the path holds for the bean. */
function pathEntries({ variables, route }: Exchange): [string, string][] {
  const entries = Object.entries(variables);
  for (const root of route.fields.roots) {
    for (const { name, type } of root.name === '' ? [] : root.fields) {
      const value = variables[name];
      if (value !== undefined && isScalar(type)) entries.push([joinName(root.name, name), value]);
    }
  }
  return entries;
}

const holdsNames = ({ type }: FieldNode): boolean => type.kind === 'bean' || type.kind === 'map';

/** The extended parser reads `jobs[0].company=x` as `jobs=x`. The names cannot be had back, and must not be lost unseen. */
function refuseLostNames({ route, app }: Exchange, posted: Posted): void {
  for (const root of route.fields.roots) {
    for (const [field, { values }] of postedFields(root, posted.at(root.path))) {
      const takesNames = field.item
        ? field.type.kind === 'map' || holdsNames(field.item)
        : field.name === '' && holdsNames(field);
      if (!takesNames || values.every((value) => value === '')) continue;
      app.warn(
        `${route.label}: the names inside '${field.key}' were lost by a body parser in front. ` +
          'Give express.urlencoded { extended: false }, or mount formbean before it.',
      );
      throw new HttpError(400);
    }
  }
}
