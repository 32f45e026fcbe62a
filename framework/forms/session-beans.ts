import { isDeepStrictEqual } from 'node:util';
import type { Class } from '../binding/converter.js';
import { isBean } from '../binding/field.js';
import type { Feature } from './feature.js';

/**
 * Stores the beans that are taken with `session: true`, and puts them in the model of the controller's every handler.
 * What a failed submit has bound never gets there.
 */
export const sessionBeans: Feature = (exchange) => {
  if (exchange.route.sessionBeans.length === 0) return undefined;
  const { route, session, model } = exchange;
  return {
    posted() {
      for (const name of route.sessionBeans)
        if (session.values[name] !== undefined) model[name] ??= session.values[name];
    },
    handled() {
      for (const { input, value } of exchange.bound) {
        const { argument, name } = input;
        if (argument.kind !== 'bean' || !argument.session || exchange.completedBeans.includes(name)) continue;
        // A visitor who only looks at an empty form gets no session.
        if (session.values[name] === undefined && isUntouched(value, new argument.beanClass())) continue;
        session.values[name] = value;
      }
    },
  };
};

/** Binding makes the nested beans that a new instance lacks, and these count as nothing while they are empty. */
function isUntouched(value: unknown, fresh: unknown): boolean {
  if (isDeepStrictEqual(value, fresh)) return true;
  if (!isBean(value)) return false;
  const blank = (fresh ?? new (value.constructor as Class)()) as Record<string, unknown>;
  return Object.entries(value).every(([property, item]) => isUntouched(item, blank[property]));
}
