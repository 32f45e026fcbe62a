import { BoundForm, type BoundValue, type CarriedForm } from '../form/bound-form.js';
import { isSafeMethod } from '../http/cross-site.js';
import { splitUrl } from '../routing/request-path.js';
import type { Variables } from '../routing/segment.js';
import type { Destination } from './destination.js';
import type { Interceptor } from './interceptor.js';
import type { Input, Route } from './route.js';
import type { Visit } from './visit.js';

export type Bound = BoundValue<Input>;

/** An attempt that may have no route, as a request has that ends in a 404. */
export type AnyAttempt = Attempt<Route | undefined>;

/** What an attempt takes over from the one that forwarded to it, or from a redirect. */
export interface Handover {
  readonly model: Record<string, unknown>;
  readonly form: CarriedForm;
  /** Whether a submit was forwarded with errors or after an exception. This attempt then only shows it. */
  readonly isFailure: boolean;
}

const NO_VALUES: readonly Bound[] = [];

/** One route's try at answering a visit. A forward makes a new one. */
export class Attempt<Own extends Route | undefined = Route> {
  readonly route: Own;
  readonly variables: Variables;
  readonly interceptors: readonly Interceptor[];
  readonly model: Record<string, unknown>;
  readonly form: BoundForm<Input>;
  readonly followsFailure: boolean;

  /** `chain` has the visit's attempts so far, and this one joins it. */
  constructor(
    readonly visit: Visit,
    readonly chain: AnyAttempt[],
    public destination: Destination,
    match: { readonly route: Own; readonly variables: Variables },
    handover?: Handover,
  ) {
    const { route, variables } = match;
    const { segments } = destination.path;
    this.route = route;
    this.variables = variables;
    this.interceptors = route ? visit.app.interceptorsFor(route, segments) : [];
    this.model = handover?.model ?? {};
    this.followsFailure = handover?.isFailure ?? false;
    this.form = new BoundForm(visit, route, handover?.form);
    if (route && (!isSafeMethod(destination.method) || splitUrl(destination.url)[1] !== ''))
      this.form.address ??= { method: route.method, segments };
    chain.push(this);
  }

  /** The handler's arguments. There are none before binding. */
  get bound(): readonly Bound[] {
    return this.form.values ?? NO_VALUES;
  }

  /** The first text of this name in the form, or else in the query. */
  param(name: string): string | undefined {
    return this.visit.param(name, this.destination);
  }
}
