import type { FieldNode } from './field-tree.js';
import type { Posted } from './posted.js';

/** Each field that something was posted for, in every row. */
export function* postedFields(field: FieldNode, posted: Posted | undefined): Generator<[FieldNode, Posted]> {
  if (!posted) return;
  yield [field, posted];
  for (const child of field.fields) yield* postedFields(child, posted.at(child.path));
  if (field.item) for (const row of posted.children?.values() ?? []) yield* postedFields(field.item, row);
}
