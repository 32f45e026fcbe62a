import type { FieldNode } from '../binding/field-tree.js';
import type { Posted } from '../binding/posted.js';
import { postedFields } from '../binding/posted-fields.js';
import { HttpError } from '../http/http-error.js';
import type { Attempt } from './attempt.js';

const holdsNames = ({ type }: FieldNode): boolean => type.kind === 'bean' || type.kind === 'map';

/** The extended parser reads `jobs[0].company=x` as `jobs=x`. */
function hasBareValue(field: FieldNode, { values }: Posted): boolean {
  const takesNames = field.item
    ? field.type.kind === 'map' || holdsNames(field.item)
    : field.name === '' && holdsNames(field);
  return takesNames && values.some((value) => value !== '');
}

/** It reads `jobs[0].rates[eur]` as `jobs[0][eur]`, which leaves a name in the row that is none of its fields. */
function hasStrayName({ name, fields }: FieldNode, { children }: Posted): boolean {
  if (name !== '' || !fields.some((child) => child.item || holdsNames(child))) return false;
  return [...(children?.keys() ?? [])].some((key) => !fields.some(({ path }) => path[0] === key));
}

/** Names that a parser in front has cut short cannot be had back, and must not be lost unseen. */
export function refuseLostNames({ route, visit: { app, body } }: Attempt, posted: Posted): void {
  const hasCutRows = body.entries.some(([name]) => name.includes(']['));
  for (const root of route.fields.roots) {
    for (const [field, node] of postedFields(root, posted.at(root.path))) {
      if (!hasBareValue(field, node) && !(hasCutRows && field !== root && hasStrayName(field, node))) continue;
      app.warn(
        `${route.label}: the names inside '${field.key}' were lost by a body parser in front. ` +
          'Give express.urlencoded { extended: false }, or mount formbean before it.',
      );
      throw new HttpError(400);
    }
  }
}
