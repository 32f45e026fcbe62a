import { registerClass } from '../binding/class-registry.js';
import { declaredFields } from '../binding/field.js';
import { allNodes, buildFieldTree } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import type { Argument, BeanArgument, BeanScope } from '../controller/declarations.js';
import type { CoreOptions } from '../pipeline/options.js';
import type { Input } from '../pipeline/route.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { SetupError } from '../setup-error.js';
import { chooseValidator } from '../validation/check-bean.js';
import { nestedValidators } from '../validation/nested-validators.js';

export interface CallSetting {
  readonly options: CoreOptions;
  readonly route: RouteAddress;
  /** Only a handler is subject to its controller's `@Check`s. */
  readonly isHandler?: boolean;
  /** How many parameters may go without a decorator. */
  readonly undecorated?: number;
  readonly beanScope?: BeanScope | undefined;
}

/** The fields of an argument that is bound. One that is only read has none. */
export function inputOf(
  argument: Argument | undefined,
  index: number | undefined,
  setting: CallSetting,
  isScoped = false,
): Input | undefined {
  const { naming, validators = [] } = setting.options;
  if (argument?.kind === 'value') {
    const root = buildFieldTree(argument.name, argument.type ?? to.text, { naming });
    return { argument, index, root, name: argument.name, isOnForm: argument.source === 'param', validator: undefined };
  }
  if (argument?.kind === 'body' && argument.type) {
    const { type } = argument;
    const root = buildFieldTree('', type, { naming });
    const beanType = type.kind === 'list' ? type.item : type;
    const validator =
      beanType.kind === 'bean' ? chooseValidator(validators, beanType.beanClass, setting.route) : undefined;
    const nested = nestedValidators(validators, root, setting.route);
    return { argument, index, root, name: 'body', isOnForm: true, validator, nestedValidators: nested };
  }
  if (argument?.kind !== 'bean') return undefined;

  const root = buildFieldTree(argument.name, to.bean(argument.beanClass), {
    naming,
    isOfEntity: argument.decorator === 'Data',
    only: isScoped ? setting.beanScope?.binds : argument.only,
  });
  checkHasFields(argument);
  // A subclass with no @Field of its own is not registered yet, and another process may have stored one.
  for (const { type } of allNodes([root])) if (type.kind === 'bean') registerClass(type.beanClass);
  const isWhole = argument.decorator !== 'Bean' && !(isScoped && setting.beanScope?.checks);
  return {
    argument,
    index,
    root,
    name: beanName(argument),
    isOnForm: true,
    validator: isWhole ? chooseValidator(validators, argument.beanClass, setting.route) : undefined,
    nestedValidators: argument.decorator === 'Bean' ? undefined : nestedValidators(validators, root, setting.route),
  };
}

/** A bean with bare fields goes by its class's name in the model and the session: `Signup` is `signup`. */
function beanName({ name, beanClass }: BeanArgument): string {
  return name || beanClass.name.charAt(0).toLowerCase() + beanClass.name.slice(1);
}

/** An entity may be loaded only to be shown. */
function checkHasFields({ decorator, beanClass }: BeanArgument): void {
  if (decorator !== 'Data' && declaredFields(beanClass).length === 0) {
    throw new SetupError(
      `${beanClass.name} has no @Field, so nothing would bind. Put @Field() on each property that the form sends.`,
    );
  }
}
