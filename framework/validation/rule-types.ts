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

/** Text with the look of a day, a month or a time. A `string` that is known only at run time passes. */
export type IsoBound<Text extends string> = Text &
  (string extends Text ? unknown : `${number}-${number}${string}` | `${number}:${number}${string}`);

type Moment = Date | string;

/** Decorates a day, a month, a time or an instant, in a bean whose property `Other` is one too. */
export type OrderDecorator<Other extends string> = <Bean extends object, Key extends string>(
  target: Bean &
    NoInfer<
      Other extends keyof Bean
        ? [true, true] extends [Suits<Bean[Other], Moment>, Suits<Declared<Bean, Key, undefined>, OrMany<Moment>>]
          ? unknown
          : { 'the rule compares two of': Moment }
        : { 'the bean has no property': Other }
    >,
  key: Key,
  getter?: PropertyDescriptor,
) => void;
