import type { Class } from '../binding/converter.js';
import { ClassRecords, classChain } from '../class-chain.js';
import type { Context } from '../context.js';
import { type OneOrMany, toList } from '../one-or-many.js';
import { type RouteAddress, RouteScope } from '../routing/route-scope.js';
import { SetupError } from '../setup-error.js';
import type { Errors } from './problem-list.js';

/** Checks a whole bean, after its fields' rules. It may be async, and a result that it returns answers the request. */
export interface BeanValidator<Bean> {
  validate: (bean: Bean, errors: Errors, context: Context) => unknown;
}

export interface CheckBeanOptions {
  /** The routes on which the validator runs, as for `@On`. Default: all. */
  on?: OneOrMany<string>;
  /** Of several validators that match, the heaviest runs. Default: 0. */
  weight?: number;
  /** Whether it also runs for each such bean inside a handler's bean, such as a row. Default: false. */
  nested?: boolean;
}

const declarations = new ClassRecords<{ beanClass: Class; scopes: RouteScope[]; weight: number; nested: boolean }>();

/** Marks a class as the validator of a bean class and its subclasses. Pass an instance in `validators`. */
export function CheckBean<Bean extends object>(
  beanClass: Class<Bean>,
  { on, weight = 0, nested = false }: CheckBeanOptions = {},
) {
  const scopes = toList(on).map((route) => new RouteScope(route));
  return (validatorClass: abstract new (...args: never[]) => BeanValidator<Bean>): void => {
    declarations.add(validatorClass, { beanClass, scopes, weight, nested });
  };
}

export function checkValidators(validators: readonly object[]): void {
  for (const validator of validators) {
    if (typeof validator === 'function')
      throw new SetupError(
        `\`validators\` has the class ${validator.name}. Pass an instance: new ${validator.name}().`,
      );
    if (declarations.inherited(validator.constructor).length === 0 || !('validate' in validator)) {
      throw new SetupError(
        `${validator.constructor.name} is in \`validators\`, so it needs @CheckBean(Class) and a validate method.`,
      );
    }
  }
}

/**
 * The heaviest validator for a bean on a route. Of equals, one that names the route wins, then the one for the nearest
 * class, and then the first.
 */
export function chooseValidator(
  validators: readonly object[],
  beanClass: Class,
  route: RouteAddress,
  isNested = false,
) {
  const fitting = validators.flatMap((validator) =>
    declarations
      .inherited(validator.constructor)
      .filter(({ nested }) => nested || !isNested)
      .filter((each) => each.beanClass === beanClass || beanClass.prototype instanceof each.beanClass)
      .filter(({ scopes }) => scopes.length === 0 || scopes.some((scope) => scope.coversRoute(route)))
      .map(({ weight, scopes, beanClass: own }) => ({
        validator,
        weight,
        isScoped: Number(scopes.length > 0),
        depth: classChain(own).length,
      })),
  );
  fitting.sort((a, b) => b.weight - a.weight || b.isScoped - a.isScoped || b.depth - a.depth);
  return fitting[0]?.validator as BeanValidator<unknown> | undefined;
}
