import { type ClassRecords, classChain } from '../class-chain.js';
import {
  controllerPaths,
  exceptionDeclarations,
  modelDeclarations,
  routeDeclarations,
} from '../controller/declarations.js';
import { HOOKS, type Interceptor } from '../pipeline/interceptor.js';
import type { Route } from '../pipeline/route.js';
import { SetupError } from '../setup-error.js';
import { compileCall } from './compile-call.js';
import type { CallSetting } from './compile-input.js';

/** What holds for an instance's methods. A subclass that decorates a method replaces what its parent declared for it. */
export function declaredOn<Entry extends { key: string }>(instance: object, records: ClassRecords<Entry>): Entry[] {
  return classChain(instance.constructor).reduce<Entry[]>((inherited, owner) => {
    const own = records.own(owner);
    return [...inherited.filter(({ key }) => !own.some((each) => each.key === key)), ...own];
  }, []);
}

function checkInstance(option: string, given: unknown): void {
  if (typeof given === 'function')
    throw new SetupError(`\`${option}\` has the class ${given.name}. Pass an instance: new ${given.name}().`);
  if (typeof given !== 'object' || given === null)
    throw new SetupError(`\`${option}\` has ${String(given)}. Pass instances only.`);
}

export function basePathsOf(controller: object): readonly string[] {
  checkInstance('controllers', controller);
  const paths = controllerPaths.inherited(controller.constructor).at(-1);
  if (paths) return paths;
  throw new SetupError(`${controller.constructor.name} is in \`controllers\`, so it needs @Controller().`);
}

export function checkAdvice(advice: object): void {
  checkInstance('advice', advice);
  if (declaredOn(advice, modelDeclarations).length + declaredOn(advice, exceptionDeclarations).length > 0) return;
  throw new SetupError(`${advice.constructor.name} is in \`advice\`, so it needs a @Model or an @OnException method.`);
}

/** The app's `@Model` methods and then the controller's, whose values replace those of the same name. */
export function compileModels(controller: object, setting: CallSetting): Route['models'] {
  return [...(setting.options.advice ?? []), controller].flatMap((owner) =>
    declaredOn(owner, modelDeclarations).map(({ key, name }) => ({ name, call: compileCall(owner, key, setting) })),
  );
}

export function compileCatchers(controller: object, setting: CallSetting): Route['catchers'] {
  // A subclass's methods go before its parent's.
  const catchersOf = (owner: object) =>
    declaredOn(owner, exceptionDeclarations)
      .reverse()
      .flatMap(({ key, errorClasses }) => {
        const call = compileCall(owner, key, { ...setting, undecorated: 2 });
        return errorClasses.map((errorClass) => ({ errorClass, call }));
      });
  return [catchersOf(controller), (setting.options.advice ?? []).flatMap(catchersOf)];
}

/** The methods that are named like hooks, and that no decorator gives another job. */
export function ownHooks(controller: object): Interceptor | undefined {
  const methods = controller as Record<string, unknown>;
  const decorated = [
    ...declaredOn(controller, routeDeclarations),
    ...declaredOn(controller, modelDeclarations),
    ...declaredOn(controller, exceptionDeclarations),
  ];
  const hooks = HOOKS.filter(
    (hook) => typeof methods[hook] === 'function' && !decorated.some(({ key }) => key === hook),
  );
  if (hooks.length === 0) return undefined;
  return Object.fromEntries(hooks.map((hook) => [hook, (methods[hook] as () => unknown).bind(controller)]));
}
