import type { Problem } from '../validation/problem.js';

const NONE: readonly Problem[] = [];

/** Errors or notices by field, so that a page with many of both stays quick. */
export class ProblemIndex {
  readonly #own = new Map<string, Problem[]>();
  readonly #withItems = new Map<string, Problem[]>();

  constructor(problems: readonly Problem[]) {
    for (const problem of problems) {
      const { field } = problem;
      if (field === undefined) continue;
      add(this.#own, field, problem);
      if (field.endsWith(']')) add(this.#withItems, field.slice(0, field.lastIndexOf('[')), problem);
    }
  }

  /** One control for a whole list shows the problems of the items too. */
  of(name: string, withItems = false): readonly Problem[] {
    if (this.#own.size === 0) return NONE;
    const own = this.#own.get(name) ?? NONE;
    return withItems ? [...own, ...(this.#withItems.get(name) ?? NONE)] : own;
  }
}

function add(index: Map<string, Problem[]>, name: string, problem: Problem): void {
  const known = index.get(name);
  if (known) known.push(problem);
  else index.set(name, [problem]);
}
