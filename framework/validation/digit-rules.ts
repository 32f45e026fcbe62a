import { longestNumeral, writeNumeral } from '../binding/converters/numeral.js';
import { storedText } from '../binding/converters/stored-text.js';
import type { FieldNode } from '../binding/field-tree.js';
import { SetupError } from '../setup-error.js';
import { alias, breach, EACH, shownBound, valueKind } from './built-in-rules.js';
import type { Bound } from './compare.js';
import type { Rule } from './rule.js';

const NO_NUMBERS = ['date', 'month', 'time', 'dateTime', 'email', 'url', 'uuid'];

/** The compiler cannot tell a decimal's string from a day's. */
const onlyForNumbers = (decorator: string) => (field: FieldNode) => {
  if (NO_NUMBERS.includes(valueKind(field)))
    throw new SetupError(`${decorator} is for numbers, but '${field.key}' is to.${valueKind(field)}.`);
};

/** A number's digits with no exponent, and with no zeros that leave its value the same. */
function digitsOf(value: unknown): { sign: string; whole: string; fraction: string } | undefined {
  const numeral = writeNumeral(storedText(value), undefined);
  const [, sign = '', whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(numeral) ?? [];
  if (whole === undefined || numeral.length > longestNumeral) return undefined;
  return { sign, whole: whole.replace(/^0+/, ''), fraction: fraction.replace(/0+$/, '') };
}

export function digits(integer: number | undefined, fraction: number | undefined): Rule {
  const counts = [integer, fraction].filter((count) => count !== undefined);
  if (counts.length === 0 || counts.some((count) => !Number.isInteger(count) || count < 0)) {
    throw new SetupError(
      `@Digits({ integer: ${integer}, fraction: ${fraction} }) needs whole numbers from 0 up, like { integer: 6, fraction: 2 }.`,
    );
  }
  const named = (rule: string, bound: number) => alias(breach(rule, bound), 'digits', integer, fraction);
  return {
    ...EACH,
    checkField: onlyForNumbers('@Digits'),
    check(value, { field }) {
      const found = digitsOf(value);
      if (!found) return breach('number', 42);
      // The bounds are on the stored fraction, and the message counts the digits of the percentage that was typed.
      const shift = field.type.kind === 'percent' ? 2 : 0;
      if (integer !== undefined && found.whole.length > integer) return named('integerDigits', integer + shift);
      if (fraction === undefined || found.fraction.length <= fraction) return undefined;
      return fraction < shift
        ? breach('multipleOf', `${10 ** (shift - fraction)}%`)
        : named('fractionDigits', fraction - shift);
    },
  };
}

/** As in HTML, steps count from the least value, or from zero where there is none. */
export function step(size: Bound): Rule {
  if (!digitsOf(size) || !(Number(size) > 0)) {
    throw new SetupError(`@Step(${size}) needs a number above zero, like 5 or '0.05'.`);
  }
  return {
    ...EACH,
    constraints: { step: size },
    checkField: onlyForNumbers('@Step'),
    check(value, input) {
      const start = input.constraints.min ?? 0;
      if (isOnStep(value, start, size)) return undefined;
      const bounds = [shownBound(size, input), shownBound(start, input)];
      return breach(isOnStep(0, start, size) ? 'multipleOf' : 'step', ...bounds);
    },
  };
}

function isOnStep(...numbers: [value: unknown, start: Bound, size: Bound]): boolean {
  const all = numbers.map(digitsOf);
  const places = Math.max(...all.map((each) => each?.fraction.length ?? 0));
  const [value, start, size] = all.map(
    (each) => each && BigInt(`${each.sign}0${each.whole}${each.fraction.padEnd(places, '0')}`),
  );
  return value !== undefined && start !== undefined && size !== undefined && (value - start) % size === 0n;
}
