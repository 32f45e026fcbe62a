import { labelSourceOf } from '../binding/field-tree.js';
import type { Locale } from '../i18n/locale.js';
import { type Problem, problemText, ruleProblem } from './problem.js';

const RULE_PREFIX = 'validation.error.';

/** A request's errors or notices. A message is a key or plain text, and `args` fill `{0}`, `{1}` and so on. */
interface Problems {
  /** Adds one for the whole form. */
  add(message: string, ...args: unknown[]): void;
  /** Adds one for a field, named with or without its bean's name. */
  addField(field: string, message: string, ...args: unknown[]): void;
  /** Whether there is any, or any for this field or one inside it. */
  has(field?: string): boolean;
  /** The texts in the visitor's language: all of them, or one field's. */
  texts(field?: string): string[];
  /** The texts by field, without the form-wide ones. */
  byField(): Record<string, string[]>;
  readonly list: readonly Problem[];
  readonly size: number;
}

/** What is wrong with a request. A view that is drawn with any has status 422. */
export interface Errors extends Problems {}

/** What a visitor should be told, such as that a form was saved. They follow a redirect by themselves. */
export interface Notices extends Problems {}

export interface ProblemScope {
  readonly locale: Locale;
  /** Gives a field's full request name. */
  qualify(field: string): string;
}

export function isWithin(name: string | undefined, field: string): boolean {
  if (!name?.startsWith(field)) return false;
  return name.length === field.length || name[field.length] === '.' || name[field.length] === '[';
}

export class ProblemList implements Problems {
  readonly list: Problem[];
  readonly #scope: ProblemScope;

  constructor(scope: ProblemScope, list: Problem[] = []) {
    this.#scope = scope;
    this.list = list;
  }

  get size(): number {
    return this.list.length;
  }

  add(message: string, ...args: unknown[]): void {
    this.list.push({ field: undefined, message, args });
  }

  addField(field: string, message: string, ...args: unknown[]): void {
    const name = this.#scope.qualify(field);
    // A rule's message starts with the label, which the caller may leave to us.
    const rule = args.length === 0 && message.startsWith(RULE_PREFIX) && message.slice(RULE_PREFIX.length);
    this.list.push(rule ? ruleProblem(name, labelSourceOf(name), '', { rule, args }) : { field: name, message, args });
  }

  has(field?: string): boolean {
    return this.#of(field).length > 0;
  }

  texts(field?: string): string[] {
    return this.#of(field).map((problem) => problemText(problem, this.#scope.locale));
  }

  byField(): Record<string, string[]> {
    const texts = new Map<string, Set<string>>();
    for (const problem of this.list) {
      if (problem.field === undefined) continue;
      texts.set(
        problem.field,
        (texts.get(problem.field) ?? new Set<string>()).add(problemText(problem, this.#scope.locale)),
      );
    }
    return Object.fromEntries([...texts].map(([field, own]) => [field, [...own]]));
  }

  #of(field: string | undefined): Problem[] {
    if (field === undefined) return this.list;
    const name = this.#scope.qualify(field);
    return this.list.filter((problem) => isWithin(problem.field, name));
  }
}
