import { registerClass } from '../binding/class-registry.js';
import { declaredFields } from '../binding/field.js';
import { allNodes, buildFieldTree } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import type { Argument, BeanArgument } from '../controller/declarations.js';
import type { FormbeanOptions } from '../exchange/options.js';
import type { Input } from '../exchange/route.js';
import { isReservedName } from '../http/session-values.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { SetupError } from '../setup-error.js';
import { chooseValidator } from '../validation/check-bean.js';

export interface CallSetting {
  readonly options: FormbeanOptions;
  readonly route: RouteAddress;
  /** Only a handler is subject to its controller's `@Check`s. */
  readonly isHandler?: boolean;
  /** How many parameters may go without a decorator. */
  readonly undecorated?: number;
  /** For a wizard: the properties that bind at all, and those that this step checks, if not all. */
  readonly wizard?: { readonly binds: readonly string[]; readonly checks: readonly string[] | undefined } | undefined;
}

/** The fields of an argument that is bound. One that is only read has none. */
export function inputOf(
  argument: Argument | undefined,
  index: number | undefined,
  setting: CallSetting,
  isWizardBean = false,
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
    return { argument, index, root, name: 'body', isOnForm: true, validator };
  }
  if (argument?.kind !== 'bean') return undefined;

  const root = buildFieldTree(argument.name, to.bean(argument.beanClass), {
    naming,
    only: isWizardBean ? setting.wizard?.binds : argument.only,
  });
  checkBean(argument, setting.options);
  // A subclass with no @Field of its own is not registered yet, and another process may have stored one.
  for (const { type } of allNodes([root])) if (type.kind === 'bean') registerClass(type.beanClass);
  const isWhole = argument.decorator !== 'Bean' && !(isWizardBean && setting.wizard?.checks);
  return {
    argument,
    index,
    root,
    name: beanName(argument),
    isOnForm: true,
    validator: isWhole ? chooseValidator(validators, argument.beanClass, setting.route) : undefined,
  };
}

/** A bean with bare fields goes by its class's name in the model and the session: `Signup` is `signup`. */
export function beanName({ name, beanClass }: BeanArgument): string {
  return name || beanClass.name.charAt(0).toLowerCase() + beanClass.name.slice(1);
}

function checkBean(argument: BeanArgument, options: FormbeanOptions): void {
  const { decorator, beanClass } = argument;
  if (argument.session && isReservedName(beanName(argument))) {
    throw new SetupError(`A session has its own '${beanName(argument)}'. Give the bean another name.`);
  }
  if (decorator === 'Data' && !options.data) {
    throw new SetupError('@Data needs the `data` option, such as formbean({ data: typeormAdapter(dataSource) }).');
  }
  if (decorator !== 'Data' && declaredFields(beanClass).length === 0) {
    throw new SetupError(
      `${beanClass.name} has no @Field, so nothing would bind. Put @Field() on each property that the form sends.`,
    );
  }
}
