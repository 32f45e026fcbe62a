import { breach, htmlPattern } from './built-in-rules.js';
import { lengthOf } from './compare.js';
import type { Breach } from './problem.js';
import type { Constraints } from './rule.js';

/** The built-in message for each class-validator constraint that has one. The rest get the general message. */
const MESSAGES: Record<string, string> = {
  isDefined: 'required',
  isNotEmpty: 'required',
  isNotEmptyObject: 'required',
  arrayNotEmpty: 'required',
  isEmpty: 'empty',
  equals: 'equals',
  notEquals: 'notEquals',
  isIn: 'oneOf',
  isEnum: 'oneOf',
  min: 'min',
  max: 'max',
  isDivisibleBy: 'multipleOf',
  minDate: 'minDate',
  maxDate: 'maxDate',
  minLength: 'minLength',
  maxLength: 'maxLength',
  arrayMinSize: 'minItems',
  arrayMaxSize: 'maxItems',
  arrayUnique: 'unique',
  isArray: 'list',
  isBoolean: 'boolean',
  isBooleanString: 'boolean',
  matches: 'pattern',
  contains: 'contains',
  notContains: 'notContains',
  isEmail: 'email',
  isUrl: 'url',
  isUuid: 'uuid',
  isPhoneNumber: 'phone',
  isMobilePhone: 'phone',
  isPostalCode: 'postalCode',
  isCreditCard: 'creditCard',
  isIBAN: 'iban',
  isAlpha: 'letters',
  isAlphanumeric: 'lettersAndDigits',
  isLowercase: 'lowercase',
  isUppercase: 'uppercase',
  isStrongPassword: 'strongPassword',
};

/** Constraints whose message needs a bound or an example that is not among their own arguments. */
const FIXED: Record<string, Breach> = {
  isPositive: breach('above', 0),
  isNegative: breach('below', 0),
  isInt: breach('int', 42),
  isNumber: breach('number', 42),
  isNumberString: breach('number', 42),
  isDateString: breach('date', '2024-12-31'),
  isIso8601: breach('date', '2024-12-31'),
  isMilitaryTime: breach('time', '17:30'),
};

export function builtInBreach(name: string, bounds: readonly unknown[], value: unknown): Breach | undefined {
  if (name === 'equals' && typeof bounds[0] === 'boolean') return breach(bounds[0] ? 'assertTrue' : 'assertFalse');
  if (name === 'isLength') {
    const [min, max] = bounds as [number, number | undefined];
    if (min === max) return breach('exactLength', min);
    return max !== undefined && lengthOf(String(value)) > max ? breach('maxLength', max) : breach('minLength', min);
  }
  // With options, these two also refuse what is plainly a number, and "must be a number" would be no help.
  if ((name === 'isNumber' && typeof value === 'number') || (name === 'isNumberString' && !Number.isNaN(Number(value))))
    return undefined;
  if (Object.hasOwn(FIXED, name)) return FIXED[name];
  return Object.hasOwn(MESSAGES, name) ? breach(MESSAGES[name] as string, ...bounds) : undefined;
}

export function constraintsOf(name: string, bounds: readonly unknown[]): Constraints {
  const [first, second] = bounds as [number, number | undefined];
  if (MESSAGES[name] === 'required') return { required: true };
  if (name === 'equals' && bounds[0] === true) return { required: true, ticked: true };
  if (name === 'isLength') return { minLength: first, maxLength: second };
  if (name === 'matches')
    return { pattern: htmlPattern(new RegExp(bounds[0] as RegExp, bounds[1] as string | undefined)) };
  const attribute = MESSAGES[name] ?? '';
  if (attribute === 'email' || attribute === 'url') return { inputType: attribute };
  if (attribute === 'phone') return { inputType: 'tel' };
  return /^(min|max)(Length|Items)?$/.test(attribute) ? { [attribute]: first } : {};
}
