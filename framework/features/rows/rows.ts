import { parseFieldPath } from '../../binding/field-path.js';
import { labelSourceOf } from '../../binding/field-tree.js';
import { Posted, splitMark } from '../../binding/posted.js';
import { isSafeMethod } from '../../http/cross-site.js';
import { HttpError } from '../../http/http-error.js';
import type { Attempt } from '../../pipeline/attempt.js';
import { refusedFiles } from '../../pipeline/carry-form.js';
import type { Destination } from '../../pipeline/destination.js';
import type { FeatureFactory, Stages } from '../../pipeline/feature.js';
import { diverted } from '../../pipeline/outcome.js';
import type { Visit } from '../../pipeline/visit.js';
import { view } from '../../results/results.js';
import { ruleProblem } from '../../validation/problem.js';

/** The row button that was pressed: the list that it is for, and for a remove button the row's key. */
function pressedButton({ body, req }: Visit, destination: Destination): { list: string; row?: string } | undefined {
  // A post that is forwarded to a GET route goes there to be shown, and its button is not for that route.
  if (isSafeMethod(destination.method) && !isSafeMethod(req.method)) return undefined;
  for (const [postedName] of body.kind === 'form' ? body.entries : destination.query) {
    const [mark, name] = splitMark(postedName);
    if (mark === 'add') return { list: name };
    const open = name.lastIndexOf('[');
    if (mark === 'remove') return { list: name.slice(0, open), row: name.slice(open + 1, -1) };
  }
  return undefined;
}

const ROWS_CHANGED = { rule: 'rowsChanged', args: [] };

const STAGES: Stages = {
  bind(attempt, next) {
    const { visit, destination, form } = attempt;
    const button = pressedButton(visit, destination);
    if (!button) return next();
    form.focus = button.row === undefined ? addRow(attempt, button.list) : removeRow(attempt, button.list, button.row);
    form.keepsBlankRows = true;
    return next();
  },

  validate(attempt, next) {
    const { form, route } = attempt;
    if (form.focus === undefined) return next();
    if (!route.onError) throw new HttpError(400);
    form.notices.list.push(...refusedFiles(attempt));
    return diverted(view(route.onError));
  },

  async handle({ form, route }, next) {
    if (form.changedLists.size === 0) return next();
    for (const name of form.changedLists)
      form.errors.list.push(ruleProblem(name, route.fields.find(name)?.node ?? labelSourceOf(name), '', ROWS_CHANGED));
    const outcome = await next();
    const { result, error } = outcome;
    if (error instanceof HttpError && error.status === 422) return { ...outcome, error: new HttpError(409) };
    const isErrorView = result?.content.kind === 'view' && result.content.view === route.onError;
    return isErrorView ? { ...outcome, result: result.status(409) } : outcome;
  },
};

/**
 * Serves the buttons of `<Rows>`: it changes the posted rows, and draws the form again without rules or handler. It
 * also refuses a submit whose rows someone else has changed.
 */
export const rows: FeatureFactory = () => ({
  compile: ({ fields }) => (fields.nodes.some(({ type }) => type.kind === 'list') ? STAGES : undefined),

  claim(visit, destination, matches) {
    const button = pressedButton(visit, destination);
    return (
      button &&
      matches.filter(({ route }) => route.canRedraw && route.fields.find(button.list)?.node.type.kind === 'list')
    );
  },
});

function findList({ route, form, visit: { app } }: Attempt, name: string) {
  const found = route.fields.find(name);
  if (found?.node.type.kind !== 'list') throw new HttpError(400);
  const list = (form.posted as Posted).reach(parseFieldPath(found.name));
  const { minItems = 0, maxItems = app.limits.rows } = route.book.of(found.node).constraints;
  return { list, rows: list.rows(), name: found.name, minItems, maxItems };
}

function replaceRows(list: Posted, rows: readonly (readonly [string, Posted])[]): void {
  // A row that moves must go on standing for the stored row at its old place.
  for (const [key, row] of rows) if (!row.marks?.row && !row.at(['id'])) row.mark('row', key);
  list.children = new Map(rows.map(([, row], index) => [String(index), row]));
}

/** Both give the name of what takes the focus: a row, or the list itself for its add button. */
function addRow(attempt: Attempt, listName: string): string {
  const { list, rows, name, maxItems } = findList(attempt, listName);
  if (rows.length < maxItems) rows.push(['', new Posted()]);
  replaceRows(list, rows);
  return `${name}[${rows.length - 1}]`;
}

function removeRow(attempt: Attempt, listName: string, rowKey: string): string {
  const { list, rows, name, minItems } = findList(attempt, listName);
  const index = rows.findIndex(([key]) => key === rowKey);
  if (index >= 0 && rows.length > minItems) rows.splice(index, 1);
  replaceRows(list, rows);
  return rows.length === 0 ? name : `${name}[${Math.min(Math.max(index, 0), rows.length - 1)}]`;
}
