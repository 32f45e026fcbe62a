import {
  type BeanArgument,
  controllerPaths,
  exceptionDeclarations,
  modelDeclarations,
  type RouteDeclaration,
  routeDeclarations,
  type WizardOptions,
} from '../controller/declarations.js';
import { HOOKS, type Interceptor } from '../exchange/interceptor.js';
import type { FormbeanOptions } from '../exchange/options.js';
import type { Input, Route } from '../exchange/route.js';
import type { View } from '../results/result.js';
import { parseConditions } from '../routing/conditions.js';
import { PathPattern } from '../routing/path-pattern.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { didYouMean, SetupError } from '../setup-error.js';
import { at, beanName, compileCall, parametersOf } from './compile-call.js';
import { checkPathParams, checkWizard } from './route-checks.js';

const ANY_METHOD = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const HOUR = 3_600_000;

/** One method and path of a declaration. For a wizard, `step` says which page. */
interface Entry {
  readonly method: string;
  readonly path: string;
  readonly step?: number;
}

export function findView(view: View | string, { views = {} }: FormbeanOptions): View {
  if (typeof view !== 'string') return view;
  if (Object.hasOwn(views, view)) return views[view] as View;
  throw new SetupError(`The view '${view}' is not in the \`views\` option.${didYouMean(view, Object.keys(views))}`);
}

export function compileController(controller: object, options: FormbeanOptions): Route[] {
  if (typeof controller === 'function') {
    throw new SetupError(
      `\`controllers\` has the class ${controller.name}. Pass an instance: new ${controller.name}().`,
    );
  }
  const owner = controller.constructor;
  const bases = controllerPaths.inherited(owner).at(-1);
  if (!bases) throw new SetupError(`${owner.name} is in \`controllers\`, so it needs @Controller().`);

  const declarations = newestByMethod(owner);
  const keys = [...new Set(declarations.map(({ key }) => key))];
  const beans = keys.flatMap((key) => at(`${owner.name}.${key}`, () => parametersOf(controller, key)));
  const shared = {
    interceptor: ownHooks(controller, keys),
    sessionBeans: beans.flatMap((argument) =>
      argument?.kind === 'bean' && argument.session ? [beanName(argument)] : [],
    ),
  };

  return declarations.flatMap((declaration) =>
    at(`${owner.name}.${declaration.key}`, () => {
      const routes = bases.flatMap((base) =>
        entriesOf(declaration).map((entry) => ({
          ...compileRoute(controller, declaration, base, entry, options),
          ...shared,
        })),
      );
      checkPathParams(routes);
      return routes;
    }),
  );
}

/** A subclass that declares routes for a method replaces those that its parent declared for it. */
function newestByMethod(owner: object): RouteDeclaration[] {
  const own = routeDeclarations.own(owner);
  const parent = Object.getPrototypeOf(owner);
  const inherited = parent === Function.prototype ? [] : newestByMethod(parent);
  return [...inherited.filter(({ key }) => !own.some((each) => each.key === key)), ...own];
}

function ownHooks(controller: object, handlerKeys: readonly string[]): Interceptor | undefined {
  const methods = controller as Record<string, unknown>;
  const hooks = HOOKS.filter((hook) => typeof methods[hook] === 'function' && !handlerKeys.includes(hook));
  return hooks.length > 0
    ? Object.fromEntries(hooks.map((hook) => [hook, (methods[hook] as () => unknown).bind(controller)]))
    : undefined;
}

function entriesOf({ methods, paths, wizard }: RouteDeclaration): Entry[] {
  if (!wizard)
    return paths.flatMap((path) => (methods.length > 0 ? methods : ANY_METHOD).map((method) => ({ method, path })));
  const [path = '/'] = paths;
  const steps = wizard.steps.flatMap(({ name }, step) =>
    ['GET', 'POST'].map((method) => ({ method, path: `${path}/${name}`, step })),
  );
  return [{ method: 'GET', path }, ...steps];
}

function compileRoute(
  controller: object,
  declaration: RouteDeclaration,
  base: string,
  entry: Entry,
  options: FormbeanOptions,
) {
  const { key, wizard } = declaration;
  const own = wizard ? wizardRouteOptions(wizard, entry) : declaration.options;
  const route: RouteAddress = {
    name: own.name,
    method: entry.method,
    pattern: new PathPattern(`${base}/${entry.path}`),
    ownPattern: new PathPattern(entry.path),
  };
  if (wizard) checkWizard(wizard, parametersOf(controller, key));
  const isLast = entry.step === (wizard?.steps.length ?? 0) - 1;
  const wizardFields = wizard && {
    binds: wizard.steps.flatMap(({ fields }) => fields),
    checks: isLast ? undefined : (wizard.steps[entry.step ?? 0]?.fields ?? []),
  };
  const handler = compileCall(controller, key, { options, route, isHandler: true, wizard: wizardFields });
  const owners = [...(options.advice ?? []), controller];
  const { nodes } = handler.fields;
  const onError = own.onError === undefined ? undefined : findView(own.onError, options);
  const beanInputs = handler.inputs.filter((input): input is Input<BeanArgument> => input.argument.kind === 'bean');

  return {
    ...route,
    label: handler.label,
    isAnyMethod: !wizard && declaration.methods.length === 0,
    conditions: parseConditions(own),
    handler,
    onError,
    once: own.once === true && entry.method !== 'GET',
    wizard: wizard && {
      path: new PathPattern(`${base}/${declaration.paths[0]}`).source,
      steps: wizard.steps,
      step: entry.step,
      lifetime: wizard.lifetime ?? HOUR,
      input: beanInputs[0] as Input,
    },
    takesErrors: handler.parameters.some((argument) => argument?.kind === 'read' && argument.takesErrors === true),
    models: owners.flatMap((owner) =>
      lastByKey(modelDeclarations.inherited(owner.constructor)).map(({ key, name }) => ({
        name,
        call: compileCall(owner, key, { options, route }),
      })),
    ),
    catchers: [[controller], options.advice ?? []].map((group) =>
      group.flatMap((owner) =>
        lastByKey(exceptionDeclarations.inherited(owner.constructor)).flatMap(({ key, errorClasses }) =>
          errorClasses.map((errorClass) => ({
            errorClass,
            call: compileCall(owner, key, { options, route, undecorated: 2 }),
          })),
        ),
      ),
    ),
    entities: beanInputs.filter(({ argument }) => argument.decorator === 'Data'),
    fields: handler.fields,
    book: handler.book,
    hasLists: nodes.some(({ type }) => type.kind === 'list'),
    takesFiles: nodes.some(({ type }) => type.kind === 'file'),
    takesAnyName: handler.parameters.some((argument) => argument?.kind === 'all' && argument.source === 'param'),
    canRedraw: onError !== undefined,
  };
}

function wizardRouteOptions({ name, once, steps }: WizardOptions, { step }: Entry): RouteDeclaration['options'] {
  if (step === undefined) return name === undefined ? {} : { name };
  return { onError: steps[step]?.view as View, once: once === true && step === steps.length - 1 };
}

const lastByKey = <T extends { key: string }>(list: T[]) => [...new Map(list.map((each) => [each.key, each])).values()];
