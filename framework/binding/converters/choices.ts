import { type ScalarConverter, Unreadable } from '../converter.js';
import { trimText, withLineFeeds } from './text.js';

export const TRUE_WORDS = ['true', '1', 'on', 'yes'];
export const FALSE_WORDS = ['false', '0', 'off', 'no'];

const BOOLEANS = new Map([
  ...TRUE_WORDS.map((word) => [word, true] as const),
  ...FALSE_WORDS.map((word) => [word, false] as const),
]);

export const boolean: ScalarConverter<boolean> = {
  kind: 'boolean',
  options: [true, false],
  parse: (typed) => BOOLEANS.get(typed.toLowerCase()) ?? new Unreadable('boolean'),
  format: String,
};

type Choice = string | number | boolean;

export function oneOf<const T extends Choice>(values: readonly T[]): ScalarConverter<T>;
export function oneOf<Enum extends Record<string, string | number>>(values: Enum): ScalarConverter<Enum[keyof Enum]>;
export function oneOf(values: readonly Choice[] | Record<string, string | number>): ScalarConverter<Choice> {
  const options = Array.isArray(values) ? values : enumValues(values as Record<string, string | number>);
  // What is posted is trimmed before it gets here, so an option with spaces round it is known without them too.
  const byText = new Map([
    ...options.map((option) => [withLineFeeds(trimText(String(option))), option] as const),
    ...options.map((option) => [String(option), option] as const),
  ]);
  return { kind: 'oneOf', options, parse: (typed) => byText.get(typed) ?? new Unreadable('oneOf'), format: String };
}

/** A numeric enum also maps each number back to its name, and those entries are no values. */
function enumValues(members: Record<string, string | number>): Choice[] {
  return Object.entries(members)
    .filter(([key, value]) => !(typeof value === 'string' && members[value] === Number(key)))
    .map(([, value]) => value);
}
