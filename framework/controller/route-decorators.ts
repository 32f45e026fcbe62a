import { METHODS } from 'node:http';
import { type OneOrMany, toList } from '../one-or-many.js';
import { didYouMean, SetupError } from '../setup-error.js';
import {
  controllerPaths,
  type ErrorClass,
  exceptionDeclarations,
  modelDeclarations,
  type RouteDeclaration,
  type RouteOptions,
  routeDeclarations,
} from './declarations.js';

/** Decorates a method, and nothing else. */
export type HandlerDecorator = <Method extends (...args: never[]) => unknown>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

function onMethod(record: (owner: object, key: string, place: string) => void): HandlerDecorator {
  return (target, key) => {
    if (typeof target === 'function' && key === undefined)
      throw new SetupError(
        `${target.name} has a decorator that is for methods. Give a class its path with @Controller(path).`,
      );
    if (typeof key !== 'string')
      throw new SetupError('formbean needs "experimentalDecorators": true in the tsconfig.json that covers this file.');
    if (typeof target === 'function')
      throw new SetupError(`${target.name}.${key} is static. Controllers are instances, so take \`static\` off.`);
    record(target.constructor, key, `${target.constructor.name}.${key}`);
  };
}

/** tsx and esbuild check no types, so these mistakes get as far as here. */
function checkPaths(place: string, paths: readonly string[]): readonly string[] {
  if (paths.length > 0 && paths.every((path) => typeof path === 'string')) return paths;
  throw new SetupError(`${place}: the decorator's first argument must be a path, such as '/', or a list of paths.`);
}

/** Declares a handler's routes. `paths` and `methods` are checked at once. */
export function declareRoutes(
  paths: readonly string[],
  methods: readonly string[],
  entries: RouteDeclaration['entries'],
): HandlerDecorator {
  return onMethod((owner, key, place) => {
    checkPaths(place, paths);
    const unknown = methods.find((method) => !METHODS.includes(method));
    if (unknown !== undefined)
      throw new SetupError(`${place}: '${unknown}' is no HTTP method.${didYouMean(unknown, METHODS)}`);
    routeDeclarations.add(owner, { key, entries });
  });
}

function declareRoute(paths: readonly string[], methods: readonly string[], options: RouteOptions): HandlerDecorator {
  return declareRoutes(paths, methods, () => paths.map((path) => ({ methods, path, options })));
}

const forMethod =
  (method: string) =>
  (path: OneOrMany<string> = '/', options: RouteOptions = {}): HandlerDecorator => {
    // Without its parentheses the decorator is itself called with the prototype and the method's name.
    if (typeof options === 'string')
      throw new SetupError(
        `${path.constructor.name}.${options}: the route's decorator needs parentheses, as in @Get().`,
      );
    return declareRoute(toList(path), [method], options);
  };

/** Marks a class whose methods answer requests. The path goes before each of theirs. */
export function Controller(path: OneOrMany<string> = '/'): (target: abstract new (...args: never[]) => object) => void {
  return (target) => controllerPaths.add(target, checkPaths(target.name, toList(path)));
}

/**
 * Answers GET and HEAD.
 * @example \@Get('/view/{id}', { name: 'account' })
 */
export const Get = forMethod('GET');
/**
 * Answers POST.
 * @example \@Post('/add', { onError: AccountForm })
 */
export const Post = forMethod('POST');
/** Answers PUT, and a form that is sent with `method="put"`. */
export const Put = forMethod('PUT');
/** Answers PATCH, and a form that is sent with `method="patch"`. */
export const Patch = forMethod('PATCH');
/** Answers DELETE, and a form that is sent with `method="delete"`. */
export const Delete = forMethod('DELETE');

/** Answers the methods in the `method` option, or else GET, POST, PUT, PATCH and DELETE. */
export function Request(
  path: OneOrMany<string> = '/',
  { method, ...options }: RouteOptions & { method?: OneOrMany<string> } = {},
): HandlerDecorator {
  return declareRoute(
    toList(path),
    toList(method).map((each) => each.toUpperCase()),
    options,
  );
}

/** Puts the method's value in the model before each handler of its controller. It may take arguments, and be async. */
export function Model(name: string): HandlerDecorator {
  return onMethod((owner, key) => modelDeclarations.add(owner, { key, name }));
}

/** Turns an exception into a result. Parameters without a decorator get the exception and then the context. */
export function OnException(...errorClasses: [ErrorClass, ...ErrorClass[]]): HandlerDecorator {
  return onMethod((owner, key, place) => {
    if (errorClasses.length === 0 || errorClasses.some((each) => typeof each !== 'function'))
      throw new SetupError(`${place}: @OnException needs classes that are defined by now, as in @OnException(Error).`);
    for (const earlier of exceptionDeclarations.own(owner)) {
      const shared = errorClasses.find((each) => earlier.errorClasses.includes(each));
      if (shared) throw new SetupError(`${place}: ${earlier.key} handles ${shared.name} already. Keep one of them.`);
    }
    exceptionDeclarations.add(owner, { key, errorClasses });
  });
}
