import type { Problem } from '../validation/problem.js';

const NONE: readonly Problem[] = [];

/** A list of errors or notices by field, so that a page with many of both stays quick. It follows the list's changes. */
export class ProblemIndex {
  readonly #problems: readonly Problem[];
  #built: { size: number; last: unknown; own: Map<string, Problem[]>; ofItems: Map<string, Problem[]> } | undefined;

  constructor(problems: readonly Problem[]) {
    this.#problems = problems;
  }

  /** One control for a whole list shows the problems of the items too. */
  of(name: string, withItems = false): readonly Problem[] {
    const problems = this.#problems;
    if (problems.length === 0) return NONE;
    if (this.#built?.size !== problems.length || this.#built.last !== problems.at(-1)) this.#built = build(problems);
    const own = this.#built.own.get(name) ?? NONE;
    return withItems ? [...own, ...(this.#built.ofItems.get(name) ?? NONE)] : own;
  }
}

function build(problems: readonly Problem[]) {
  const [own, ofItems] = [new Map<string, Problem[]>(), new Map<string, Problem[]>()];
  for (const problem of problems) {
    const { field } = problem;
    if (field === undefined) continue;
    add(own, field, problem);
    if (field.endsWith(']')) add(ofItems, field.slice(0, field.lastIndexOf('[')), problem);
  }
  return { size: problems.length, last: problems.at(-1), own, ofItems };
}

function add(index: Map<string, Problem[]>, name: string, problem: Problem): void {
  const known = index.get(name);
  if (known) known.push(problem);
  else index.set(name, [problem]);
}
