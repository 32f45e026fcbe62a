import { labelSourceOf } from '../binding/field-tree.js';
import type { AttributeArgument, ValueSource } from '../controller/declarations.js';
import type { Bound, Exchange } from '../exchange/exchange.js';
import type { Call } from '../exchange/route.js';
import { parseCookies } from '../http/cookies.js';
import { HttpError } from '../http/http-error.js';
import { appValueNames } from '../http/session-values.js';
import { ruleProblem } from '../validation/problem.js';
import { bindAside, copyOf, jsonBody } from './bind-stage.js';
import { bodyEntries, firstValues } from './sent-values.js';
import { validate } from './validate-stage.js';

/** Calls a method with its bound values and the arguments that are only read. `bare` fills those with no decorator. */
export async function invoke(
  exchange: Exchange,
  call: Call,
  bound: readonly Bound[],
  bare: unknown[] = [],
): Promise<unknown> {
  const args: unknown[] = [];
  for (const argument of call.parameters) {
    if (!argument) args.push(bare.shift());
    else if (argument.kind === 'read') args.push(await argument.read(exchange.context));
    else if (argument.kind === 'attribute') args.push(attribute(exchange, argument));
    else if (argument.kind === 'all') args.push(allOf(exchange, argument.source));
    else if (argument.kind === 'body' && !argument.type) args.push(jsonBody(exchange));
    else args.push(bound.find(({ input }) => input.index === args.length)?.value);
  }
  return call.invoke(args);
}

/** Calls a `@Model` or `@OnException` method. It has no form to go back to, so bad input is refused. */
export async function invokeAside(exchange: Exchange, call: Call, bare?: unknown[]): Promise<unknown> {
  const bound = await bindAside(exchange, call);
  exchange.asideSecrets.push(...bound.flatMap(({ submission }) => submission.secrets));
  const known = exchange.errors.size;
  await validate(exchange, call, bound);
  if (exchange.errors.size > known) throw new HttpError(400);
  return invoke(exchange, call, bound, bare);
}

/** Runs the `@Model` methods. A value that came by flash or forward stands, and its method is not called. */
export async function fillModel(exchange: Exchange): Promise<void> {
  const { model, route } = exchange;
  const given = Object.keys(model);
  for (const { name, call } of route.models) {
    if (!given.includes(name)) model[name] = await invokeAside(exchange, call);
  }
}

function attribute(
  { model, res, errors }: Exchange,
  { name, isRequired, default: standIn }: AttributeArgument,
): unknown {
  const value = (Object.hasOwn(model, name) ? model[name] : res.locals[name]) ?? copyOf(standIn);
  if (value !== undefined || !isRequired) return value;
  errors.list.push(ruleProblem(name, labelSourceOf(name), undefined, { rule: 'required', args: [] }));
  throw new HttpError(400);
}

function allOf(exchange: Exchange, source: ValueSource | 'attribute'): Record<string, unknown> {
  const { variables, body, query, req, res, session, model } = exchange;
  switch (source) {
    case 'attribute':
      return { ...res.locals, ...model };
    case 'path':
      return { ...variables };
    case 'param':
      return firstValues([...bodyEntries(body), ...query]);
    case 'header':
      return Object.fromEntries(Object.entries(req.headers).map(([name, value]) => [name, String(value)]));
    case 'cookie':
      return firstValues(Object.entries(parseCookies(req)));
    case 'session':
      return Object.fromEntries(appValueNames(session.values).map((name) => [name, session.values[name]]));
  }
}
