import { isEmpty } from '../binding/binder.js';
import { isScalar } from '../binding/converter.js';
import { declaredFields } from '../binding/field.js';
import type { FieldNode } from '../binding/field-tree.js';
import { SetupError } from '../setup-error.js';
import { breach, EACH, labelBeside, valueKind } from './built-in-rules.js';
import { compareMoments, isoKind, momentOf } from './moments.js';
import type { Rule } from './rule.js';

const ONE_MINUTE = 60_000;
const TIME_KINDS = ['date', 'month', 'time', 'dateTime'];
/** These can hold ISO text or a Date, though they need not. */
const OPEN_KINDS = ['text', 'oneOf', 'custom'];

/** `@Past`, `@Future` and their twins that allow the present, which is today for a day and this month for a month. */
export function inTime(when: 'past' | 'future', allowsPresent = false): Rule {
  const found = breach(allowsPresent ? `${when}OrPresent` : when);
  return {
    ...EACH,
    check(value, { field, timeZone }) {
      const now = Date.now();
      // A picker has no seconds, so the minute that has begun must count as the present.
      const present = new Date(when === 'future' && allowsPresent ? now - (now % ONE_MINUTE) : now);
      const order = compareMoments(momentOf(value, field.type.kind, timeZone), present, timeZone);
      return (when === 'past' ? order < 0 : order > 0) || (allowsPresent && order === 0) ? undefined : found;
    },
  };
}

/** `@Min` or `@Max` with a day, a month or a time. */
export function timeBound(name: 'min' | 'max', bound: string): Rule {
  const decorator = `@${name === 'min' ? 'Min' : 'Max'}('${bound}')`;
  const kind = isoKind(bound);
  if (!kind) {
    throw new SetupError(
      `${decorator} is no real day, month or time. Write one like '2024-06-15', '2024-06' or '09:30', or give a number.`,
    );
  }
  return {
    ...EACH,
    constraints: { [name]: bound },
    checkField(field) {
      if (valueKind(field) !== kind && !OPEN_KINDS.includes(valueKind(field)))
        throw new SetupError(`${decorator} is for to.${kind}, but '${field.key}' is to.${valueKind(field)}.`);
    },
    check(value, { field: { type }, timeZone, context }) {
      const order = compareMoments(momentOf(value, type.kind, timeZone), bound, timeZone);
      if (name === 'min' ? order >= 0 : order <= 0) return undefined;
      // The bound is shown as the field would draw it, so that it can be typed.
      const shown =
        type.kind === kind && isScalar(type) ? type.format(bound, { locale: context.formatLocale, timeZone }) : bound;
      return breach(`${name}Date`, shown);
    },
  };
}

/** `@After` or `@Before` another property. With nothing in that one, there is nothing to compare. */
export function inOrder(name: 'after' | 'before', property: string, isInclusive: boolean): Rule {
  const inclusiveRule = name === 'after' ? 'notBefore' : 'notAfter';
  return {
    ...EACH,
    checkField(field) {
      const kinds = [valueKind(field), kindBeside(field, property) ?? 'custom'];
      const areTimes = kinds.every((kind) => TIME_KINDS.includes(kind) || OPEN_KINDS.includes(kind));
      if (areTimes && !(kinds.includes('time') && kinds.some((kind) => kind === 'date' || kind === 'month'))) return;
      throw new SetupError(
        `'${field.key}' is to.${kinds[0]}, so it cannot come ${name} '${property}', which is to.${kinds[1]}. Compare two days, months, times or instants.`,
      );
    },
    check(value, { bean, field, timeZone, isUnread }) {
      if (isEmpty(bean[property]) || isUnread(property)) return undefined;
      const other = momentOf(bean[property], kindIn(bean.constructor, property), timeZone);
      const order = compareMoments(momentOf(value, field.type.kind, timeZone), other, timeZone);
      if ((name === 'after' ? order > 0 : order < 0) || (isInclusive && order === 0)) return undefined;
      return breach(isInclusive ? inclusiveRule : name, labelBeside(field, property));
    },
  };
}

const kindIn = (owner: object, property: string) =>
  declaredFields(owner).find((field) => field.property === property)?.type.kind;

const kindBeside = ({ owner }: FieldNode, property: string) => owner && kindIn(owner, property);
