import * as classValidator from 'class-validator';
import { classChain } from '../class-chain.js';
import { alias, breach } from './built-in-rules.js';
import { builtInBreach, constraintsOf } from './constraint-wording.js';
import { OWN_RULES, propertyScopes } from './declared-rules.js';
import { type Constraint, isStandardConstraint, type Metadata } from './library-constraints.js';
import type { Breach } from './problem.js';
import { type Condition, isAsyncFunction, type Rule, toVerdict } from './rule.js';

type Arguments = classValidator.ValidationArguments;

export interface PropertyRules {
  readonly rules: Rule[];
  readonly conditions: Condition[];
}

const rulesByClass = new WeakMap<object, ReadonlyMap<string, PropertyRules>>();

/**
 * A class's rules by property, in the order written, its parents' first. class-validator's own `validate` searches
 * all classes for them on every call, so its constraints are listed once here and run directly.
 */
export function classRules(beanClass: object): ReadonlyMap<string, PropertyRules> {
  const known = rulesByClass.get(beanClass);
  if (known) return known;
  const byProperty = new Map<string, PropertyRules>();
  for (const owner of classChain(beanClass)) addOwnRules(owner, byProperty);
  rulesByClass.set(beanClass, byProperty);
  return byProperty;
}

function addOwnRules(owner: object, byProperty: Map<string, PropertyRules>): void {
  const storage = classValidator.getMetadataStorage();
  const own = storage
    .getTargetValidationMetadatas(owner as () => void, '', false, false)
    .filter(({ target }) => target === owner);

  for (const [property, written] of Object.entries(storage.groupByPropertyName(own))) {
    const entry = byProperty.get(property) ?? { rules: [], conditions: [] };
    byProperty.set(property, entry);
    const scopes = propertyScopes.own(owner).flatMap((each) => (each.property === property ? each.scopes : []));
    const on = scopes.length > 0 ? [scopes] : [];
    const waived: Rule[] = [];

    // Decorators run from the last written to the first.
    for (const metadata of written.toReversed()) {
      const groups = metadata.always ? undefined : metadata.groups;
      if (metadata.type === classValidator.ValidationTypes.CONDITIONAL_VALIDATION) {
        const waives = metadata.name === classValidator.IS_OPTIONAL ? waived : undefined;
        entry.conditions.push({ holds: metadata.constraints[0], groups, on, waives });
      } else if (metadata.name === OWN_RULES) {
        entry.rules.push(...metadata.constraints.map((rule: Rule) => ({ ...rule, on: [...on, ...(rule.on ?? [])] })));
      } else if (metadata.constraintCls) {
        const constraints = storage.getTargetValidatorConstraints(metadata.constraintCls);
        entry.rules.push(...constraints.map((constraint) => ({ ...ruleOf(metadata, constraint), groups, on })));
      }
    }
    waived.push(...entry.rules);
  }
}

function ruleOf(metadata: Metadata, constraint: Constraint): Rule {
  const isStandard = isStandardConstraint(metadata, constraint);
  const constraints = isStandard ? constraintsOf(constraint.name, metadata.constraints ?? []) : {};
  const { validateIf } = metadata;
  // The app's own constraints may come from a container, which is asked on each use as class-validator would.
  const fixedInstance = isStandard ? constraint.instance : undefined;

  return {
    each: metadata.each,
    message: typeof metadata.message === 'string' ? metadata.message : undefined,
    isAsync: constraint.async || isAsyncFunction(constraint.target.prototype.validate),
    checksBlank: constraints.required,
    constraints: validateIf ? undefined : constraints,
    check(value, { bean, field }) {
      const whole = metadata.each ? bean[metadata.propertyName] : value;
      if (validateIf && !validateIf(bean, whole)) return undefined;
      const args: Arguments = {
        targetName: bean.constructor.name,
        property: metadata.propertyName,
        object: bean,
        value: whole,
        constraints: metadata.constraints,
      };
      const verdictOf = (isValid: unknown) => {
        if (isValid) return undefined;
        const isSecret = (field.item ?? field).type.kind === 'secret';
        return breachOf(metadata, constraint, isStandard, value, isSecret ? { ...args, value: '' } : args);
      };
      return toVerdict((fixedInstance ?? constraint.instance).validate(value, args), verdictOf);
    },
  };
}

function breachOf(
  metadata: Metadata,
  constraint: Constraint,
  isStandard: boolean,
  value: unknown,
  args: Arguments,
): Breach {
  const { message } = metadata;
  const name = constraint.name || metadata.type;
  const bounds = (args.constraints ?? []).map((bound) =>
    drawable(isStandard && name.endsWith('Date') && typeof bound === 'function' ? bound() : bound),
  );
  const builtIn = isStandard ? builtInBreach(name, bounds, value) : undefined;
  const found = builtIn ? alias(builtIn, name, ...bounds) : breach(name, ...bounds);
  if (message)
    return {
      ...found,
      message:
        typeof message === 'function'
          ? asTemplate(message(args), args)
          : asTemplate(message, { ...args, value: undefined }),
    };
  return isStandard ? found : { ...found, ownText: asTemplate(constraint.instance.defaultMessage?.(args) ?? '', args) };
}

function drawable(bound: unknown): unknown {
  if (Array.isArray(bound)) return bound.join(', ');
  if (bound instanceof RegExp) return String(bound);
  return typeof bound === 'function' || (typeof bound === 'object' && !(bound instanceof Date)) ? undefined : bound;
}

const TOKEN = /\$(property|value|target|constraint(\d+))/g;

/** class-validator's tokens become arguments, so that a visitor's text is never read as a template. */
function asTemplate(message: string, { value, targetName }: Arguments): string {
  // A function may have put the visitor's text into the message already.
  const looksLikeTemplate = typeof value === 'string' && (/\{\d+\}/.test(value) || value.search(TOKEN) >= 0);
  const pieces = looksLikeTemplate && message.includes(value) ? message.split(value) : [message];
  const replacement = (_token: string, word: string, number?: string) =>
    word === 'target' ? targetName : `{${number ? Number(number) + 1 : word === 'value' ? 1 : 0}}`;
  return pieces.map((piece) => piece.replace(TOKEN, replacement)).join('{1}');
}
