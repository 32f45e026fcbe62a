import { isEmpty } from '../binding/binder.js';
import { type FieldNode, labelSourceOf } from '../binding/field-tree.js';
import { UploadedFile } from '../http/uploaded-file.js';
import { type Bound, compareNumbers, compareWithNow, lengthOf } from './compare.js';
import type { Breach, LabelArgument } from './problem.js';
import type { Rule } from './rule.js';

export const breach = (rule: string, ...args: unknown[]): Breach => ({ rule, args });

/** Adds the decorator's own name, where the built-in message goes by another. */
export const alias = (found: Breach, rule: string, ...args: unknown[]): Breach =>
  rule === found.rule ? found : { ...found, alias: { rule, args } };

export function test(holds: (value: unknown) => boolean, found: Breach, more?: Omit<Rule, 'check'>): Rule {
  return { ...more, check: (value) => (holds(value) ? undefined : found) };
}

const MISSING = breach('required');

export const required: Rule = {
  checksBlank: true,
  constraints: { required: true },
  check(value, { isUnticked, field }) {
    const isMissing =
      isUnticked || isEmpty(value) || (field.type.kind === 'map' && Object.keys(value as object).length === 0);
    return isMissing ||
      (typeof value === 'string' && !field.trim && field.type.kind !== 'secret' && value.trim() === '')
      ? MISSING
      : undefined;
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
      const isCollection = typeof value === 'object' && !(value instanceof UploadedFile);
      const length = isCollection ? Object.keys(value as object).length : lengthOf(String(value));
      const [tooFew, tooMany] = isCollection ? items : text;
      if (min !== undefined && length < min) return tooFew;
      return max !== undefined && length > max ? tooMany : undefined;
    },
  };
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
  const { rule, holds } = COMPARISONS[operator];
  // As a number, the bound is drawn with the visitor's decimal mark.
  const shown = typeof bound === 'string' && compareNumbers(Number(bound), bound) === 0 ? Number(bound) : bound;
  const found = alias(breach(rule, shown), name ?? rule, shown);
  const constraints = { min: operator === '>=' ? bound : undefined, max: operator === '<=' ? bound : undefined };
  return test((value) => holds(compareNumbers(value, bound)), found, { constraints });
}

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
      ? new RegExp(`^(?:${expression})$`)
      : new RegExp(expression.source, expression.flags.replace(/[gy]/g, ''));
  return test((value) => regex.test(String(value)), breach('pattern'), {
    constraints: { pattern: htmlPattern(regex) },
  });
}

export function inTime(when: 'past' | 'future'): Rule {
  const sign = when === 'past' ? -1 : 1;
  return { check: (value, { timeZone }) => (compareWithNow(value, timeZone) * sign > 0 ? undefined : breach(when)) };
}

export function sameAs(property: string): Rule {
  const otherLabel = ({ keys }: FieldNode): LabelArgument => ({
    labelOf: labelSourceOf((keys[0] ?? '').replace(/[^.]*$/, property)),
  });
  const comparable = (value: unknown) => (value instanceof Date ? value.getTime() : (value ?? undefined));
  return {
    // Leaving the repeat empty must not get round it.
    checksBlank: true,
    check: (value, { bean, field }) =>
      comparable(value) === comparable(bean[property]) ? undefined : breach('sameAs', otherLabel(field)),
  };
}
