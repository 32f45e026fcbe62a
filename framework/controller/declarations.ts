import type { Class, Converter } from '../binding/converter.js';
import { ClassRecords } from '../class-chain.js';
import type { Context } from '../context.js';
import type { View } from '../results/result.js';
import type { ConditionOptions } from '../routing/conditions.js';

export interface RouteOptions extends ConditionOptions {
  /** A name to build the route's URL by, with `route(name, values)`. */
  name?: string;
  /** The component or view name that is drawn when there are errors. It gets the beans and the model as props. */
  onError?: View | string;
  /** Runs the handler once for a form, however often it is sent. */
  once?: boolean;
}

/** One path of a handler. */
export interface RouteEntry {
  /** None stands for any. */
  readonly methods: readonly string[];
  readonly path: string;
  readonly options: RouteOptions;
  /** Narrows the handler's first bean: the properties that bind at all, and those that are checked, if not all. */
  readonly beanScope?: BeanScope;
}

export interface BeanScope {
  readonly binds: readonly string[];
  readonly checks: readonly string[] | undefined;
}

export interface RouteDeclaration {
  readonly key: string;
  /** Called at start-up with the handler's parameters, which it may refuse. */
  entries(parameters: readonly (Argument | undefined)[]): RouteEntry[];
}

export type ValueSource = 'path' | 'param' | 'header' | 'cookie' | 'session';

export interface ValueArgument {
  readonly kind: 'value';
  readonly source: ValueSource;
  readonly name: string;
  /** A session value without one is handed over as it is. */
  readonly type: Converter | undefined;
  readonly isRequired: boolean;
  readonly default: unknown;
}

export interface BeanArgument {
  readonly kind: 'bean';
  readonly decorator: 'Bean' | 'Valid' | 'Data';
  readonly beanClass: Class;
  /** Empty when the fields are bare. */
  readonly name: string;
  readonly only?: readonly string[];
  readonly groups?: readonly string[];
  readonly session?: boolean;
  readonly id?: string;
}

export interface BodyArgument {
  readonly kind: 'body';
  readonly type: Converter | undefined;
}

export interface AttributeArgument {
  readonly kind: 'attribute';
  readonly name: string;
  readonly isRequired: boolean;
  readonly default: unknown;
}

export type Argument =
  | AttributeArgument
  | ValueArgument
  | BeanArgument
  | BodyArgument
  | { readonly kind: 'all'; readonly source: ValueSource | 'attribute' }
  | { readonly kind: 'read'; readonly read: (context: Context) => unknown; readonly takesErrors?: boolean };

export type ErrorClass = abstract new (...args: never[]) => unknown;

export const controllerPaths = new ClassRecords<readonly string[]>();
export const routeDeclarations = new ClassRecords<RouteDeclaration>();
export const argumentDeclarations = new ClassRecords<{ key: string; index: number; argument: Argument }>();
export const modelDeclarations = new ClassRecords<{ key: string; name: string }>();
export const exceptionDeclarations = new ClassRecords<{ key: string; errorClasses: readonly ErrorClass[] }>();
