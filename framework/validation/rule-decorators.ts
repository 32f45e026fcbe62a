import { isEmpty } from '../binding/binder.js';
import { RouteScope } from '../routing/route-scope.js';
import { SetupError } from '../setup-error.js';
import { alias, breach, comparison, pattern, required, sameAs, size, test } from './built-in-rules.js';
import type { Bound } from './compare.js';
import { addPropertyRules, controllerRules, propertyScopes } from './declared-rules.js';
import { digits, step } from './digit-rules.js';
import type { Rule, Verdict } from './rule.js';
import type { IsoBound, OrderDecorator, OrMany, RuleDecorator } from './rule-types.js';
import { inOrder, inTime, timeBound } from './time-rules.js';

export interface RuleOptions {
  /** A key or plain text. `{0}` is the label, `{1}` the value, `{2}` and `{3}` the bounds. */
  message?: string;
  /** Checks each item of a list or map instead of the whole. A rule for numbers, dates or a pattern does so anyway. */
  each?: boolean;
  /** The rule holds only where a bean is taken with one of these `groups`. */
  groups?: readonly string[];
}

/** `to.decimal` gives a string. */
type Numeric = OrMany<number | bigint | string>;

export function withOptions(rule: Rule, { message, each = rule.each, groups }: RuleOptions = {}): Rule {
  if (message === undefined) return { ...rule, each, groups };
  const reword = (verdict: Verdict) => verdict && { ...verdict, message };
  const check: Rule['check'] = (value, input) => {
    const verdict = rule.check(value, input);
    return verdict instanceof Promise ? verdict.then(reword) : reword(verdict);
  };
  return { ...rule, each, groups, message, check };
}

function decorator<Subject>(rule: Rule, options: RuleOptions | undefined): RuleDecorator<Subject> {
  const rules = [withOptions(rule, options)];
  return (target, key, index) => {
    if (typeof index === 'number')
      controllerRules.add(target.constructor, { method: key, index, param: undefined, rules });
    else addPropertyRules(target, key, rules);
  };
}

const REQUIRED = { checksBlank: true, constraints: { required: true } };
const TICKED = { checksBlank: true, constraints: { required: true, ticked: true } };

/** There must be a value: text that is not blank, a list with an item, a file, a ticked box. */
export const Required = (options?: RuleOptions): RuleDecorator => decorator(required, options);

/** There must be a value, though it may be `false` or an empty list. */
export const NotNull = (options?: RuleOptions): RuleDecorator =>
  decorator(
    test((value) => value !== undefined && value !== null, alias(breach('required'), 'notNull'), REQUIRED),
    options,
  );

/** There must be no value. */
export const Null = (options?: RuleOptions): RuleDecorator =>
  decorator(test(isEmpty, alias(breach('empty'), 'null')), options);

/** Bounds the characters of a text, or the items of a list or map. */
export function Size({
  min,
  max,
  ...options
}: RuleOptions & { min?: number; max?: number }): RuleDecorator<string | object> {
  if ((min === undefined && max === undefined) || (min ?? 0) > (max ?? Number.POSITIVE_INFINITY)) {
    throw new SetupError(
      `@Size({ min: ${min}, max: ${max} }) cannot be met or checks nothing. Give a min, a max or both, in that order of size.`,
    );
  }
  return decorator(size(min, max), options);
}

/** A RegExp must match, as by its `test`. An expression given as a string must match the whole text. */
export const Pattern = (expression: RegExp | string, options?: RuleOptions): RuleDecorator<Numeric> =>
  decorator(pattern(expression), options);

/** A day must be before today, and an instant before now. */
export const Past = (options?: RuleOptions): RuleDecorator<OrMany<Date | string>> => decorator(inTime('past'), options);

/** A day must be after today, and an instant after now. */
export const Future = (options?: RuleOptions): RuleDecorator<OrMany<Date | string>> =>
  decorator(inTime('future'), options);

/** As `@Past`, but today, this month and now are allowed too. */
export const PastOrPresent = (options?: RuleOptions): RuleDecorator<OrMany<Date | string>> =>
  decorator(inTime('past', true), options);

/** As `@Future`, but today, this month and this minute are allowed too. */
export const FutureOrPresent = (options?: RuleOptions): RuleDecorator<OrMany<Date | string>> =>
  decorator(inTime('future', true), options);

type OrderOptions = RuleOptions & { /** Whether the two may be equal. Default: false. */ inclusive?: boolean };

/**
 * A day, month, time or instant must be later than another property's, where that has one.
 * @example \@Field(to.date) \@After('start', { inclusive: true }) end?: string
 */
export const After = <const Other extends string>(other: Other, options?: OrderOptions) =>
  decorator(inOrder('after', other, options?.inclusive === true), options) as OrderDecorator<Other>;

/** A day, month, time or instant must be earlier than another property's, where that has one. */
export const Before = <const Other extends string>(other: Other, options?: OrderOptions) =>
  decorator(inOrder('before', other, options?.inclusive === true), options) as OrderDecorator<Other>;

const isNumeric = (bound: Bound) => typeof bound !== 'string' || !Number.isNaN(Number(bound));

/** A number, bigint or decimal must be this or more. */
export function Min(min: number | bigint, options?: RuleOptions): RuleDecorator<Numeric>;
/** A day, month or time must be this or later: `'2024-06-15'`, `'2024-06'` or `'09:30'`. */
export function Min<const Text extends string>(
  min: IsoBound<Text>,
  options?: RuleOptions,
): RuleDecorator<OrMany<string>>;
export function Min(min: Bound, options?: RuleOptions): RuleDecorator<never> {
  return decorator(isNumeric(min) ? comparison('>=', min) : timeBound('min', String(min)), options);
}

/** A number, bigint or decimal must be this or less. */
export function Max(max: number | bigint, options?: RuleOptions): RuleDecorator<Numeric>;
/** A day, month or time must be this or earlier: `'2024-06-15'`, `'2024-06'` or `'09:30'`. */
export function Max<const Text extends string>(
  max: IsoBound<Text>,
  options?: RuleOptions,
): RuleDecorator<OrMany<string>>;
export function Max(max: Bound, options?: RuleOptions): RuleDecorator<never> {
  return decorator(isNumeric(max) ? comparison('<=', max) : timeBound('max', String(max)), options);
}

/** Bounds a number's digits before and after the decimal mark. Zeros that leave the value the same do not count. */
export const Digits = ({
  integer,
  fraction,
  ...options
}: RuleOptions & { integer?: number; fraction?: number }): RuleDecorator<Numeric> =>
  decorator(digits(integer, fraction), options);

/** A number must be a whole number of these steps from its `@Min`, or from zero. */
export const Step = (size: Bound, options?: RuleOptions): RuleDecorator<Numeric> => decorator(step(size), options);

type DecimalOptions = RuleOptions & { /** Whether the bound itself is allowed. Default: true. */ inclusive?: boolean };

/** As `@Min`, with a bound that can be an exact string. */
export const DecimalMin = (min: Bound, options?: DecimalOptions): RuleDecorator<Numeric> =>
  decorator(comparison(options?.inclusive === false ? '>' : '>=', min, 'decimalMin'), options);

/** As `@Max`, with a bound that can be an exact string. */
export const DecimalMax = (max: Bound, options?: DecimalOptions): RuleDecorator<Numeric> =>
  decorator(comparison(options?.inclusive === false ? '<' : '<=', max, 'decimalMax'), options);

/** The box must be ticked. Leaving the field out of the request does not get round it. */
export const AssertTrue = (options?: RuleOptions): RuleDecorator<OrMany<boolean>> =>
  decorator(
    test((value) => value === true, breach('assertTrue'), TICKED),
    options,
  );

/** The box must not be ticked. */
export const AssertFalse = (options?: RuleOptions): RuleDecorator<OrMany<boolean>> =>
  decorator(
    test((value) => value === false, breach('assertFalse')),
    options,
  );

/**
 * The value must equal that of another property of the bean.
 * @example \@Field(to.secret) \@SameAs('password') repeat?: string
 */
export function SameAs<const Other extends string>(other: Other, options?: RuleOptions) {
  return decorator(sameAs(other), options) as <Bean extends object>(
    target: Bean & NoInfer<Other extends keyof Bean ? unknown : { 'the bean has no property': Other }>,
    key: string,
    getter?: PropertyDescriptor,
  ) => void;
}

/**
 * Limits a property's rules to some routes, each named by its path (with or without the controller's) or its name.
 * @example \@On('/add', 'POST /update/{id}')
 */
export function On(
  ...routes: [string, ...string[]]
): (target: object, property: string, getter?: PropertyDescriptor) => void {
  const scopes = routes.map((route) => new RouteScope(route));
  return (target, property) => propertyScopes.add(target.constructor, { property, scopes });
}
