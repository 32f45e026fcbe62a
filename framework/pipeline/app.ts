import type { Class } from '../binding/converter.js';
import type { FormTarget } from '../form/form-target.js';
import type { Limits } from '../http/limits.js';
import type { Locales } from '../i18n/locales.js';
import type { Logger } from '../logger.js';
import type { PathPattern } from '../routing/path-pattern.js';
import type { RouteTable } from '../routing/route-table.js';
import type { Sealer } from '../session/sealer.js';
import type { SessionSetup } from '../session/session-setup.js';
import type { Interceptor } from './interceptor.js';
import type { CoreOptions } from './options.js';
import type { Route } from './route.js';

/** All that is worked out at start-up. It holds nothing of any one request. */
export interface App {
  readonly options: CoreOptions;
  readonly isProduction: boolean;
  /** The zone of a visitor who has none of their own. */
  readonly timeZone: string;
  readonly limits: Limits;
  readonly logger: Logger;
  /** Logs a warning, once. */
  readonly warn: (message: string) => void;
  readonly locales: Locales;
  readonly sealer: Sealer;
  readonly sessions: SessionSetup;
  readonly trustedOrigins: ReadonlySet<string>;
  readonly routes: readonly Route[];
  readonly table: RouteTable<Route>;
  readonly namedRoutes: ReadonlyMap<string, readonly PathPattern[]>;
  /** The route whose fields a link to each name fills: the one for GET, if there is one. */
  readonly linkTargets: ReadonlyMap<string | undefined, Route>;
  /** Where a request's files lie while it runs. */
  readonly temporaryDirectory: string;
  interceptorsFor(route: Route, segments: readonly string[]): readonly Interceptor[];
  /** The routes that a form with this method and path may reach, the one with the fewest conditions first. */
  targetsOf(method: string, path: string): readonly Route[];
  /** A bean's fields and the rules that hold on every route. */
  describeBean(beanClass: Class, name: string): FormTarget;
}
