import { isDeepStrictEqual } from 'node:util';
import type { Class } from '../../binding/converter.js';
import { copyOf } from '../../binding/copy-of.js';
import { isBean } from '../../binding/field.js';
import { isSafeMethod } from '../../http/cross-site.js';
import type { Attempt } from '../../pipeline/attempt.js';
import type { FeatureFactory, Stages } from '../../pipeline/feature.js';
import { callsOf, type Input } from '../../pipeline/route.js';
import type { Visit } from '../../pipeline/visit.js';
import { isReservedName } from '../../session/session-values.js';
import { SetupError } from '../../setup-error.js';

type Properties = Record<string, unknown>;

const isKept = ({ argument }: Input) => argument.kind === 'bean' && argument.session === true;

/** The beans that a visit's handlers are done with. */
const completed = new WeakMap<Visit, readonly string[]>();

/** Stores the beans that are taken with `session: true`, and puts them in the model of the controller's every handler. */
export const sessionBeans: FeatureFactory = (app) => {
  const byController = new Map<object | undefined, Set<string>>();
  for (const { controller, handler } of app.routes) {
    for (const { name } of handler.inputs.filter(isKept))
      byController.set(controller, (byController.get(controller) ?? new Set<string>()).add(name));
  }

  return {
    compile(route) {
      for (const { label, inputs } of callsOf(route)) {
        const reserved = inputs.find((input) => isKept(input) && isReservedName(input.name));
        if (reserved)
          throw new SetupError(`${label}: A session has its own '${reserved.name}'. Give the bean another name.`);
      }
      const names = byController.get(route.controller);
      if (names) return { load, admit: shareBeans([...names]), call };
      return callsOf(route).some(({ inputs }) => inputs.some(isKept)) ? { load } : undefined;
    },
    context: {
      complete:
        ({ visit, route }) =>
        (...given) => {
          const names = given.length > 0 ? given : [...(byController.get(route?.controller) ?? [])];
          completed.set(visit, [...(completed.get(visit) ?? []), ...names]);
          for (const name of names) delete visit.session.values[name];
        },
    },
  };
};

const load: Stages['load'] = ({ visit }, input) => {
  const value = isKept(input) ? visit.session.values[input.name] : undefined;
  return value === undefined || value === null ? undefined : { value };
};

/** A bound copy shares its unposted lists with the stored bean, so what a failed submit did to those is undone. */
function shareBeans(names: readonly string[]): Stages['admit'] {
  return async ({ visit, model }, next) => {
    const { values } = visit.session;
    const { codec } = visit.app.sessions;
    const { id } = values;
    const stored = names.flatMap((name) =>
      values[name] === undefined ? [] : [{ name, bean: values[name], before: codec.encode(values[name]) }],
    );
    for (const { name, bean } of stored) model[name] ??= bean;
    const outcome = await next();
    if (outcome.kind === 'invalid' || outcome.kind === 'failed') {
      // A handler that calls `complete` and then throws has not finished with its bean.
      const isUnfinished = (name: string) =>
        outcome.kind === 'failed' && values.id === id && completed.get(visit)?.includes(name);
      for (const { name, bean, before } of stored)
        if (visit.session.values[name] === bean || isUnfinished(name)) values[name] = codec.decode(before);
    }
    return outcome;
  };
}

const call: Stages['call'] = async (attempt, next) => {
  const { visit } = attempt;
  const { values } = visit.session;
  const kept = attempt.bound.filter(({ input }) => isKept(input));
  const wereStored = kept.map(({ input }) => values[input.name] !== undefined);
  const filled = kept.map(({ input, value }) => isFilledByGet(attempt, input) && copyOf(value));
  const outcome = await next();
  if (outcome.kind !== 'handled') return outcome;

  for (const [index, { input, value, base }] of kept.entries()) {
    const { name } = input;
    // A bean that has left the session while the handler ran, as at a sign-out, must not be put back.
    const isDropped =
      completed.get(visit)?.includes(name) || (wereStored[index] && visit.session.values[name] === undefined);
    if (isDropped || isDeepStrictEqual(filled[index], value)) continue;
    const bean = filled[index] ? withChanges(base, filled[index], value) : value;
    // A visitor who only looks at an empty form gets no session.
    if (values[name] !== undefined || !isUntouched(bean, undefined)) values[name] = bean;
  }
  return outcome;
};

/**
 * Anyone can get a visitor to follow a link, and a refused submit may be forwarded to its form's GET route. So what a
 * GET binds is for that request alone.
 */
function isFilledByGet({ visit, destination, form }: Attempt, { root }: Input): boolean {
  const isGet = isSafeMethod(visit.req.method) || isSafeMethod(destination.method);
  return isGet && root.fields.some(({ path }) => form.posted?.at([...root.path, ...path]));
}

/** Lays over `base` what the handler has changed between `given` and `now`. A list counts as one value. */
function withChanges(base: unknown, given: unknown, now: unknown): unknown {
  if (isDeepStrictEqual(given, now)) return base;
  if (!isBean(given) || !isBean(now)) return now;
  const bean = Object.assign(new (now.constructor as Class)(), base) as Properties;
  for (const property of Object.keys({ ...given, ...now }))
    bean[property] = withChanges(bean[property], (given as Properties)[property], (now as Properties)[property]);
  return bean;
}

/** Binding makes the nested beans that a new instance lacks, and these count as nothing while they are empty. */
function isUntouched(value: unknown, fresh: unknown): boolean {
  if (isDeepStrictEqual(value, fresh)) return true;
  if (!isBean(value)) return false;
  const blank = (fresh ?? new (value.constructor as Class)()) as Properties;
  return Object.entries(value).every(([property, item]) => isUntouched(item, blank[property]));
}
