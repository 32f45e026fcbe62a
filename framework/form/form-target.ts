import type { FieldSet, FoundField } from '../binding/field-set.js';
import type { RuleBook } from '../validation/rule-book.js';

/** The fields that a route takes, with the rules in force there. */
export interface FormTarget {
  readonly fields: FieldSet;
  readonly book: RuleBook;
  /** Whether the handler may read names that it does not declare. */
  readonly takesAnyName: boolean;
  /** Whether the route can draw its form again without running its handler. */
  readonly canRedraw: boolean;
}

export interface KnownField extends FoundField {
  readonly target: FormTarget;
}

export function findField(targets: readonly FormTarget[], name: string): KnownField | undefined {
  for (const target of targets) {
    const found = target.fields.find(name);
    if (found) return { root: found.root, node: found.node, name: found.name, steps: found.steps, target };
  }
  return undefined;
}
