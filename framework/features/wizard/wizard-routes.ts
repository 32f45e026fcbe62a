import { allNodes } from '../../binding/field-tree.js';
import type { Argument, RouteEntry, RouteOptions } from '../../controller/declarations.js';
import { declareRoutes, type HandlerDecorator } from '../../controller/route-decorators.js';
import type { Input, Route } from '../../pipeline/route.js';
import type { View } from '../../results/result.js';
import { SetupError } from '../../setup-error.js';

export interface WizardStep {
  /** The last segment of the step's path. */
  readonly name: string;
  /** The properties of the bean that this step binds and checks. */
  readonly fields: readonly string[];
  readonly view: View | string;
}

export interface WizardOptions extends Pick<RouteOptions, 'name' | 'once'> {
  readonly steps: readonly WizardStep[];
  /** Milliseconds after its last step at which an unfinished wizard expires. Default: one hour. */
  readonly lifetime?: number;
}

/** Where in a wizard a route stands. */
export interface WizardPlace {
  /** The wizard's own path, which each step's name follows. */
  readonly path: string;
  readonly steps: readonly WizardStep[];
  /** The step that the route is for. The wizard's own path has none. */
  readonly step: number | undefined;
  readonly lifetime: number;
  readonly input: Input;
}

const HOUR = 3_600_000;

/** A route's options are an object of its own, by which the wizard knows the route again. */
const declared = new WeakMap<RouteOptions, { wizard: WizardOptions; step: number | undefined }>();

/**
 * Fills the method's `@Valid` bean over several pages, and calls the method after the last.
 * @example \@Wizard('/join', { steps: [{ name: 'account', fields: ['username'], view: AccountStep }] })
 */
export function Wizard(path: string, wizard: WizardOptions): HandlerDecorator {
  return declareRoutes([path], [], (parameters) => {
    checkSteps(wizard, parameters);
    const { name, once, steps } = wizard;
    const binds = steps.flatMap(({ fields }) => fields);
    const entry = (ownPath: string, step: number | undefined, options: RouteOptions): RouteEntry => {
      declared.set(options, { wizard, step });
      const checks = step === steps.length - 1 ? undefined : steps[step ?? 0]?.fields;
      return {
        methods: step === undefined ? ['GET'] : ['GET', 'POST'],
        path: ownPath,
        options,
        beanScope: { binds, checks },
      };
    };
    return [
      entry(path, undefined, { name }),
      ...steps.map((each, step) =>
        entry(`${path}/${each.name}`, step, { onError: each.view, once: once === true && step === steps.length - 1 }),
      ),
    ];
  });
}

export function placeOf({ options, pattern, handler, label }: Route): WizardPlace | undefined {
  const { wizard, step } = declared.get(options) ?? {};
  if (!wizard) return undefined;
  const { steps, lifetime = HOUR } = wizard;
  const path = step === undefined ? pattern.source : pattern.source.slice(0, pattern.source.lastIndexOf('/')) || '/';
  const input = handler.inputs.find(({ argument }) => argument.kind === 'bean') as Input;

  // A file gets from its step to the last one only by being kept.
  const earlier = steps.slice(0, -1).flatMap(({ fields }) => fields);
  const carried = allNodes(input.root.fields.filter(({ property }) => earlier.includes(property)));
  const lost = carried.find(({ type }) => type.kind === 'file' && !type.keep);
  if (lost) {
    throw new SetupError(
      `${label}: '${lost.key}' has \`keep: false\`, so it would never reach the handler. Move it to the wizard's last step.`,
    );
  }
  return { path, steps, step, lifetime, input };
}

function checkSteps({ steps }: WizardOptions, parameters: readonly (Argument | undefined)[]): void {
  const bean = parameters.find((argument) => argument?.kind === 'bean');
  if (bean?.decorator !== 'Valid' || bean.only || bean.session) {
    throw new SetupError("@Wizard fills the method's first bean, which must be a @Valid without `only` or `session`.");
  }
  if (steps.length === 0) throw new SetupError('@Wizard needs at least one step.');
  const odd = steps.find(({ name }) => !/^[\p{L}\d_-]+$/u.test(name));
  if (odd)
    throw new SetupError(`The step's name '${odd.name}' goes into its path, so use only letters, digits, '-' and '_'.`);
  const fields = steps.flatMap((step) => step.fields);
  const wrong = fields.find((field, index) => field.includes('.') || fields.indexOf(field) !== index);
  if (wrong)
    throw new SetupError(`@Wizard lists '${wrong}'. Each of the bean's own properties belongs, whole, to one step.`);
}
