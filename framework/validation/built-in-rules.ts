import { isDeepStrictEqual } from 'node:util';
import { isEmpty } from '../binding/binder.js';
import { trimText } from '../binding/converters/text.js';
import { type FieldNode, labelSourceOf } from '../binding/field-tree.js';
import { SetupError } from '../setup-error.js';
import { type Bound, compareNumbers, lengthOf } from './compare.js';
import type { Breach, LabelArgument } from './problem.js';
import type { Rule, RuleInput } from './rule.js';

export const breach = (rule: string, ...args: unknown[]): Breach => ({ rule, args });

/** Adds the decorator's own name, where the built-in message goes by another. */
export const alias = (found: Breach, rule: string, ...args: unknown[]): Breach =>
  rule === found.rule ? found : { ...found, alias: { rule, args } };

export function test(holds: (value: unknown) => boolean, found: Breach, more?: Omit<Rule, 'check'>): Rule {
  return { ...more, check: (value) => (holds(value) ? undefined : found) };
}

/** A rule that makes sense only for one value checks each item of a list, without being told to. */
export const EACH = { each: true };

const MISSING = breach('required');

export const required: Rule = {
  checksBlank: true,
  constraints: { required: true, ticked: true },
  check(value, { isUnticked, field }) {
    if (isUnticked || isEmpty(value)) return MISSING;
    const { kind } = field.type;
    if (kind === 'map') return Object.keys(value as object).length === 0 ? MISSING : undefined;
    const isOnlySpaces = typeof value === 'string' && !field.trim && kind !== 'secret' && trimText(value) === '';
    return isOnlySpaces ? MISSING : undefined;
  },
};

export function size(min: number | undefined, max: number | undefined, name = 'size'): Rule {
  const named = (rule: string, bound: unknown) =>
    name ? alias(breach(rule, bound), name, min, max) : breach(rule, bound);
  const text =
    min === max
      ? [named('exactLength', min), named('exactLength', min)]
      : [named('minLength', min), named('maxLength', max)];
  const items = [named('minItems', min), named('maxItems', max)];
  return {
    constraints: { minLength: min, maxLength: max, minItems: min, maxItems: max },
    check(value) {
      const count = typeof value === 'object' && value !== null ? countOf(value) : undefined;
      const length = count ?? lengthOf(String(value));
      const [tooFew, tooMany] = count === undefined ? text : items;
      if (min !== undefined && length < min) return tooFew;
      return max !== undefined && length > max ? tooMany : undefined;
    },
  };
}

/** How many items a collection has. Any other object, as `to.custom` may make, is measured as text. */
function countOf(value: object): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  return Object.getPrototypeOf(value) === Object.prototype ? Object.keys(value).length : undefined;
}

const COMPARISONS = {
  '>=': { rule: 'min', holds: (order: number) => order >= 0 },
  '>': { rule: 'above', holds: (order: number) => order > 0 },
  '<=': { rule: 'max', holds: (order: number) => order <= 0 },
  '<': { rule: 'below', holds: (order: number) => order < 0 },
  '==': { rule: 'equals', holds: (order: number) => order === 0 },
  '!=': { rule: 'notEquals', holds: (order: number) => order !== 0 },
};
export type Operator = keyof typeof COMPARISONS;

export function comparison(operator: Operator, bound: Bound, name?: string): Rule {
  if (Number.isNaN(Number(bound)) || bound === '') {
    throw new SetupError(`The bound '${bound}' is no number. Write it with a dot and no grouping, like '2500.75'.`);
  }
  const { rule, holds } = COMPARISONS[operator];
  const constraints = { min: operator === '>=' ? bound : undefined, max: operator === '<=' ? bound : undefined };
  return {
    ...EACH,
    constraints,
    check(value, input) {
      if (holds(compareNumbers(value, bound))) return undefined;
      const shown = shownBound(bound, input);
      return alias(breach(rule, shown), name ?? rule, shown);
    },
  };
}

/** A bound as a message's argument. That of a percentage is a fraction, and is shown as it would be typed. */
export function shownBound(bound: Bound, { field, context, timeZone }: RuleInput): Bound {
  if (field.type.kind === 'percent') {
    const notation = { locale: context.formatLocale, timeZone };
    const { prefix = '', suffix = '' } = field.type.affixes?.(notation) ?? {};
    return prefix + field.type.format(bound, notation) + suffix;
  }
  // As a number, the bound is drawn with the visitor's decimal mark.
  return typeof bound === 'string' && compareNumbers(Number(bound), bound) === 0 ? Number(bound) : bound;
}

/** The kind of a field's converter, or of its items'. */
export const valueKind = (field: FieldNode): string => (field.item ? valueKind(field.item) : field.type.kind);

/** The HTML attribute matches a whole value and has no flags, so not every expression can be given to a browser. */
export function htmlPattern({ source, flags }: RegExp): string | undefined {
  if (/[ims]/.test(flags)) return undefined;
  const isWhole = source.startsWith('^') && /[^\\]\$$/.test(source) && !source.includes('|');
  const pattern = isWhole ? source.slice(1, -1) : `.*(?:${source}).*`;
  try {
    return new RegExp(pattern, 'v').source;
  } catch {
    return undefined;
  }
}

export function pattern(expression: RegExp | string): Rule {
  // A global or sticky expression remembers where it stopped, and would fail every other request.
  const regex =
    typeof expression === 'string'
      ? new RegExp(`^(?:${expression})$`, /\\[pPu]\{/.test(expression) ? 'u' : '')
      : new RegExp(expression.source, expression.flags.replace(/[gy]/g, ''));
  return test((value) => regex.test(String(value)), breach('pattern'), {
    ...EACH,
    constraints: { pattern: htmlPattern(regex) },
  });
}

/** The label of another property of a field's bean. */
export function labelBeside({ keys }: FieldNode, property: string): LabelArgument {
  return { labelOf: labelSourceOf((keys[0] ?? '').replace(/[^.]*$/, property)) };
}

export function sameAs(property: string): Rule {
  return {
    // Leaving the repeat empty must not get round it.
    checksBlank: true,
    check: (value, { bean, field }) =>
      isDeepStrictEqual(value ?? undefined, bean[property] ?? undefined)
        ? undefined
        : breach('sameAs', labelBeside(field, property)),
  };
}
