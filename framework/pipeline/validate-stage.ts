import type { Bound, Exchange } from '../exchange/exchange.js';
import type { Call } from '../exchange/route.js';
import { isSafeMethod } from '../http/cross-site.js';
import type { Result } from '../results/result.js';
import { explicitResult } from '../results/results.js';
import type { Problem } from '../validation/problem.js';
import { ProblemList } from '../validation/problem-list.js';
import { Validation } from '../validation/validation.js';
import { isEntity } from './bind-stage.js';

/** Runs each argument's rules and then its validator. Gives the result that a validator returned, if one did. */
export async function validate(exchange: Exchange, call: Call, all: readonly Bound[]): Promise<Result | undefined> {
  const { app, context, errors, method } = exchange;
  for (const bound of all) {
    const { input, value, submission } = bound;
    // An entity that is only being shown is not the visitor's to put right.
    if (isEntity(input) && isSafeMethod(method)) continue;
    const validation = new Validation(call.book, { submission, timeZone: app.timeZone, context });
    validation.check(input.root, value);
    for (const problem of await validation.finish()) if (!isBeingShown(exchange, problem)) errors.list.push(problem);

    const result = input.validator && (await runValidator(exchange, call, bound));
    if (result) return result;
  }
  return undefined;
}

/** A GET route to which a failed submit is forwarded binds the same text again, and is there to show its errors. */
function isBeingShown({ hasForwardedErrors, method, errors, carriedErrors }: Exchange, { field }: Problem): boolean {
  if (!hasForwardedErrors || !isSafeMethod(method)) return false;
  return errors.list.some((carried, index) => index < carriedErrors && carried.field === field);
}

async function runValidator(
  exchange: Exchange,
  { fields }: Call,
  { input, value }: Bound,
): Promise<Result | undefined> {
  const { locale, context, errors } = exchange;
  const beans = Array.isArray(value) ? value : [value];
  for (const [index, bean] of beans.entries()) {
    const qualify = (field: string) => fields.qualify(beans === value ? `[${index}].${field}` : field, input.root);
    const hadErrors = exchange.hasNewErrors;
    try {
      const result = explicitResult(
        await input.validator?.validate(bean, new ProblemList({ locale, qualify }, errors.list), context),
      );
      if (result) return result;
    } catch (error) {
      // A field that failed its rules may be undefined despite its type. Tripping over it is no reason for a 500.
      if (!(hadErrors && error instanceof TypeError)) throw error;
    }
  }
  return undefined;
}
