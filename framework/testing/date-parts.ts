import { nameOf } from './controls.js';
import { attribute, closest, descendants, type Element } from './dom.js';

/** The inputs for a date's day, month and year, which stand for one field. */
export interface DateGroup {
  readonly name: string;
  readonly fieldset: Element;
  /** In the order of an ISO date. */
  readonly parts: Element[];
}

/** The date whose first input this is. Its fieldset has that input's id. */
export function dateStartingAt(control: Element): DateGroup | undefined {
  const name = /^(.+)\.(?:day|month|year)$/.exec(nameOf(control))?.[1];
  const fieldset = name === undefined ? undefined : closest(control, 'fieldset');
  if (!name || !fieldset || attribute(fieldset, 'id') !== `fs-${attribute(control, 'id')}`) return undefined;
  const inside = descendants(fieldset);
  const parts = ['year', 'month', 'day'].flatMap(
    (part) => inside.find((each) => nameOf(each) === `${name}.${part}`) ?? [],
  );
  return parts.length === 3 ? { name, fieldset, parts } : undefined;
}
