import type { Converter } from '../binding/converter.js';
import { FieldSet } from '../binding/field-set.js';
import type { FieldNode } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import { classChain } from '../class-chain.js';
import type { Input } from '../pipeline/route.js';
import { didYouMean, SetupError } from '../setup-error.js';
import { required } from '../validation/built-in-rules.js';
import { controllerRules } from '../validation/declared-rules.js';
import type { Rule } from '../validation/rule.js';
import { isInForce } from '../validation/rule-book.js';
import { type CallSetting, inputOf } from './compile-input.js';
import { declaringClass } from './parameters.js';

/** The rules from `@Check`, from parameters and from `required`. A `@Check` for a field that no argument takes adds an input. */
export function argumentRules(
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
