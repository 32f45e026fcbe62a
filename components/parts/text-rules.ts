import type { FieldFrame } from './field-frame.js';
import type { Attributes } from './markup.js';

/** The length, range and pattern attributes, which only a form with `browserValidation` gets. */
export function browserRules({ scope, field }: FieldFrame, isInput = true): Attributes | undefined {
  if (!scope.browserValidation || field.type?.kind === 'list') return undefined;
  const { minLength, maxLength, min, max, pattern } = field.constraints;
  return isInput
    ? { minlength: minLength, maxlength: maxLength, min, max, pattern }
    : { minlength: minLength, maxlength: maxLength };
}

/** One control's text. A list shows all its items, joined as it will split them. */
export function singleText({ field }: Pick<FieldFrame, 'field'>): string {
  const { type, values } = field;
  return type?.kind === 'list' && type.separator ? values.join(type.separator) : (values[0] ?? '');
}
