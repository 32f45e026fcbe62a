import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { parseTrustedOrigins } from '../http/cross-site.js';
import { resolveLimits } from '../http/limits.js';
import { sweepTemporaryFiles } from '../http/temporary-files.js';
import { Locales } from '../i18n/locales.js';
import { consoleLogger, warnOnce } from '../logger.js';
import type { App } from '../pipeline/app.js';
import type { CoreOptions } from '../pipeline/options.js';
import { parseMediaType } from '../routing/media-types.js';
import { RouteTable } from '../routing/route-table.js';
import { resolveSecrets } from '../session/sealer.js';
import { SessionSetup } from '../session/session-setup.js';
import { SetupError } from '../setup-error.js';
import { checkValidators } from '../validation/check-bean.js';
import { compileRoutes } from './compile-routes.js';
import { checkAdvice } from './controller-methods.js';
import { beanDescriber, targetFinder } from './form-targets.js';
import { warnOfIdleScopes } from './idle-scopes.js';
import { scopeInterceptors } from './interceptor-scopes.js';
import { at } from './place.js';
import { checkFileSizes, nameRoutes } from './route-checks.js';

/** Works out all that follows from the code alone. Any mistake found here stops the start. */
export function buildApp(options: CoreOptions): App {
  if (!Array.isArray(options?.controllers))
    throw new SetupError('formbean() needs `controllers`, a list of @Controller instances.');
  const isProduction = (options.mode ?? process.env.NODE_ENV) === 'production';
  const logger = options.logger ?? consoleLogger;
  const warn = warnOnce(logger);
  const timeZone = typeof options.timeZone === 'function' ? 'UTC' : (options.timeZone ?? 'UTC');
  const limits = resolveLimits(options.limits);
  const secrets = resolveSecrets(options.secret, isProduction, options.session?.store !== undefined);
  const sessions = new SessionSetup(options.session ?? {}, secrets, limits.storeTime, warn);

  checkValidators(options.validators ?? []);
  options.advice?.forEach(checkAdvice);
  at('writers', () => Object.keys(options.writers ?? {}).forEach(parseMediaType));
  const routes = compileRoutes(options);
  for (const route of routes) checkFileSizes(route, limits);
  if (!isProduction) warnOfIdleScopes(routes, warn);
  const table = new RouteTable(routes);
  const temporaryDirectory = options.uploads?.directory ?? tmpdir();
  mkdirSync(temporaryDirectory, { recursive: true });
  sweepTemporaryFiles(temporaryDirectory);

  return {
    options,
    isProduction,
    timeZone,
    limits,
    logger,
    warn,
    sessions,
    sealer: sessions.sealer,
    routes,
    table,
    locales: new Locales(options.locales ?? {}, timeZone),
    trustedOrigins: parseTrustedOrigins(options.csrf?.trustedOrigins),
    namedRoutes: nameRoutes(routes),
    linkTargets: new Map(
      [...routes, ...routes.filter(({ method }) => method === 'GET')].map((each) => [each.name, each]),
    ),
    temporaryDirectory,
    interceptorsFor: scopeInterceptors(options.interceptors ?? [], routes, warn),
    targetsOf: targetFinder(table),
    describeBean: beanDescriber(options),
  };
}
