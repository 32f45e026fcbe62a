import type { Context } from '../context.js';
import { type OneOrMany, toList } from '../one-or-many.js';
import { RouteScope } from '../routing/route-scope.js';
import { SetupError } from '../setup-error.js';
import { alias, breach, comparison, EACH, type Operator, pattern, required, size, test } from './built-in-rules.js';
import { addPropertyRules, controllerRules } from './declared-rules.js';
import { isAsyncFunction, type Rule, toVerdict } from './rule.js';
import { withOptions } from './rule-decorators.js';

// biome-ignore lint/suspicious/noExplicitAny: the value's type is that of whichever field `param` names
type Predicate = (value: any, context: Context) => boolean | Promise<boolean>;

export interface CheckOptions {
  /** The request field or fields to check. Needed on a controller or a handler. */
  param?: OneOrMany<string>;
  required?: boolean;
  min?: number | bigint;
  max?: number | bigint;
  minLength?: number;
  maxLength?: number;
  /** A RegExp, a function, or a comparison such as `'>= 18'` or `'!= admin'`. Nothing is evaluated as code. */
  is?: RegExp | Predicate | string;
  /** A key or plain text. `{0}` is the label, `{1}` the value and `{2}` the bound. */
  message?: string;
  /** The routes on which the check holds, as for `@On`. */
  on?: OneOrMany<string>;
}

/**
 * Rules in one decorator, for a controller, a handler, a parameter or a bean's property.
 * @example \@Check({ param: 'age', required: true, is: '>= 18' })
 */
export function Check(
  options: CheckOptions,
): (target: object, key?: string, third?: number | PropertyDescriptor) => void {
  const on = options.on === undefined ? undefined : [toList(options.on).map((route) => new RouteScope(route))];
  const rules = rulesOf(options).map((rule) => ({ ...withOptions(rule, options), on }));

  return (target, key, third) => {
    const owner = key === undefined ? (target as { name: string }) : target.constructor;
    const index = typeof third === 'number' ? third : undefined;
    const isProperty =
      key !== undefined && index === undefined && typeof (third as PropertyDescriptor)?.value !== 'function';
    if (isProperty) return addPropertyRules(target, key, rules);

    const params = toList(options.param);
    if (params.length === 0 && index === undefined) {
      throw new SetupError(
        `${owner.name}${key ? `.${key}` : ''}: @Check needs \`param\` here, to say which field it checks.`,
      );
    }
    for (const param of params.length > 0 ? params.toReversed() : [undefined]) {
      controllerRules.add(owner, { method: key, index, param, rules });
    }
  };
}

function rulesOf({ required: isRequired, min, max, minLength, maxLength, is }: CheckOptions): Rule[] {
  const rules = [
    isRequired && required,
    (minLength !== undefined || maxLength !== undefined) && size(minLength, maxLength, ''),
    min !== undefined && comparison('>=', min),
    max !== undefined && comparison('<=', max),
    is instanceof RegExp && pattern(is),
    typeof is === 'function' && predicate(is),
    typeof is === 'string' && parseComparison(is),
  ];
  return rules.filter((rule) => typeof rule === 'object');
}

function predicate(holds: Predicate): Rule {
  const unmet = alias(breach('general'), 'is');
  const verdictOf = (isMet: unknown) => (isMet ? undefined : unmet);
  return {
    isAsync: isAsyncFunction(holds),
    check: (value, { context }) => toVerdict(holds(value, context), verdictOf),
  };
}

function parseComparison(source: string): Rule {
  const [, spelled = '', operand = ''] = /^\s*([<>]=?|[!=]==?|=)\s*(\S.*?)\s*$/.exec(source) ?? [];
  const operator = (spelled === '=' ? '==' : spelled.slice(0, 2)) as Operator;
  if (/^-?\d+(\.\d+)?$/.test(operand)) return comparison(operator, operand);

  const [, , quoted, word] = /^(?:(['"])(.*)\1|([\p{L}\d_.@-]+))$/u.exec(operand) ?? [];
  const text = quoted ?? word;
  if (text !== undefined && operator === '==')
    return test((value) => String(value) === text, breach('equals', text), EACH);
  if (text !== undefined && operator === '!=')
    return test((value) => String(value) !== text, breach('notEquals', text), EACH);
  throw new SetupError(
    `@Check({ is: '${source}' }) is no simple comparison. Write one like '>= 18' or '!= admin', or give a RegExp or a function.`,
  );
}
