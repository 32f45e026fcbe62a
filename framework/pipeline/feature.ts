import type { Context } from '../context.js';
import type { FormFacts, HiddenField } from '../page/page-input.js';
import type { Match } from '../routing/route-table.js';
import type { App } from './app.js';
import type { AnyAttempt, Attempt } from './attempt.js';
import type { Destination } from './destination.js';
import type { Outcome } from './outcome.js';
import type { Input, Route } from './route.js';
import type { Visit } from './visit.js';

/** Wraps a stage and all that follows it. `next` never rejects: an exception comes back as an outcome. */
export type Stage = (attempt: Attempt, next: () => Promise<Outcome>) => Outcome | Promise<Outcome>;

/** What the posted values of one argument are laid over. */
export interface Base {
  readonly value: unknown;
  /** Whether the value is only shown, so that nothing binds to it and no rule runs. */
  readonly isOnlyShown?: boolean;
}

/** A feature's part in one route. The stages stand in their order, and each runs inside the one before. */
export interface Stages {
  /** The guards have passed and the body is read. A feature that turns a request away does it here. */
  admit?: Stage;
  /** Nothing is bound yet, so what was posted can still be changed. It also runs for a page that a guard draws. */
  bind?: Stage;
  /** The values are bound, and no rule has run. */
  validate?: Stage;
  /** The rules have run. Next, the errors are answered or the handler is called. */
  handle?: Stage;
  /** The handler, with its `around` hooks. */
  call?: Stage;
  /** Gives what an argument's posted values are laid over, or nothing to leave that to the model. */
  load?(attempt: Attempt, input: Input): Base | undefined | Promise<Base | undefined>;
  /** The form goes back to its visitor. Puts in its marks what must go along, and tells whether there was any. */
  carry?(attempt: AnyAttempt): Promise<boolean>;
  /** Whether a name in the query says which record the route is for, so that a form's default action must keep it. */
  identifies?(name: string): boolean;
}

/** The members of the context that a feature supplies. */
export type ContextParts = Pick<Context, 'csrfToken' | 'save' | 'complete'>;

export interface Feature {
  /** Runs at start-up for each route, and may throw a SetupError. Gives nothing for a route that it has no part in. */
  compile(route: Route): Stages | undefined;
  /**
   * Claims a request that is no submit, such as a row button, by giving the routes that can serve it. Their `params`
   * conditions then need not hold, since those name the submit buttons.
   */
  claim?(visit: Visit, destination: Destination, matches: readonly Match<Route>[]): Match<Route>[] | undefined;
  /** What a form that posts to these routes must carry. */
  hiddenFields?(visit: Visit, form: FormFacts, targets: readonly Route[]): HiddenField[];
  context?: { readonly [Name in keyof ContextParts]?: (attempt: AnyAttempt) => ContextParts[Name] };
}

/** Sets a feature up for one app. `Options` are those of `formbean()` that are the feature's own. */
export type FeatureFactory<Options = unknown> = (app: App, options: Options) => Feature;
