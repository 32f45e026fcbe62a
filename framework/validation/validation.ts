import { childName, type FieldNode } from '../binding/field-tree.js';
import type { Submission } from '../binding/submission.js';
import type { Context } from '../context.js';
import { UploadedFile } from '../http/uploaded-file.js';
import { type Breach, type Problem, ruleProblem } from './problem.js';
import type { Rule, RuleInput, Verdict } from './rule.js';
import { demandsValue, type FieldRules, type RuleBook } from './rule-book.js';

type Properties = Record<string, unknown>;
type Finding = Problem | (() => Promise<Problem | undefined>);

/** Whether a field has an error already. A list and its items count as one field. */
interface FieldStatus {
  hasError: boolean;
}

const NO_ITEMS: readonly [string, unknown][] = [];

export interface ValidationSetting {
  readonly submission: Submission;
  readonly timeZone: string;
  readonly context: Context;
}

/** One walk over bound values, which finds their errors in the order in which fields and rules are written. */
export class Validation {
  readonly #book: RuleBook;
  readonly #setting: ValidationSetting;
  readonly #findings: Finding[] = [];
  #waits = false;
  /** The rules that have answered with a promise in this walk. Later rows call them one at a time. */
  #promising: Set<Rule> | undefined;
  /** Each bean's properties whose text could not be read. */
  #unread: Map<object, string[]> | undefined;

  constructor(book: RuleBook, setting: ValidationSetting) {
    this.#book = book;
    this.#setting = setting;
  }

  /** Checks one argument. With `runsRules` off, only what could not be read is an error. */
  check(root: FieldNode, value: unknown, runsRules = true): void {
    this.#visit(root, value, root.name, {}, runsRules);
  }

  /** The errors. Async rules run here, one at a time, so that a long list cannot flood a database. */
  finish(): Problem[] | Promise<Problem[]> {
    return this.#waits ? this.#settle() : (this.#findings as Problem[]);
  }

  async #settle(): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const finding of this.#findings) {
      const problem = typeof finding === 'function' ? await finding() : finding;
      if (problem) problems.push(problem);
    }
    return problems;
  }

  /** `list` is the status so far for the list or map that the field is an item of. */
  #visit(field: FieldNode, value: unknown, name: string, bean: Properties, isOn: boolean, list?: FieldStatus): void {
    const { failures } = this.#setting.submission;
    const failure = failures.size > 0 ? failures.get(name) : undefined;
    if (failure) return void this.#report(field, name, value, failure, list);

    const plan = this.#book.of(field);
    const runsRules = isOn && plan.conditions.every((condition) => condition.holds(bean, value));
    const items = field.item && typeof value === 'object' && value !== null ? Object.entries(value) : NO_ITEMS;
    // An item that could not be read leaves a hole, and what the list's rules made of that would only mislead.
    const isWhole = failures.size === 0 || !items.some(([key]) => failures.has(`${name}[${key}]`));
    const status = list ?? { hasError: false };
    if (runsRules && isWhole && (plan.rules.length > 0 || plan.asyncRules.length > 0))
      this.#runRules(plan, field, value, name, bean, status);
    if (typeof value !== 'object' || value === null) return;

    for (const [key, item] of items) {
      this.#visit(field.item as FieldNode, item, `${name}[${key}]`, bean, runsRules, status);
    }
    if (failures.size > 0) {
      const unread = field.fields.filter((member) => failures.has(childName(name, field, member)));
      this.#unread ??= new Map();
      this.#unread.set(
        value,
        unread.map(({ property }) => property),
      );
    }
    for (const member of plan.members) {
      const owner = value as Properties;
      this.#visit(member, owner[member.property], childName(name, field, member), owner, runsRules);
    }
  }

  #runRules(
    plan: FieldRules,
    field: FieldNode,
    value: unknown,
    name: string,
    bean: Properties,
    status: FieldStatus,
  ): void {
    const { submission, timeZone, context } = this.#setting;
    const isBlank = value === undefined || value === null || value === '';
    const isUnticked = value === false && submission.typed.get(name)?.length === 0;
    const isUnread = (property: string) => this.#unread?.get(bean)?.includes(property) === true;
    const input: RuleInput = { bean, field, constraints: plan.constraints, timeZone, isUnticked, isUnread, context };
    const { rules, asyncRules } = plan;
    const promised: (() => Verdict | Promise<Verdict>)[] = [];

    for (const rule of rules) {
      if (isBlank && !rule.checksBlank) continue;
      if (this.#promising?.has(rule)) {
        promised.push(() => rule.check(value, input));
        continue;
      }
      const verdict = rule.check(value, input);
      if (verdict instanceof Promise) {
        // The rule did not say that it is async. Its answer counts only if the others hold, as with one that did.
        verdict.catch(() => {});
        promised.push(() => verdict);
        this.#promising ??= new Set();
        this.#promising.add(rule);
      } else if (verdict) {
        this.#report(field, name, value, verdict, status);
        if (isBlank || demandsValue(rule)) return;
      }
    }
    if (isBlank || promised.length + asyncRules.length === 0) return;

    this.#waits = true;
    this.#findings.push(async () => {
      if (status.hasError) return undefined;
      let breach: Verdict;
      for (const verdict of promised) breach ??= await verdict();
      for (const rule of asyncRules) breach ??= await rule.check(value, input);
      return breach && this.#problem(field, name, value, breach);
    });
  }

  #report(field: FieldNode, name: string, value: unknown, breach: Breach, status: FieldStatus | undefined): void {
    if (status) status.hasError = true;
    this.#findings.push(this.#problem(field, name, value, breach));
  }

  #problem(field: FieldNode, name: string, value: unknown, breach: Breach): Problem {
    return ruleProblem(name, field, this.#shownValue(field, name, value), breach);
  }

  #shownValue({ type, item }: FieldNode, name: string, value: unknown): unknown {
    if ((item?.type ?? type).kind === 'secret') return '';
    const typed = this.#setting.submission.typed.get(name);
    if (typed) return typed.join(', ');
    if (value instanceof UploadedFile) return value.name;
    return typeof value === 'object' && !(value instanceof Date) ? '' : value;
  }
}
