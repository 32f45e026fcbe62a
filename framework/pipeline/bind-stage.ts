import { Binder, type BinderOptions, isEmpty } from '../binding/binder.js';
import { Unreadable } from '../binding/converter.js';
import { Posted, type Source } from '../binding/posted.js';
import { Submission } from '../binding/submission.js';
import type { BeanArgument, ValueArgument } from '../controller/declarations.js';
import type { Bound, Exchange } from '../exchange/exchange.js';
import type { Call, Input } from '../exchange/route.js';
import { loadEntity } from '../forms/entities.js';
import { MULTIPART, URLENCODED } from '../http/body.js';
import { isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { toList } from '../one-or-many.js';
import { toJson } from '../results/bodies.js';
import { ruleProblem } from '../validation/problem.js';
import { PATH } from './gather-stage.js';

const HEADER: Source = { kind: 'header', locale: undefined };
const MISSING = new Unreadable('required');
const JSON_TYPE = 'application/json';

/** Binds the handler's arguments, and puts its beans in the model. */
export async function bindHandler(exchange: Exchange): Promise<void> {
  const { route, model } = exchange;
  for (const input of route.handler.inputs) {
    const base = isEntity(input) ? await loadEntity(exchange, input) : baseOf(exchange, input);
    const bound = bindInput(exchange, input, base, input.isOnForm ? exchange.submission : new Submission());
    exchange.bound.push(bound);
    if (input.argument.kind === 'bean') model[input.name] = bound.value;
  }
}

/** Binds the arguments of a `@Model` or `@OnException` method, which are no part of the form. */
export async function bindAside(exchange: Exchange, call: Call): Promise<Bound[]> {
  const bound: Bound[] = [];
  for (const input of call.inputs) {
    const base = isEntity(input) ? await loadEntity(exchange, input) : baseOf(exchange, input);
    bound.push(bindInput(exchange, input, base, new Submission()));
  }
  return bound;
}

export const isEntity = (input: Input): input is Input<BeanArgument> =>
  input.argument.kind === 'bean' && input.argument.decorator === 'Data';

function baseOf({ session, model }: Exchange, { argument, name }: Input): unknown {
  if (argument.kind !== 'bean') return undefined;
  return (
    (argument.session ? session.values[name] : undefined) ?? (Object.hasOwn(model, name) ? model[name] : undefined)
  );
}

function bindInput(exchange: Exchange, input: Input, base: unknown, submission: Submission): Bound {
  const { argument, root } = input;
  const { limits, timeZone } = exchange.app;
  const isSingle = argument.kind === 'value' && root.type.kind !== 'bean';
  const options: BinderOptions = {
    limits,
    timeZone,
    blank: isEntity(input) ? null : undefined,
    isQueryNeutral: isSingle,
  };
  const bind = (posted: Posted | undefined) => new Binder(submission, options).bind(root, posted, root.name, base);

  const value =
    argument.kind === 'value'
      ? bindValue(exchange, input, argument, bind, submission)
      : bind(postedForBean(exchange, input));
  return { input, value: value ?? (root.type.kind === 'list' ? [] : undefined), base, submission };
}

function postedForBean(exchange: Exchange, input: Input): Posted | undefined {
  const { body, app, method, posted } = exchange;
  if (input.argument.kind === 'body') {
    const json = new Posted();
    json.addJson(jsonBody(exchange), app.limits);
    return json;
  }
  if (body.kind === 'other') throw new HttpError(415, 'http.detail.415', [URLENCODED, MULTIPART, JSON_TYPE].join(', '));
  // A link must not be able to change an entity, or what the form for it shows.
  return isEntity(input) && isSafeMethod(method) ? undefined : posted.at(input.root.path);
}

export function jsonBody({ body }: Exchange): unknown {
  if (body.kind === 'none') throw new HttpError(400, 'http.brokenBody', 'JSON');
  if (body.kind !== 'json') throw new HttpError(415, 'http.detail.415', JSON_TYPE);
  return body.json;
}

function bindValue(
  exchange: Exchange,
  { root, isOnForm }: Input,
  argument: ValueArgument,
  bind: (posted: Posted | undefined) => unknown,
  submission: Submission,
): unknown {
  const stored = argument.source === 'session' ? exchange.session.values[argument.name] : undefined;
  const isAsStored =
    argument.source === 'session' &&
    (!argument.type || (argument.type.kind === 'bean' && stored instanceof argument.type.beanClass));
  const posted = isAsStored ? undefined : postedValue(exchange, argument, root.path, stored);
  const value = isAsStored ? stored : posted && bind(posted);

  if (isEmpty(value) && argument.isRequired && !submission.failures.has(root.name))
    submission.failures.set(root.name, MISSING);
  // No form can put right a path, a header or a cookie, so the request is refused at once.
  if (!isOnForm && submission.failures.size > 0) {
    for (const [name, failure] of submission.failures)
      exchange.errors.list.push(ruleProblem(name, root, submission.typed.get(name)?.[0], failure));
    throw new HttpError(400);
  }
  return isEmpty(value) && argument.default !== undefined ? copyOf(argument.default) : value;
}

/** A handler may change the list that it gets, and the next request must not see that. */
export const copyOf = (value: unknown): unknown =>
  Array.isArray(value) ? [...value] : value instanceof Date ? new Date(value) : value;

function postedValue(
  exchange: Exchange,
  { source, name }: ValueArgument,
  path: readonly string[],
  stored: unknown,
): Posted | undefined {
  if (source === 'param') return exchange.posted.at(path);
  if (source === 'session') {
    if (stored === undefined) return undefined;
    const posted = new Posted();
    posted.addJson(JSON.parse(toJson(stored)), exchange.app.limits);
    return posted;
  }
  const sent =
    source === 'path'
      ? exchange.variables[name]
      : source === 'cookie'
        ? exchange.cookies.get(name)
        : exchange.req.headers[name.toLowerCase()];
  const [text] = toList(sent);
  return text === undefined ? undefined : Posted.of(text, source === 'path' ? PATH : HEADER);
}
