import { bindTree, isEmpty } from '../binding/binder.js';
import { Unreadable } from '../binding/converter.js';
import { copyOf } from '../binding/copy-of.js';
import { Posted, type Source } from '../binding/posted.js';
import { Submission } from '../binding/submission.js';
import type { ValueArgument } from '../controller/declarations.js';
import { MULTIPART, URLENCODED } from '../http/body.js';
import { HttpError } from '../http/http-error.js';
import { toList } from '../one-or-many.js';
import { toJson } from '../results/bodies.js';
import { ruleProblem } from '../validation/problem.js';
import type { Attempt, Bound } from './attempt.js';
import type { Base } from './feature.js';
import { PATH } from './gather-stage.js';
import type { Outcome } from './outcome.js';
import type { Call, Input } from './route.js';
import { stagesOf } from './stages.js';
import type { Visit } from './visit.js';

const HEADER: Source = { kind: 'header', locale: undefined };
const MISSING = new Unreadable('required');
const JSON_TYPE = 'application/json';

/** Binds the handler's arguments into the form, and puts its beans in the model. */
export async function bindHandler(attempt: Attempt): Promise<void> {
  const { route, model, form } = attempt;
  const values: Bound[] = [];
  for (const input of route.handler.inputs) {
    const bound = await bindInput(
      attempt,
      input,
      await baseOf(attempt, input),
      input.isOnForm ? form : new Submission(),
    );
    values.push(bound);
    if (input.argument.kind === 'bean') model[input.name] = bound.value;
  }
  form.complete(values);
}

/** Binds the arguments of a `@Model` or `@OnException` method, which are no part of the form. */
export async function bindOutsideForm(attempt: Attempt, call: Call): Promise<Bound[]> {
  const values: Bound[] = [];
  for (const input of call.inputs) {
    values.push(await bindInput(attempt, input, await baseOf(attempt, input), new Submission()));
  }
  return values;
}

/** Notes what was typed and chosen, for a request that was turned away. Nothing is loaded for it. */
export async function bindForDisplay(attempt: Attempt): Promise<Outcome> {
  const inputs = attempt.route.handler.inputs.filter(({ isOnForm }) => isOnForm);
  for (const input of inputs) await bindInput(attempt, input, { value: undefined }, attempt.form);
  return { kind: 'diverted' };
}

async function baseOf(attempt: Attempt, input: Input): Promise<Base> {
  if (input.argument.kind !== 'bean') return { value: undefined };
  for (const load of stagesOf(attempt.route).load) {
    const base = await load(attempt, input);
    if (base) return base;
  }
  return { value: Object.hasOwn(attempt.model, input.name) ? attempt.model[input.name] : undefined };
}

async function bindInput(attempt: Attempt, input: Input, base: Base, submission: Submission): Promise<Bound> {
  const { argument, root } = input;
  const { app, notation } = attempt.visit;
  const isQueryNeutral = argument.kind === 'value' && root.type.kind !== 'bean';
  const options = {
    limits: app.limits,
    notation,
    blank: root.isOfEntity ? null : undefined,
    isQueryNeutral,
    decode: app.sessions.codec.decode,
  };
  const bind = (posted: Posted | undefined) => bindTree(root, posted, base.value, submission, options);

  const bound =
    argument.kind === 'value'
      ? await bindValue(attempt, input, argument, bind, submission)
      : await bind(postedForBean(attempt, input, base));
  const value = bound.value ?? (root.type.kind === 'list' ? [] : undefined);
  return { input, value, base: base.value, submission, isOnlyShown: base.isOnlyShown === true };
}

function postedForBean({ visit, form }: Attempt, input: Input, { isOnlyShown }: Base): Posted | undefined {
  if (input.argument.kind === 'body') {
    const json = new Posted();
    json.addJson(jsonBody(visit), visit.app.limits);
    return json;
  }
  if (visit.body.kind === 'other')
    throw new HttpError(415, 'http.detail.415', [URLENCODED, MULTIPART, JSON_TYPE].join(', '));
  return isOnlyShown ? undefined : form.posted?.at(input.root.path);
}

export function jsonBody({ body }: Visit): unknown {
  if (body.kind === 'none') throw new HttpError(400, 'http.brokenBody', 'JSON');
  if (body.kind !== 'json') throw new HttpError(415, 'http.detail.415', JSON_TYPE);
  return body.json;
}

async function bindValue(
  attempt: Attempt,
  { root, isOnForm }: Input,
  argument: ValueArgument,
  bind: (posted: Posted) => ReturnType<typeof bindTree>,
  submission: Submission,
): Promise<{ value: unknown }> {
  const stored = argument.source === 'session' ? attempt.visit.session.values[argument.name] : undefined;
  const isAsStored =
    argument.source === 'session' &&
    (!argument.type || (argument.type.kind === 'bean' && stored instanceof argument.type.beanClass));
  const posted = isAsStored ? undefined : postedValue(attempt, argument, root.path, stored);
  const value = isAsStored ? stored : posted && (await bind(posted)).value;

  if (isEmpty(value) && argument.isRequired && !submission.failures.has(root.name))
    submission.failures.set(root.name, MISSING);
  // No form can put right a path, a header or a cookie, so the request is refused at once.
  if (!isOnForm && submission.failures.size > 0) {
    for (const [name, failure] of submission.failures)
      attempt.form.errors.list.push(ruleProblem(name, root, submission.typed.get(name)?.[0], failure));
    throw new HttpError(400);
  }
  return { value: isEmpty(value) && argument.default !== undefined ? copyOf(argument.default) : value };
}

function postedValue(
  { visit, form, variables }: Attempt,
  { source, name }: ValueArgument,
  path: readonly string[],
  stored: unknown,
): Posted | undefined {
  if (source === 'param') return form.posted?.at(path);
  if (source === 'session') {
    if (stored === undefined) return undefined;
    const posted = new Posted();
    posted.addJson(JSON.parse(toJson(stored)), visit.app.limits);
    return posted;
  }
  const sent =
    source === 'path'
      ? variables[name]
      : source === 'cookie'
        ? visit.cookies.get(name)
        : visit.req.headers[name.toLowerCase()];
  const [text] = toList(sent);
  return text === undefined ? undefined : Posted.of(text, source === 'path' ? PATH : HEADER);
}
