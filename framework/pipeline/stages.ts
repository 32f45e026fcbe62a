import type { App } from './app.js';
import type { Attempt } from './attempt.js';
import type { Feature, Stage, Stages } from './feature.js';
import { failed, type Outcome } from './outcome.js';
import type { Route } from './route.js';

type RouteStages = { readonly [Name in keyof Stages]-?: readonly NonNullable<Stages[Name]>[] };

const featuresByApp = new WeakMap<App, readonly Feature[]>();
const stagesByRoute = new WeakMap<Route, RouteStages>();

/** Compiles each feature for each route. The first feature is the outermost of every stage. */
export function installFeatures(app: App, features: readonly Feature[]): void {
  featuresByApp.set(app, features);
  for (const route of app.routes) {
    const all = features.flatMap((feature) => feature.compile(route) ?? []);
    const each = <Name extends keyof Stages>(name: Name) =>
      all.map((stages) => stages[name]).filter((stage) => stage !== undefined && stage !== null);
    stagesByRoute.set(route, {
      admit: each('admit'),
      bind: each('bind'),
      validate: each('validate'),
      handle: each('handle'),
      call: each('call'),
      load: each('load'),
      carry: each('carry'),
      identifies: each('identifies'),
    });
  }
}

export const featuresOf = (app: App): readonly Feature[] => featuresByApp.get(app) ?? [];

export const stagesOf = (route: Route): RouteStages => stagesByRoute.get(route) as RouteStages;

/** Runs `inner` inside the features that wrap a stage. */
export function runStage(
  name: 'admit' | 'bind' | 'validate' | 'handle' | 'call',
  attempt: Attempt,
  inner: (attempt: Attempt) => Promise<Outcome>,
): Promise<Outcome> {
  const wrappers = stagesOf(attempt.route)[name];
  const from = (index: number): Promise<Outcome> => {
    const wrapper = wrappers[index];
    return wrapper ? wrap(wrapper, attempt, () => from(index + 1)) : inner(attempt);
  };
  return from(0);
}

async function wrap(wrapper: Stage, attempt: Attempt, next: () => Promise<Outcome>): Promise<Outcome> {
  let inside: Outcome | undefined;
  const remember = (outcome: Outcome) => {
    inside = outcome;
    return outcome;
  };
  try {
    return await wrapper(attempt, () => next().then(remember, failed));
  } catch (error) {
    return failed(error, inside);
  }
}
