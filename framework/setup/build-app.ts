import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beanCodec } from '../binding/bean-codec.js';
import type { App } from '../exchange/app.js';
import type { FormbeanOptions } from '../exchange/options.js';
import { folderUploadStore } from '../forms/folder-upload-store.js';
import { memoryOnceStore } from '../forms/once-stores.js';
import { parseTrustedOrigins } from '../http/cross-site.js';
import { resolveLimits } from '../http/limits.js';
import { resolveSecrets, Sealer } from '../http/sealer.js';
import { sessionMiddleware } from '../http/session-setup.js';
import { Locales } from '../i18n/locales.js';
import { consoleLogger, warnOnce } from '../logger.js';
import { parseMediaType } from '../routing/media-types.js';
import { RouteTable } from '../routing/route-table.js';
import { SetupError } from '../setup-error.js';
import { checkValidators } from '../validation/check-bean.js';
import { compileRoutes } from './compile-routes.js';
import { checkAdvice } from './controller-methods.js';
import { beanDescriber, targetFinder } from './form-targets.js';
import { warnOfIdleScopes } from './idle-scopes.js';
import { scopeInterceptors } from './interceptor-scopes.js';
import { at } from './place.js';
import { checkFileSizes, checkWizardFiles, nameRoutes } from './route-checks.js';

const HOUR = 3_600_000;

/** Works out all that follows from the code alone. Any mistake found here stops the start. */
export function buildApp(options: FormbeanOptions): App {
  if (!Array.isArray(options?.controllers))
    throw new SetupError('formbean() needs `controllers`, a list of @Controller instances.');
  const isProduction = (options.mode ?? process.env.NODE_ENV) === 'production';
  const logger = options.logger ?? consoleLogger;
  const warn = warnOnce(logger);
  const timeZone = options.timeZone ?? 'UTC';
  const limits = resolveLimits(options.limits);
  const secrets = resolveSecrets(options.secret, isProduction);
  const sealer = new Sealer(secrets);

  checkValidators(options.validators ?? []);
  options.advice?.forEach(checkAdvice);
  at('writers', () => Object.keys(options.writers ?? {}).forEach(parseMediaType));
  const routes = compileRoutes(options);
  for (const route of routes) checkFileSizes(route, limits);
  routes.forEach(checkWizardFiles);
  if (!isProduction) warnOfIdleScopes(routes, warn);
  const table = new RouteTable(routes);
  const { directory = tmpdir(), store, lifetime = HOUR } = options.uploads ?? {};
  mkdirSync(directory, { recursive: true });

  return {
    options,
    isProduction,
    timeZone,
    limits,
    logger,
    warn,
    sealer,
    routes,
    table,
    locales: new Locales(options.locales ?? {}, timeZone),
    session: { ...sessionMiddleware(options.session ?? {}, secrets, limits.storeTime), codec: beanCodec(sealer), warn },
    trustedOrigins: parseTrustedOrigins(options.csrf?.trustedOrigins),
    namedRoutes: nameRoutes(routes),
    once: { store: options.once?.store ?? memoryOnceStore(), lifetime: options.once?.lifetime ?? 24 * HOUR },
    // The system's temporary folder is shared between its users, and each keeps to a folder of their own.
    uploads: {
      directory,
      lifetime,
      store: store ?? folderUploadStore(join(directory, `formbean-kept-${process.getuid?.() ?? 0}`)),
    },
    interceptorsFor: scopeInterceptors(options.interceptors ?? [], routes, warn),
    targetsOf: targetFinder(table),
    describeBean: beanDescriber(options),
  };
}
