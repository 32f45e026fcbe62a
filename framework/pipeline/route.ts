import type { FieldSet } from '../binding/field-set.js';
import type { FieldNode } from '../binding/field-tree.js';
import type {
  Argument,
  BeanArgument,
  BodyArgument,
  ErrorClass,
  RouteOptions,
  ValueArgument,
} from '../controller/declarations.js';
import type { FormTarget } from '../form/form-target.js';
import type { View } from '../results/result.js';
import type { RouteAddress } from '../routing/route-scope.js';
import type { Routable } from '../routing/route-table.js';
import type { BeanValidator } from '../validation/check-bean.js';
import type { NestedValidators } from '../validation/nested-validators.js';
import type { RuleBook } from '../validation/rule-book.js';
import type { Interceptor } from './interceptor.js';

/** An argument that is bound from the request and then checked. */
export interface Input<Own = ValueArgument | BeanArgument | BodyArgument> {
  readonly argument: Own;
  /** The parameter that gets the value. A field that only a `@Check` names has none. */
  readonly index: number | undefined;
  readonly root: FieldNode;
  /** The name of the value in the model, the session and `bindings.values`. */
  readonly name: string;
  /** Whether it comes from what a form sends, as against the path, a header, a cookie or the session. */
  readonly isOnForm: boolean;
  readonly validator: BeanValidator<unknown> | undefined;
  readonly nestedValidators?: NestedValidators | undefined;
}

/** A method of a controller or of an advice, ready to be called on one route. */
export interface Call {
  readonly label: string;
  readonly invoke: (args: unknown[]) => unknown;
  /** By parameter. One without a decorator is undefined. */
  readonly parameters: readonly (Argument | undefined)[];
  readonly inputs: readonly Input[];
  readonly fields: FieldSet;
  readonly book: RuleBook;
}

/** One method and path of one handler, with all that can be worked out before a request comes. */
export interface Route extends Routable, RouteAddress, FormTarget {
  readonly controller: object;
  /** The options as they were declared, in which a feature finds its own. */
  readonly options: RouteOptions;
  readonly handler: Call;
  /** The request headers that choose between this route and others for its path, for `Vary`. */
  readonly vary: string | undefined;
  /** Whether a client that accepts anything is taken for an API client. */
  readonly isApi: boolean;
  readonly onError: View | undefined;
  readonly takesErrors: boolean;
  readonly models: readonly { readonly name: string; readonly call: Call }[];
  /** The controller's, then the app's. */
  readonly catchers: readonly (readonly { readonly errorClass: ErrorClass; readonly call: Call }[])[];
  /** The controller's own hooks, if it has any. */
  readonly interceptor: Interceptor | undefined;
}

/** Every method that may be called for a route. */
export function callsOf({ handler, models, catchers }: Route): Call[] {
  return [handler, ...[...models, ...catchers.flat()].map(({ call }) => call)];
}
