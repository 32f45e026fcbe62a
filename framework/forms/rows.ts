import { parseFieldPath } from '../binding/field-path.js';
import { Posted, splitMark } from '../binding/posted.js';
import type { Exchange } from '../exchange/exchange.js';
import { HttpError } from '../http/http-error.js';
import { view } from '../results/results.js';
import type { Feature } from './feature.js';

/** Serves the buttons of `<Rows>`: it changes the posted rows, and draws the form again without rules or handler. */
export const rows: Feature = (exchange) => {
  if (!exchange.route.hasLists) return undefined;
  let focus: string | undefined;

  return {
    posted() {
      for (const [postedName] of exchange.body.kind === 'form' ? exchange.body.entries : exchange.query) {
        const [mark, name] = splitMark(postedName);
        if (mark !== 'add' && mark !== 'remove') continue;
        focus = mark === 'add' ? addRow(exchange, name) : removeRow(exchange, name);
        exchange.submission.keepsBlankRows = true;
        return;
      }
    },
    bound() {
      if (focus === undefined) return undefined;
      if (!exchange.route.onError) throw new HttpError(400);
      return view(exchange.route.onError);
    },
    drawing(page) {
      if (focus !== undefined) page.focus = focus;
    },
  };
};

function findList({ route, posted, app }: Exchange, name: string) {
  const found = route.fields.find(name);
  if (found?.node.type.kind !== 'list') throw new HttpError(400);
  const list = parseFieldPath(found.name).reduce((node, part) => node.child(part), posted);
  const { minItems = 0, maxItems = app.limits.rows } = route.book.of(found.node).constraints;
  return { list, rows: list.rows(), name: found.name, minItems, maxItems };
}

function replaceRows(list: Posted, rows: readonly (readonly [string, Posted])[]): void {
  // A row that moves must go on standing for the stored row at its old place.
  for (const [key, row] of rows) if (!row.marks?.row) row.mark('row', key);
  list.children = new Map(rows.map(([, row], index) => [String(index), row]));
}

/** Both give the name of what takes the focus: a row, or the list itself for its add button. */
function addRow(exchange: Exchange, listName: string): string {
  const { list, rows, name, maxItems } = findList(exchange, listName);
  if (rows.length < maxItems) rows.push(['', new Posted()]);
  replaceRows(list, rows);
  return `${name}[${rows.length - 1}]`;
}

function removeRow(exchange: Exchange, rowName: string): string {
  const open = rowName.lastIndexOf('[');
  const { list, rows, name, minItems } = findList(exchange, rowName.slice(0, open));
  const index = rows.findIndex(([key]) => key === rowName.slice(open + 1, -1));
  if (index >= 0 && rows.length > minItems) rows.splice(index, 1);
  replaceRows(list, rows);
  return rows.length === 0 ? name : `${name}[${Math.min(Math.max(index, 0), rows.length - 1)}]`;
}
