import { registerDecorator } from 'class-validator';
import { ClassRecords } from '../class-chain.js';
import type { RouteScope } from '../routing/route-scope.js';
import type { Rule } from './rule.js';

/** A rule on a controller, a handler (`method`) or a handler's parameter (`index`). */
export interface ControllerRule {
  readonly method: string | undefined;
  readonly index: number | undefined;
  /** The request field that the rule is for, where it is not the decorated parameter. */
  readonly param: string | undefined;
  readonly rules: readonly Rule[];
}

export const controllerRules = new ClassRecords<ControllerRule>();
export const propertyScopes = new ClassRecords<{ readonly property: string; readonly scopes: readonly RouteScope[] }>();

/** The name under which formbean's own rules stand among class-validator's. */
export const OWN_RULES = 'formbean';

/**
 * Records rules on a property. They go into class-validator's storage, since only one list can tell in which order
 * its decorators and ours were written. There they always pass: formbean alone runs them.
 */
export function addPropertyRules(prototype: object, property: string, rules: readonly Rule[]): void {
  registerDecorator({
    name: OWN_RULES,
    target: prototype.constructor,
    propertyName: property,
    constraints: [...rules],
    validator: { validate: () => true },
  });
}
