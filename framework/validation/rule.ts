import type { FieldNode } from '../binding/field-tree.js';
import type { Context } from '../context.js';
import type { RouteScope } from '../routing/route-scope.js';
import type { Breach } from './problem.js';

/** What a browser can be told about a field's rules. */
export interface Constraints {
  required?: boolean | undefined;
  /** Whether a checkbox must be ticked. An unticked one has a value too, which is enough for `@NotNull`. */
  ticked?: boolean | undefined;
  /** Whether a condition may switch the rules off, so that a browser must not enforce them. */
  isSkippable?: boolean | undefined;
  minLength?: number | undefined;
  maxLength?: number | undefined;
  /** A bound is on the value: ISO text for a day, a month or a time, and a fraction for a percentage. */
  min?: number | bigint | string | undefined;
  max?: number | bigint | string | undefined;
  /** Steps count from `min`, or from zero. */
  step?: number | bigint | string | undefined;
  pattern?: string | undefined;
  inputType?: 'email' | 'url' | 'tel' | undefined;
  minItems?: number | undefined;
  maxItems?: number | undefined;
}

export interface RuleInput {
  /** The bean that has the field. For a handler's parameter it is empty. */
  readonly bean: Record<string, unknown>;
  readonly field: FieldNode;
  /** What the field's rules on this route come to. */
  readonly constraints: Constraints;
  readonly timeZone: string;
  /** Whether the field is a checkbox that was on the page and was not ticked. */
  readonly isUnticked: boolean;
  /** Whether the text for another property of the bean could not be read, so that it still has its old value. */
  isUnread(property: string): boolean;
  readonly context: Context;
}

export type Verdict = Breach | undefined;

export interface Rule {
  check(value: unknown, input: RuleInput): Verdict | Promise<Verdict>;
  /** Runs at start-up, and throws where the rule cannot judge what the field's converter gives. */
  readonly checkField?: ((field: FieldNode) => void) | undefined;
  /** An async rule runs after the field's other rules, and only when they all hold. */
  readonly isAsync?: boolean | undefined;
  /** Most rules are skipped for a field with no value. */
  readonly checksBlank?: boolean | undefined;
  /** The key or text that the app gave, for `formbean check`. */
  readonly message?: string | undefined;
  /** Whether the rule is for each item of a list or map. */
  readonly each?: boolean | undefined;
  readonly groups?: readonly string[] | undefined;
  /** Each list that is there must have a scope that covers the route. */
  readonly on?: readonly (readonly RouteScope[])[] | undefined;
  readonly constraints?: Constraints | undefined;
}

/** class-validator's `@ValidateIf` and `@IsOptional`, which switch all of a field's rules. */
export interface Condition extends Pick<Rule, 'groups' | 'on'> {
  holds(bean: object, value: unknown): boolean;
  /** For `@IsOptional`: the rules that it was written for. It gives way to any other that demands a value. */
  readonly waives?: readonly Rule[] | undefined;
}

/** Words the answer of an app's function, which may be a promise of any make. */
export function toVerdict(answer: unknown, verdictOf: (holds: unknown) => Verdict): Verdict | Promise<Verdict> {
  const isThenable = typeof answer === 'object' && answer !== null && 'then' in answer;
  return isThenable ? Promise.resolve(answer).then(verdictOf) : verdictOf(answer);
}

export function isAsyncFunction(value: unknown): boolean {
  return typeof value === 'function' && value.constructor.name === 'AsyncFunction';
}
