import { custom } from '../binding/converters/custom.js';
import { declaredFields } from '../binding/field.js';
import { joinName } from '../binding/field-path.js';
import { buildFieldTree, type FieldNode } from '../binding/field-tree.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { classRules } from './class-rules.js';
import { onEveryItem } from './every-item.js';
import { compareMoments, isoKind } from './moments.js';
import type { Condition, Constraints, Rule } from './rule.js';

/** The rules of one field that are in force on one route. */
export interface FieldRules {
  /** Those that demand a value stand first. */
  readonly rules: readonly Rule[];
  readonly asyncRules: readonly Rule[];
  readonly conditions: readonly Condition[];
  readonly constraints: Constraints;
  /** A bean's fields, and after them its properties that have rules but do not bind, such as getters. */
  readonly members: readonly FieldNode[];
}

export interface RootRules {
  readonly root: FieldNode;
  /** Whether the rules of the beans' classes apply, as against only those of the controller. */
  readonly validates: boolean;
  readonly groups: readonly string[];
  /** The properties of the bean that are checked, where not all are. */
  readonly checks?: readonly string[] | undefined;
}

const NO_RULES: FieldRules = { rules: [], asyncRules: [], conditions: [], constraints: {}, members: [] };

/** The rules in force on a route, worked out for every field at start-up. */
export class RuleBook {
  readonly #byField = new Map<FieldNode, FieldRules>();
  readonly #route: RouteAddress | undefined;
  readonly #extra: ReadonlyMap<FieldNode, readonly Rule[]>;

  /** Without a route, only the rules that hold on every route apply. `extra` has the controller's rules. */
  constructor(
    roots: readonly RootRules[],
    route?: RouteAddress,
    extra: ReadonlyMap<FieldNode, readonly Rule[]> = new Map(),
  ) {
    this.#route = route;
    this.#extra = extra;
    for (const each of roots) this.#add(each.root, each, [], false);
  }

  of(field: FieldNode): FieldRules {
    return this.#byField.get(field) ?? NO_RULES;
  }

  #add(
    field: FieldNode,
    root: RootRules,
    handedDown: readonly Rule[],
    isConditional: boolean,
    isInSkippable = false,
  ): void {
    if (this.#byField.has(field)) return;
    const declared = root.validates && field.owner ? classRules(field.owner).get(field.property) : undefined;
    const inForce = (each: Rule | Condition) => isInForce(each, this.#route, root.groups);
    const all = [...handedDown, ...(declared?.rules ?? []), ...(this.#extra.get(field) ?? [])].filter(inForce);
    for (const rule of all) rule.checkField?.(field);
    const isOverruled = ({ waives }: Condition) =>
      waives && all.some((rule) => demandsValue(rule) && !rule.each && !waives.includes(rule));
    const conditions = declared?.conditions.filter((each) => inForce(each) && !isOverruled(each)) ?? [];
    const forItems = all.filter((rule) => field.item && rule.each && !handedDown.includes(rule));
    const mayHoldMany = field.item !== undefined || field.type.kind === 'custom';
    const own = all
      .filter((rule) => !forItems.includes(rule))
      .map((rule) => (rule.each && mayHoldMany ? onEveryItem(rule) : rule))
      .sort((a, b) => Number(demandsValue(b)) - Number(demandsValue(a)));

    const mayBeSkipped = isConditional || conditions.length > 0;
    const constraints = mergeConstraints(own);
    if (mayBeSkipped || field.isInOptional) constraints.required = false;
    // `@IsOptional` waives rules only for a blank, but `@ValidateIf` may do so for any value.
    const isSkippable = isInSkippable || conditions.some(({ waives }) => !waives);
    if (isSkippable) constraints.isSkippable = true;
    const isChecked = ({ property }: FieldNode) =>
      field !== root.root || !root.checks || root.checks.includes(property);
    const members = [...field.fields, ...(root.validates ? unboundMembers(field) : [])].filter(isChecked);
    this.#byField.set(field, {
      rules: own.filter((rule) => !rule.isAsync),
      asyncRules: own.filter((rule) => rule.isAsync),
      conditions,
      constraints,
      members,
    });

    if (field.item) this.#add(field.item, root, forItems, mayBeSkipped, isSkippable);
    for (const member of members) this.#add(member, root, [], mayBeSkipped, isSkippable);
  }
}

export const demandsValue = (rule: Rule): boolean => rule.constraints?.required === true;

export function isInForce(
  { on = [], groups }: Rule | Condition,
  route: RouteAddress | undefined,
  active: readonly string[],
): boolean {
  if (groups?.length && !groups.some((group) => active.includes(group))) return false;
  return on.every((scopes) => scopes.some((scope) => route && scope.coversRoute(route)));
}

/** A property that does not bind can hold anything. */
const ANYTHING = custom({ parse: (text) => text });

function unboundMembers({ type, key }: FieldNode): FieldNode[] {
  if (type.kind !== 'bean') return [];
  const bound = new Set(declaredFields(type.beanClass).map(({ property }) => property));
  return [...classRules(type.beanClass).keys()]
    .filter((property) => !bound.has(property))
    .map((property) => ({
      ...buildFieldTree(joinName(key, property), ANYTHING),
      property,
      name: property,
      owner: type.beanClass,
    }));
}

/** Where two rules bound the same thing, the stricter counts. */
function mergeConstraints(rules: readonly Rule[]): Constraints {
  const merged: Record<string, unknown> = {};
  for (const [name, value] of rules.flatMap((rule) => Object.entries(rule.constraints ?? {}))) {
    const order = isoKind(value) ? compareMoments(value, merged[name], 'UTC') : Number(value) - Number(merged[name]);
    const isStricter = name.startsWith('min') ? order > 0 : name.startsWith('max') && order < 0;
    if (value !== undefined && (merged[name] === undefined || isStricter)) merged[name] = value;
  }
  return merged;
}
