import { isSafeMethod } from '../http/cross-site.js';
import type { Result } from '../results/result.js';
import { explicitResult } from '../results/results.js';
import { nestedChecks } from '../validation/nested-validators.js';
import type { Problem } from '../validation/problem.js';
import { ProblemList } from '../validation/problem-list.js';
import { Validation } from '../validation/validation.js';
import type { Attempt, Bound } from './attempt.js';
import type { Call } from './route.js';

/** Runs each argument's rules and then its validator. Gives the result that a validator returned, if one did. */
export async function validate(attempt: Attempt, call: Call, all: readonly Bound[]): Promise<Result | undefined> {
  const { timeZone, context } = attempt.visit;
  const { errors } = attempt.form;
  for (const bound of all) {
    const { input, value, submission } = bound;
    if (bound.isOnlyShown) continue;
    const validation = new Validation(call.book, { submission, timeZone, context });
    validation.check(input.root, value);
    for (const problem of await validation.finish()) if (!isBeingShown(attempt, problem)) errors.list.push(problem);

    const result = (input.validator || input.nestedValidators?.size) && (await runValidators(attempt, call, bound));
    if (result) return result;
  }
  return undefined;
}

/** A GET route to which a failed submit is forwarded binds the same text again, and is there to show its errors. */
function isBeingShown({ followsFailure, destination, form }: Attempt, { field }: Problem): boolean {
  if (!followsFailure || !isSafeMethod(destination.method)) return false;
  return form.errors.list.some((carried, index) => index < form.carriedErrors && carried.field === field);
}

async function runValidators(
  attempt: Attempt,
  { fields, book }: Call,
  { input, value }: Bound,
): Promise<Result | undefined> {
  const { locale, context } = attempt.visit;
  const { errors } = attempt.form;
  const nested = input.nestedValidators ? nestedChecks(input.nestedValidators, book, input.root, value) : [];
  const beans = Array.isArray(value) ? value : [value];
  const checks = [
    ...nested.map(({ validator, bean, name }) => ({
      validator,
      bean,
      qualify: (field: string) => fields.find(`${name}.${field}`)?.name ?? fields.qualify(field, input.root),
    })),
    ...beans.map((bean, index) => ({
      validator: input.validator,
      bean,
      qualify: (field: string) => fields.qualify(beans === value ? `[${index}].${field}` : field, input.root),
    })),
  ];
  for (const { validator, bean, qualify } of checks) {
    const hadErrors = attempt.form.hasNewErrors;
    try {
      const result = explicitResult(
        await validator?.validate(bean, new ProblemList({ locale, qualify }, errors.list), context),
      );
      if (result) return result;
    } catch (error) {
      // A field that failed its rules may be undefined despite its type. Tripping over it is no reason for a 500.
      if (!(hadErrors && error instanceof TypeError)) throw error;
    }
  }
  return undefined;
}
