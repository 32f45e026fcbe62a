import type { Exchange } from '../exchange/exchange.js';
import type { PageInput } from '../page/page-input.js';
import type { Result } from '../results/result.js';

type Step = () => Result | undefined | void | Promise<Result | undefined | void>;

/** The points at which a feature joins a request. A result from any of them ends the request. */
export interface FeatureHooks {
  /** The body is read, and nothing is bound yet. */
  posted?: Step;
  /** The values are bound, and no rule has run. */
  bound?: Step;
  /** The rules have run. */
  validated?: Step;
  /** There are errors, and the route's `onError` view is about to answer them. */
  refused?: Step;
  /** The handler has run and found nothing wrong. */
  handled?: Step;
  /** The handler has thrown. */
  failed?: (error: unknown) => ReturnType<Step>;
  /** A page is about to be drawn. */
  drawing?: (page: PageInput) => void | Promise<void>;
}

/** Gives its hooks for a request that it has a part in. What it must remember of the request lives in their closure. */
export type Feature = (exchange: Exchange) => FeatureHooks | undefined;
