import type { Converter, ScalarConverter, ValueOf } from '../binding/converter.js';

type ParameterOf<Target, Key, Index extends number> = Key extends keyof Target
  ? Target[Key] extends (...args: infer Parameters) => void
    ? Parameters[Index]
    : unknown
  : unknown;

/**
 * A parameter decorator that compiles only on a parameter that can hold a `Given`. TypeScript hands a decorator the
 * method's name and the parameter's index as literal types, so the declared type can be looked up.
 */
export type ParameterTaking<Given> = <Target extends object, Key extends string, Index extends number>(
  target: Target &
    NoInfer<
      [Given] extends [ParameterOf<Target, Key, Index>]
        ? unknown
        : {
            'fit the parameter to what it is given (a value that may be missing needs `?`, `required` or `default`)': Given;
          }
    >,
  key: Key,
  index: Index,
) => void;

export interface ValueOptions<T = unknown> {
  /** Whether a request without the value is refused. */
  readonly required?: boolean;
  /** Stands in for a value that is missing or blank. */
  readonly default?: T;
}

type IsSure<Options, IsRequiredByDefault> = Options extends { default: NonNullable<unknown> } | { required: true }
  ? true
  : 'required' extends keyof Options
    ? false
    : IsRequiredByDefault;

/** A list is empty when nothing was sent. Any other value is there for sure only if it is required or has a default. */
type Given<Type, Options, IsRequiredByDefault> =
  | ValueOf<Type>
  | (Type extends { kind: 'list' } ? never : IsSure<Options, IsRequiredByDefault> extends true ? never : undefined);

type NoOptions = Record<never, never>;

export interface ValueDecorator<IsRequiredByDefault extends boolean> {
  /** All of them, as a record of each name's first value. */
  (): ParameterTaking<Record<string, string>>;
  <const Options extends ValueOptions<string> = NoOptions>(
    name: string,
    type?: undefined,
    options?: Options,
  ): ParameterTaking<Given<ScalarConverter<string>, Options, IsRequiredByDefault>>;
  <Type extends Converter, const Options extends ValueOptions<ValueOf<Type>> = NoOptions>(
    name: string,
    type: Type,
    options?: Options,
  ): ParameterTaking<Given<Type, Options, IsRequiredByDefault>>;
}

export interface SessionDecorator {
  /** All the session's values as a record, or one as it was stored. */
  (name?: string, type?: undefined, options?: ValueOptions): ParameterTaking<never>;
  <Type extends Converter, const Options extends ValueOptions<ValueOf<Type>> = NoOptions>(
    name: string,
    type: Type,
    options?: Options,
  ): ParameterTaking<Given<Type, Options, false>>;
}
