import { FieldSet } from '../binding/field-set.js';
import type { Call } from '../pipeline/route.js';
import { SetupError } from '../setup-error.js';
import { RuleBook } from '../validation/rule-book.js';
import { argumentRules } from './argument-rules.js';
import { type CallSetting, inputOf } from './compile-input.js';
import { parametersOf } from './parameters.js';
import { at } from './place.js';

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
    const scopedBean = setting.beanScope && parameters.find((argument) => argument?.kind === 'bean');
    const inputs = parameters.flatMap(
      (argument, index) => inputOf(argument, index, setting, argument === scopedBean) ?? [],
    );
    const extra = argumentRules(instance, key, inputs, setting);

    const roots = inputs.map(({ root, argument }) => ({
      root,
      validates: argument.kind === 'body' || (argument.kind === 'bean' && argument.decorator !== 'Bean'),
      groups: (argument.kind === 'bean' && argument.groups) || [],
      checks: argument === scopedBean ? setting.beanScope?.checks : undefined,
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
