import type { Converter } from '../binding/converter.js';
import { declaredFields } from '../binding/field.js';
import { FieldSet } from '../binding/field-set.js';
import { buildFieldTree, type FieldNode } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import { classChain } from '../class-chain.js';
import { type Argument, argumentDeclarations, type BeanArgument } from '../controller/declarations.js';
import type { FormbeanOptions } from '../exchange/options.js';
import type { Call, Input } from '../exchange/route.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { didYouMean, SetupError } from '../setup-error.js';
import { required } from '../validation/built-in-rules.js';
import { chooseValidator } from '../validation/check-bean.js';
import { controllerRules } from '../validation/declared-rules.js';
import type { Rule } from '../validation/rule.js';
import { isInForce, RuleBook } from '../validation/rule-book.js';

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

/** Runs start-up work, and puts the place before the message of any mistake that it finds. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SetupError && !error.message.startsWith(place))
      throw new SetupError(`${place}: ${error.message}`);
    throw error;
  }
}

/** A method that is overridden with decorated parameters leaves its parent's behind. */
function declaringClass(instance: object, key: string): object {
  const chain = classChain(instance.constructor);
  return (
    chain.findLast((owner) => argumentDeclarations.own(owner).some((each) => each.key === key)) ?? instance.constructor
  );
}

export function parametersOf(instance: object, key: string): (Argument | undefined)[] {
  const parameters: (Argument | undefined)[] = [];
  for (const { index, argument } of argumentDeclarations
    .own(declaringClass(instance, key))
    .filter((each) => each.key === key)) {
    if (parameters[index])
      throw new SetupError(`Parameter ${index + 1} has two decorators that say where it comes from. Keep one.`);
    parameters[index] = argument;
  }
  const { length } = (instance as Record<string, () => unknown>)[key] as () => unknown;
  return Array.from({ length: Math.max(length, parameters.length) }, (_each, index) => parameters[index]);
}

/** Works out how to call one method on one route: its arguments' fields, and the rules in force for them. */
export function compileCall(instance: object, key: string, setting: CallSetting): Call {
  const label = `${instance.constructor.name}.${key}`;
  return at(label, () => {
    const parameters = parametersOf(instance, key);
    const bare = parameters.flatMap((argument, index) => (argument ? [] : [index + 1]));
    if (bare.length > (setting.undecorated ?? 0)) {
      throw new SetupError(
        `Parameter ${bare.at(-1)} has no decorator. Say where it comes from, with @Param, @Valid or @Context for example.`,
      );
    }
    const wizardBean = setting.wizard && parameters.find((argument) => argument?.kind === 'bean');
    const inputs = parameters.flatMap(
      (argument, index) => inputOf(argument, index, setting, argument === wizardBean) ?? [],
    );
    const extra = controllerRulesOf(instance, key, inputs, setting);

    const roots = inputs.map(({ root, argument }) => ({
      root,
      validates: argument.kind === 'body' || (argument.kind === 'bean' && argument.decorator !== 'Bean'),
      groups: (argument.kind === 'bean' && argument.groups) || [],
      checks: argument === wizardBean ? setting.wizard?.checks : undefined,
    }));
    return {
      label,
      invoke: (args) => (instance as Record<string, (...args: unknown[]) => unknown>)[key]?.(...args),
      parameters,
      inputs,
      fields: new FieldSet(inputs.filter(({ isOnForm }) => isOnForm).map(({ root }) => root)),
      book: new RuleBook(roots, setting.route, extra),
    };
  });
}

function inputOf(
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

function checkBean({ decorator, beanClass }: BeanArgument, options: FormbeanOptions): void {
  if (decorator === 'Data' && !options.data) {
    throw new SetupError('@Data needs the `data` option, such as formbean({ data: typeormAdapter(dataSource) }).');
  }
  if (decorator !== 'Data' && declaredFields(beanClass).length === 0) {
    throw new SetupError(
      `${beanClass.name} has no @Field, so nothing would bind. Put @Field() on each property that the form sends.`,
    );
  }
}

/** The rules from `@Check`, from parameters and from `required`. A `@Check` for a field that no argument takes adds an input. */
function controllerRulesOf(
  instance: object,
  key: string,
  inputs: Input[],
  setting: CallSetting,
): Map<FieldNode, Rule[]> {
  const extra = new Map<FieldNode, Rule[]>();
  const add = (field: FieldNode, rules: readonly Rule[]) => extra.set(field, [...(extra.get(field) ?? []), ...rules]);
  for (const { argument, root } of inputs) if (argument.kind === 'value' && argument.isRequired) add(root, [required]);

  // Decorators run from the last written to the first.
  const written = classChain(instance.constructor).flatMap((owner) =>
    controllerRules
      .own(owner)
      .filter(({ index }) => index === undefined || owner === declaringClass(instance, key))
      .reverse(),
  );
  for (const { method, index, param, rules: all } of written) {
    const rules = all.filter((rule) => isInForce({ ...rule, groups: undefined }, setting.route, []));
    if (rules.length === 0 || (method === undefined ? !setting.isHandler : method !== key)) continue;
    const field =
      param === undefined
        ? inputs.find((input) => input.index === index)?.root
        : checkedField(param, rules, inputs, setting);
    if (!field)
      throw new SetupError(
        `Parameter ${(index ?? 0) + 1} has a rule but takes no single value or bean. Give its decorator a name.`,
      );
    add(field, rules);
  }
  return extra;
}

function checkedField(
  param: string,
  rules: readonly Rule[],
  inputs: Input[],
  setting: CallSetting,
): FieldNode | undefined {
  const fields = new FieldSet(inputs.map(({ root }) => root));
  const found = fields.find(fields.qualify(param))?.node ?? fields.nodes.find(({ key }) => key === param);
  if (found) return found;
  const bean = inputs.find(
    ({ argument, root }) =>
      argument.kind === 'bean' && !argument.only && root.name && param.startsWith(`${root.name}.`),
  );
  if (bean)
    throw new SetupError(
      `@Check names '${param}', which is no @Field.${didYouMean(
        param,
        fields.nodes.map(({ key }) => key),
      )}`,
    );

  const isNumber = rules.some(({ constraints }) => constraints && ('min' in constraints || 'max' in constraints));
  const type: Converter = isNumber ? to.number : to.text;
  const input = inputOf(
    { kind: 'value', source: 'param', name: param, type, isRequired: false, default: undefined },
    undefined,
    setting,
  ) as Input;
  inputs.push(input);
  return input.root;
}
