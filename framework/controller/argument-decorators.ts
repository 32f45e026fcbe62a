import type { Class, Converter, ValueOf } from '../binding/converter.js';
import type { PropertyPath } from '../binding/field-names.js';
import { to } from '../binding/to.js';
import type { Context as RequestContext } from '../context.js';
import type { SessionValues } from '../session/session-copy.js';
import { SetupError } from '../setup-error.js';
import { type Argument, argumentDeclarations, type BeanArgument, type ValueSource } from './declarations.js';
import type { ParameterTaking, SessionDecorator, ValueDecorator, ValueOptions } from './parameter-types.js';

function declare(argument: Argument): ParameterTaking<never> {
  return (target, key, index) => {
    if (key === undefined)
      throw new SetupError(
        `${(target as unknown as Class).name}: a constructor's parameters do not come from a request. Decorate a handler's.`,
      );
    argumentDeclarations.add(target.constructor, { key, index, argument });
  };
}

function valueFrom(source: ValueSource) {
  return (name?: string, type?: Converter, options: ValueOptions = {}) => {
    if (name === undefined) return declare({ kind: 'all', source });
    const isRequired = options.default === undefined && (options.required ?? source === 'path');
    return declare({ kind: 'value', source, name, type, isRequired, default: options.default });
  };
}

/**
 * A path variable. It is required unless `required: false` or a `default` says otherwise.
 * @example view(\@PathParam('id', to.int) id: number)
 */
export const PathParam = valueFrom('path') as ValueDecorator<true>;

/**
 * A value or file from the body or the query.
 * @example list(\@Param('page', to.int, { default: 1 }) page: number)
 */
export const Param = valueFrom('param') as ValueDecorator<false>;

/** A request header. */
export const Header = valueFrom('header') as ValueDecorator<false>;

/** A cookie's value. */
export const Cookie = valueFrom('cookie') as ValueDecorator<false>;

/** A value from the session. */
export const Session = valueFrom('session') as SessionDecorator;
export type Session = SessionValues;

/** A value from the model, from flash, or from `res.locals`, as it is when the method is called. */
export function Attribute(name?: string, options: ValueOptions = {}): ParameterTaking<never> {
  if (name === undefined) return declare({ kind: 'all', source: 'attribute' });
  return declare({ kind: 'attribute', name, isRequired: options.required === true, default: options.default });
}

export interface BeanOptions<Bean> {
  /** The fields that this route may bind. The rules of the others do not apply. */
  only?: readonly PropertyPath<Bean>[];
  /** Keeps the bean in the session, until `context.complete()`. */
  session?: boolean;
  /** Rules with one of these groups apply, beside those with none. */
  groups?: readonly string[];
}

export interface DataOptions<Entity> extends Omit<BeanOptions<Entity>, 'session'> {
  /** The path variable or parameter that holds the entity's id. Default: the name of its id property. */
  id?: string;
}

function beanFrom(decorator: BeanArgument['decorator']) {
  return (beanClass: Class, name = '', options: Partial<BeanArgument> = {}) =>
    declare({ ...options, kind: 'bean', decorator, beanClass, name });
}

type BeanDecorator = <Bean extends object>(
  beanClass: Class<Bean>,
  name?: string,
  options?: BeanOptions<NoInfer<Bean>>,
) => ParameterTaking<Bean>;

/** A bound bean whose class's rules are not run. With a name its fields are `name.field`, and without one they are bare. */
export const Bean = beanFrom('Bean') as BeanDecorator;

/**
 * A bound and validated bean.
 * @example save(\@Valid(Signup, 'signup') signup: Signup)
 */
export const Valid = beanFrom('Valid') as BeanDecorator;

/** A copy of the stored entity with the posted fields laid over it, validated. Store it with `context.save`. */
export const Data = beanFrom('Data') as <Entity extends object>(
  entityClass: Class<Entity>,
  name?: string,
  options?: DataOptions<NoInfer<Entity>>,
) => ParameterTaking<Entity>;

/** A JSON body: as it was parsed, or converted and validated as a form is. */
export function Body(): ParameterTaking<never>;
export function Body<Bean extends object>(beanClass: Class<Bean>): ParameterTaking<Bean>;
export function Body<Type extends Converter>(type: Type): ParameterTaking<ValueOf<Type>>;
export function Body(type?: Class | Converter): ParameterTaking<never> {
  return declare({ kind: 'body', type: typeof type === 'function' ? to.bean(type) : type });
}

/** The request's context, or one part of it. A handler that takes `errors` or `bindings` runs even on bad input. */
export function Context(): ParameterTaking<Context>;
export function Context(key: 'session'): ParameterTaking<never>;
export function Context(key: 'params'): ParameterTaking<Record<string, string>>;
export function Context<Key extends keyof Context>(key: Key): ParameterTaking<Context[Key]>;
export function Context(key?: keyof Context): ParameterTaking<never> {
  const takesErrors = key === 'errors' || key === 'bindings';
  return declare({ kind: 'read', read: (context) => (key === undefined ? context : context[key]), takesErrors });
}
// biome-ignore lint/suspicious/noRedeclare: the decorator and the type of what it gives share their name
export type Context = RequestContext;

/**
 * Makes a parameter decorator of your own. `read` may be async, and gets the decorator's arguments after the context.
 * @example const CurrentUser = defineArgument(({ session }) => users.find(session.userId))
 */
export function defineArgument<Value, Args extends unknown[]>(read: (context: Context, ...args: Args) => Value) {
  return (...args: Args) =>
    declare({ kind: 'read', read: (context) => read(context, ...args) }) as ParameterTaking<Awaited<Value>>;
}
