import { isScalar } from '../binding/converter.js';
import { joinName } from '../binding/field-path.js';
import type { FieldNode } from '../binding/field-tree.js';
import { Posted, type Source } from '../binding/posted.js';
import { postedFields } from '../binding/posted-fields.js';
import { FORM_FIELDS } from '../form/hidden-names.js';
import { HttpError } from '../http/http-error.js';
import type { Attempt } from './attempt.js';

export const PATH: Source = { kind: 'path', locale: undefined };

/** Gathers what was sent into one tree. Path beats body, and body beats query. */
export function gatherPosted(attempt: Attempt): void {
  const { route, form, destination } = attempt;
  const { app, body, locale } = attempt.visit;
  const posted = new Posted();
  if (route.pattern.variables.length > 0) posted.addEntries(pathEntries(attempt), PATH, app.limits);
  if (body.kind === 'json') posted.addJson(body.json, app.limits);
  else posted.addEntries(body.entries, { kind: 'form', locale: locale.tag }, app.limits);
  if (body.isAdopted) refuseLostNames(attempt, posted);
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

const holdsNames = ({ type }: FieldNode): boolean => type.kind === 'bean' || type.kind === 'map';

/** The extended parser reads `jobs[0].company=x` as `jobs=x`. The names cannot be had back, and must not be lost unseen. */
function refuseLostNames({ route, visit: { app } }: Attempt, posted: Posted): void {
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
