import type { VNode } from 'preact';
import type { Context } from '../context.js';
import type { OneOrMany } from '../one-or-many.js';
import type { Result } from '../results/result.js';

/** A result ends the request, and so does `false`, with 403. */
type Answer = Result | VNode | `${'view' | 'redirect'}:${string}` | false | undefined | void;
type Hook = (context: Context) => Answer | Promise<Answer>;

/** Hooks around the stages of a request. Those named `pre…` run in the order of the list, and the rest in reverse. */
export interface Interceptor {
  /** The requests to run for, such as `'/admin/**'` or `'POST /accounts/{id}'`, or route names. Default: all. */
  on?: OneOrMany<string>;
  except?: OneOrMany<string>;
  /** The place for guards: the body is not read yet. */
  preBinding?: Hook;
  postBinding?: Hook;
  preValidation?: Hook;
  postValidation?: Hook;
  preHandle?: Hook;
  /** Wraps the handler. The first interceptor is the outermost. If it returns nothing, the result of `next` stands. */
  around?: (context: Context, next: () => Promise<Result>) => Answer | Promise<Answer>;
  /** A result that it returns replaces the handler's. */
  postHandle?: (context: Context, result: Result) => Answer | Promise<Answer>;
  preView?: Hook;
  /** The page is drawn, and not yet sent. */
  postView?: (context: Context) => unknown;
  /** Runs after the answer is sent, whatever happened. */
  completed?: (context: Context, error: unknown) => unknown;
}

export const HOOKS = [
  'preBinding',
  'postBinding',
  'preValidation',
  'postValidation',
  'preHandle',
  'around',
  'postHandle',
  'preView',
  'postView',
  'completed',
] as const;
