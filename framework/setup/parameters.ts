import { classChain } from '../class-chain.js';
import { type Argument, argumentDeclarations } from '../controller/declarations.js';
import { SetupError } from '../setup-error.js';

/** A method that is overridden with decorated parameters leaves its parent's behind. */
export function declaringClass(instance: object, key: string): object {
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
    if (argument.kind === 'bean' && typeof argument.name !== 'string') {
      throw new SetupError(
        `@${argument.decorator} takes the bean's name before its options. For bare fields, give ''.`,
      );
    }
    if (parameters[index])
      throw new SetupError(`Parameter ${index + 1} has two decorators that say where it comes from. Keep one.`);
    parameters[index] = argument;
  }
  const method = (instance as Record<string, unknown>)[key];
  if (typeof method !== 'function') throw new SetupError('This is no method. Move the decorator to one.');
  return Array.from({ length: Math.max(method.length, parameters.length) }, (_each, index) => parameters[index]);
}
