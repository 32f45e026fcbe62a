import { childName, type FieldNode } from '../binding/field-tree.js';
import type { Submission } from '../binding/submission.js';
import type { Context } from '../context.js';
import { UploadedFile } from '../http/uploaded-file.js';
import { type Breach, type Problem, ruleProblem } from './problem.js';
import type { RuleInput, Verdict } from './rule.js';
import type { FieldRules, RuleBook } from './rule-book.js';

type Properties = Record<string, unknown>;
type Finding = Problem | (() => Promise<Problem | undefined>);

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

  #visit(field: FieldNode, value: unknown, name: string, bean: Properties, isOn: boolean): void {
    const { failures } = this.#setting.submission;
    const failure = failures.size > 0 ? failures.get(name) : undefined;
    if (failure) return void this.#findings.push(this.#problem(field, name, value, failure));

    const plan = this.#book.of(field);
    const runsRules = isOn && plan.conditions.every((condition) => condition.holds(bean, value));
    if (runsRules && (plan.rules.length > 0 || plan.asyncRules.length > 0))
      this.#runRules(plan, field, value, name, bean);
    if (typeof value !== 'object' || value === null) return;

    if (field.item) {
      for (const [key, item] of Object.entries(value))
        this.#visit(field.item, item, `${name}[${key}]`, bean, runsRules);
    }
    for (const member of plan.members) {
      const owner = value as Properties;
      this.#visit(member, owner[member.property], childName(name, field, member), owner, runsRules);
    }
  }

  #runRules(plan: FieldRules, field: FieldNode, value: unknown, name: string, bean: Properties): void {
    const { submission, timeZone, context } = this.#setting;
    const isBlank = value === undefined || value === null || value === '';
    const isUnticked = value === false && submission.typed.get(name)?.length === 0;
    const input: RuleInput = { bean, field, timeZone, isUnticked, context };
    const started: Promise<Verdict>[] = [];
    let hasError = false;

    for (const rule of plan.rules) {
      if (isBlank && (hasError || !rule.checksBlank)) continue;
      const verdict = rule.check(value, input);
      if (verdict instanceof Promise) {
        // The rule did not say that it is async. Its answer counts only if the others hold, as with one that did.
        verdict.catch(() => {});
        started.push(verdict);
      } else if (verdict) {
        hasError = true;
        this.#findings.push(this.#problem(field, name, value, verdict));
      }
    }
    if (hasError || isBlank || started.length + plan.asyncRules.length === 0) return;

    this.#waits = true;
    this.#findings.push(async () => {
      let breach: Verdict;
      for (const verdict of started) breach ??= await verdict;
      for (const rule of plan.asyncRules) breach ??= await rule.check(value, input);
      return breach && this.#problem(field, name, value, breach);
    });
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
