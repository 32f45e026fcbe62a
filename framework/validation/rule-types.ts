type Declared<Target, Key, Third> = Key extends keyof Target
  ? Third extends number
    ? Target[Key] extends (...args: infer Parameters) => void
      ? Parameters[Third]
      : unknown
    : Target[Key]
  : unknown;

/** A union passes if any of its members does, and so does a type that says nothing. */
type Suits<Type, Subject> = unknown extends Type
  ? true
  : Type extends (...args: never[]) => unknown
    ? never
    : Type extends Subject
      ? true
      : never;

/** Decorates a bean's property or a handler's parameter. It compiles only on one whose type the rule can judge. */
export type RuleDecorator<Subject = unknown> = <
  Target extends object,
  Key extends string,
  Third extends number | PropertyDescriptor | undefined = undefined,
>(
  target: Target &
    NoInfer<true extends Suits<Declared<Target, Key, Third>, Subject> ? unknown : { 'the rule is for': Subject }>,
  key: Key,
  indexOrDescriptor?: Third,
) => void;

/** A value, or a list or map of them. */
export type OrMany<T> = T | readonly T[] | ReadonlySet<T> | Readonly<Record<string, T | undefined>>;
