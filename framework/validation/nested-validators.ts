import { allNodes, childName, type FieldNode } from '../binding/field-tree.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { type BeanValidator, chooseValidator } from './check-bean.js';
import type { RuleBook } from './rule-book.js';

export type NestedValidators = ReadonlyMap<FieldNode, BeanValidator<unknown>>;

/** One run of a validator on a bean inside an argument. */
export interface NestedCheck {
  readonly validator: BeanValidator<unknown>;
  readonly bean: object;
  /** The bean's full request name, such as `order.lines[2]`. */
  readonly name: string;
}

/** The validator with `nested: true` for each bean below an argument's own. The items of a list argument are its own. */
export function nestedValidators(
  validators: readonly object[],
  root: FieldNode,
  route: RouteAddress,
): NestedValidators {
  const own = root.item ?? root;
  const chosen = new Map<FieldNode, BeanValidator<unknown>>();
  for (const node of allNodes([root])) {
    const validator =
      node !== own && node.type.kind === 'bean' && chooseValidator(validators, node.type.beanClass, route, true);
    if (validator) chosen.set(node, validator);
  }
  return chosen;
}

/** The runs for one argument's value, inner beans first. A bean whose rules are switched off has none. */
export function nestedChecks(chosen: NestedValidators, book: RuleBook, root: FieldNode, value: unknown): NestedCheck[] {
  const checks: NestedCheck[] = [];
  function visit(field: FieldNode, held: unknown, name: string, owner: object): void {
    const { conditions, members } = book.of(field);
    if (typeof held !== 'object' || held === null || !conditions.every(({ holds }) => holds(owner, held))) return;
    if (field.item) for (const [key, item] of Object.entries(held)) visit(field.item, item, `${name}[${key}]`, owner);
    for (const member of members.filter((each) => each.item || each.type.kind === 'bean')) {
      visit(member, (held as Record<string, unknown>)[member.property], childName(name, field, member), held);
    }
    const validator = chosen.get(field);
    if (validator) checks.push({ validator, bean: held, name });
  }
  if (chosen.size > 0) visit(root, value, root.name, {});
  return checks;
}
