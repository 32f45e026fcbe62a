import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beanCodec } from '../binding/bean-codec.js';
import type { Class } from '../binding/converter.js';
import { FieldSet } from '../binding/field-set.js';
import { buildFieldTree } from '../binding/field-tree.js';
import { to } from '../binding/to.js';
import { BoundedCache } from '../bounded-cache.js';
import type { App } from '../exchange/app.js';
import type { FormbeanOptions } from '../exchange/options.js';
import type { Route } from '../exchange/route.js';
import { folderUploadStore } from '../forms/folder-upload-store.js';
import { memoryOnceStore } from '../forms/once-stores.js';
import { parseTrustedOrigins } from '../http/cross-site.js';
import { resolveLimits } from '../http/limits.js';
import { resolveSecrets, Sealer } from '../http/sealer.js';
import { sessionMiddleware } from '../http/session.js';
import { Locales } from '../i18n/locales.js';
import { consoleLogger, warnOnce } from '../logger.js';
import type { FormTarget } from '../page/page-input.js';
import { compareConditions } from '../routing/conditions.js';
import { parseRequestPath } from '../routing/request-path.js';
import { RouteTable } from '../routing/route-table.js';
import { SetupError } from '../setup-error.js';
import { checkValidators } from '../validation/check-bean.js';
import { RuleBook } from '../validation/rule-book.js';
import { compileController } from './compile-routes.js';
import { warnOfIdleScopes } from './idle-scopes.js';
import { scopeInterceptors } from './interceptor-scopes.js';
import { checkFileSizes, nameRoutes } from './route-checks.js';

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
  const routes = options.controllers.flatMap((controller) => compileController(controller, options));
  for (const route of routes) checkFileSizes(route, limits);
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
    interceptorsFor: scopeInterceptors(options.interceptors ?? [], routes),
    targetsOf: targetFinder(table),
    describeBean: beanDescriber(options),
  };
}

function targetFinder(table: RouteTable<Route>): App['targetsOf'] {
  const cache = new BoundedCache<readonly Route[]>(1000);
  return (method, path) => {
    const known = cache.get(`${method} ${path}`);
    if (known) return known;
    const routes = table.match(parseRequestPath(path)).flatMap(({ route }) => (route.method === method ? [route] : []));
    const samePath = routes.filter(({ pattern }) => pattern.shape === routes[0]?.pattern.shape);
    return cache.set(
      `${method} ${path}`,
      samePath.sort((a, b) => compareConditions(b.conditions, a.conditions)),
    );
  };
}

function beanDescriber({ naming }: FormbeanOptions): App['describeBean'] {
  const described = new WeakMap<Class, BoundedCache<FormTarget>>();
  return (beanClass, name) => {
    const byName = described.get(beanClass) ?? new BoundedCache<FormTarget>(100);
    described.set(beanClass, byName);
    const known = byName.get(name);
    if (known) return known;
    const root = buildFieldTree(name, to.bean(beanClass), { naming });
    const book = new RuleBook([{ root, validates: true, groups: [] }]);
    return byName.set(name, {
      fields: new FieldSet([root]),
      book,
      takesFiles: false,
      takesAnyName: false,
      canRedraw: false,
    });
  };
}
