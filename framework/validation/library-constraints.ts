import * as classValidator from 'class-validator';

type Storage = ReturnType<typeof classValidator.getMetadataStorage>;
export type Metadata = ReturnType<Storage['getTargetValidationMetadatas']>[number];
export type Constraint = ReturnType<Storage['getTargetValidatorConstraints']>[number];

const EXPORTS = Object.entries<unknown>(classValidator);
const NAMES = new Set(EXPORTS.map(([, value]) => value).filter((value) => typeof value === 'string'));
const DECORATORS = new Map(
  EXPORTS.flatMap(([key, value]) =>
    /^[A-Z]/.test(key) && typeof value === 'function' ? [[key.toLowerCase(), value]] : [],
  ),
);
const originals = new Map<string, Constraint | undefined>();

/**
 * Whether a constraint is one of class-validator's own. An app may give its constraint a name such as `matches`, and
 * both are registered in the same way, so only the default message tells the two apart.
 */
export function isStandardConstraint(
  { name = '', constraints, propertyName }: Metadata,
  constraint: Constraint,
): boolean {
  if (!NAMES.has(name)) return false;
  if (!originals.has(name)) originals.set(name, originalNamed(name));
  const args = { targetName: '', property: propertyName, object: {}, value: '', constraints };
  const messageOf = (each: Constraint | undefined) =>
    each?.instance.defaultMessage?.(args).replace('each value in ', '');
  try {
    return messageOf(constraint) === (messageOf(originals.get(name)) ?? null);
  } catch {
    // The app's own message may need a real bean.
    return false;
  }
}

/** Puts class-validator's decorator of that name on a class of no other use, and gives the constraint that it made. */
function originalNamed(name: string): Constraint | undefined {
  // The constraint `isLength` comes from `@Length`.
  const decorator = DECORATORS.get(name.toLowerCase()) ?? DECORATORS.get(name.toLowerCase().replace(/^is/, ''));
  class Sample {}
  decorator?.({})(Sample.prototype, 'value');
  const storage = classValidator.getMetadataStorage();
  const [made] = storage.getTargetValidationMetadatas(Sample, '', false, false);
  return made?.constraintCls && storage.getTargetValidatorConstraints(made.constraintCls)[0];
}
