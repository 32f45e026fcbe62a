import { copyOf } from '../binding/copy-of.js';
import { labelSourceOf } from '../binding/field-tree.js';
import type { AttributeArgument, ValueSource } from '../controller/declarations.js';
import { parseCookies } from '../http/cookies.js';
import { HttpError } from '../http/http-error.js';
import { appValueNames } from '../session/session-values.js';
import { ruleProblem } from '../validation/problem.js';
import type { Attempt, Bound } from './attempt.js';
import { bindOutsideForm, jsonBody } from './bind-stage.js';
import type { Call } from './route.js';
import { bodyEntries, firstValues } from './sent-values.js';
import { validate } from './validate-stage.js';

/** Calls a method with its bound values and the arguments that are only read. `bare` fills those with no decorator. */
export async function invoke(
  attempt: Attempt,
  call: Call,
  bound: readonly Bound[],
  bare: unknown[] = [],
): Promise<unknown> {
  const args: unknown[] = [];
  for (const argument of call.parameters) {
    if (!argument) args.push(bare.shift());
    else if (argument.kind === 'read') args.push(await argument.read(attempt.visit.context));
    else if (argument.kind === 'attribute') args.push(attribute(attempt, argument));
    else if (argument.kind === 'all') args.push(allOf(attempt, argument.source));
    else if (argument.kind === 'body' && !argument.type) args.push(jsonBody(attempt.visit));
    else args.push(bound.find(({ input }) => input.index === args.length)?.value);
  }
  return call.invoke(args);
}

/** Calls a `@Model` or `@OnException` method. It has no form to go back to, so bad input is refused. */
export async function invokeOutsideForm(attempt: Attempt, call: Call, bare?: unknown[]): Promise<unknown> {
  const bound = await bindOutsideForm(attempt, call);
  attempt.form.secrets.push(...bound.flatMap(({ submission }) => submission.secrets));
  const known = attempt.form.errors.size;
  await validate(attempt, call, bound);
  if (attempt.form.errors.size > known) throw new HttpError(400);
  return invoke(attempt, call, bound, bare);
}

/** Runs the `@Model` methods. A value that came by flash or forward stands, and its method is not called. */
export async function fillModel(attempt: Attempt): Promise<void> {
  const { model, route } = attempt;
  const given = Object.keys(model);
  for (const { name, call } of route.models) {
    if (!given.includes(name)) model[name] = await invokeOutsideForm(attempt, call);
  }
}

function attribute(
  { model, visit, form }: Attempt,
  { name, isRequired, default: standIn }: AttributeArgument,
): unknown {
  const value = (Object.hasOwn(model, name) ? model[name] : visit.res.locals[name]) ?? copyOf(standIn);
  if (value !== undefined || !isRequired) return value;
  form.errors.list.push(ruleProblem(name, labelSourceOf(name), undefined, { rule: 'required', args: [] }));
  throw new HttpError(400);
}

function allOf(attempt: Attempt, source: ValueSource | 'attribute'): Record<string, unknown> {
  const { variables, model, destination } = attempt;
  const { body, req, res, session } = attempt.visit;
  switch (source) {
    case 'attribute':
      return { ...res.locals, ...model };
    case 'path':
      return { ...variables };
    case 'param':
      return firstValues(bodyEntries(body), destination.query);
    case 'header':
      return Object.fromEntries(Object.entries(req.headers).map(([name, value]) => [name, String(value)]));
    case 'cookie':
      return firstValues(Object.entries(parseCookies(req)));
    case 'session':
      return Object.fromEntries(appValueNames(session.values).map((name) => [name, session.values[name]]));
  }
}
