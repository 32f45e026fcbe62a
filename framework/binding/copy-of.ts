import { isBean } from './field.js';

/**
 * A copy of lists, dates, plain objects and beans, at any depth. A handler may change the default that it is given,
 * and the next request must not see that. An instance of any other class is handed over as it is.
 */
export function copyOf(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value);
  if (copies.has(value)) return copies.get(value);
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain && !Array.isArray(value) && !isBean(value)) return value;
  const copy = new (value.constructor as new () => Record<string, unknown>)();
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value)) copy[key] = copyOf(item, copies);
  return copy;
}
