import {
  type BeanArgument,
  type RouteDeclaration,
  routeDeclarations,
  type WizardOptions,
} from '../controller/declarations.js';
import type { FormbeanOptions } from '../exchange/options.js';
import type { Input, Route } from '../exchange/route.js';
import { isJsonType } from '../http/body.js';
import { findView } from '../results/named-views.js';
import type { View } from '../results/result.js';
import { headersRead, parseConditions } from '../routing/conditions.js';
import { PathPattern } from '../routing/path-pattern.js';
import type { RouteAddress } from '../routing/route-scope.js';
import { compileCall } from './compile-call.js';
import { beanName } from './compile-input.js';
import { basePathsOf, compileCatchers, compileModels, declaredOn, ownHooks } from './controller-methods.js';
import { parametersOf } from './parameters.js';
import { at } from './place.js';
import { checkPathParams, checkWizard } from './route-checks.js';

const ANY_METHOD = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const HOUR = 3_600_000;

/** One method and path of a declaration. For a wizard, `step` says which page. */
interface Entry {
  readonly method: string;
  readonly path: string;
  readonly step?: number;
}

export function compileRoutes(options: FormbeanOptions): Route[] {
  const routes = options.controllers.flatMap((controller) => compileController(controller, options));
  const choosy = routes.filter(({ conditions }) => headersRead(conditions).length > 0);
  return routes.map((route) => {
    const rivals = choosy.filter(({ method, pattern }) => method === route.method && pattern.mayOverlap(route.pattern));
    const headers = new Set(rivals.flatMap(({ conditions }) => headersRead(conditions)));
    return { ...route, vary: [...headers].join(', ') || undefined };
  });
}

function compileController(controller: object, options: FormbeanOptions): Omit<Route, 'vary'>[] {
  const bases = basePathsOf(controller);
  const routes = declaredOn(controller, routeDeclarations).flatMap((declaration) =>
    at(`${controller.constructor.name}.${declaration.key}`, () => {
      const own = bases.flatMap((base) =>
        entriesOf(declaration).map((entry) => compileRoute(controller, declaration, base, entry, options)),
      );
      checkPathParams(own);
      return own;
    }),
  );
  const kept = routes.flatMap(({ handler }) =>
    handler.parameters.flatMap((argument) =>
      argument?.kind === 'bean' && argument.session ? [beanName(argument)] : [],
    ),
  );
  const shared = { interceptor: ownHooks(controller), sessionBeans: [...new Set(kept)] };
  return routes.map((route) => ({ ...route, ...shared }));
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
  const conditions = parseConditions(own);
  const { nodes } = handler.fields;
  const onError = own.onError === undefined ? undefined : findView(own.onError, options.views);
  const beanInputs = handler.inputs.filter((input): input is Input<BeanArgument> => input.argument.kind === 'bean');

  return {
    ...route,
    label: handler.label,
    isAnyMethod: !wizard && declaration.methods.length === 0,
    conditions,
    isApi: conditions.produces.some(isJsonType) || handler.parameters.some((each) => each?.kind === 'body'),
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
    models: compileModels(controller, { options, route }),
    catchers: compileCatchers(controller, { options, route }),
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
