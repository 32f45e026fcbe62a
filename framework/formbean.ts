import { channel } from 'node:diagnostics_channel';
import { type RequestHandler, Router } from 'express';
import { Exchange } from './exchange/exchange.js';
import type { FormbeanOptions } from './exchange/options.js';
import { holdBody, releaseBody } from './http/body-stream.js';
import { settleShapes } from './http/settle-shapes.js';
import { packagePath } from './package-path.js';
import { ASSETS_PATH } from './page/page-input.js';
import { matchPath } from './pipeline/match-path.js';
import { nextTurn } from './pipeline/next-turn.js';
import { serve } from './pipeline/pipeline.js';
import { RequestContext } from './pipeline/request-context.js';
import { splitUrl } from './routing/request-path.js';
import { buildApp } from './setup/build-app.js';

/** Each app is published here as it starts. That is how the command line learns its routes. */
export const STARTED_CHANNEL = 'formbean:started';

const ASSETS = new Map(
  ['formbean.css', 'live.js'].map((name) => [ASSETS_PATH + name, packagePath('components/assets', name)]),
);

const makeContext = (exchange: Exchange) => new RequestContext(exchange);

/**
 * Makes an Express router from controllers. It throws at once if it finds a mistake in them.
 * @example express().use(formbean({ controllers: [new SignupController()] })).listen(8080)
 */
export function formbean(options: FormbeanOptions): Router {
  const app = buildApp(options);
  channel(STARTED_CHANNEL).publish(app);

  const handle: RequestHandler = (req, res, next) => {
    // A proxy may send the whole URL, with its host.
    const url = req.url.startsWith('/') ? req.url : req.url.replace(/^[^/]*\/\/[^/?]*\/?/, '/');
    const [pathText] = splitUrl(url);
    const asset = ASSETS.get(pathText);
    if (asset && (req.method === 'GET' || req.method === 'HEAD'))
      return res.sendFile(asset, { dotfiles: 'allow', maxAge: app.isProduction ? '1h' : 0 });

    const { path, matches, suffixType } = matchPath(app, pathText);
    if (matches.length === 0 && !options.notFound) return next();
    settleShapes(req, res);
    const exchange = new Exchange(app, req, res, url, path, makeContext);
    exchange.accept = suffixType ?? exchange.accept;
    holdBody(req);
    const passOn = () => {
      releaseBody(req);
      next();
    };
    nextTurn()
      .then(() => serve(exchange, matches, passOn))
      .catch(next);
  };
  return routerFor(handle);
}

/**
 * A router that asks the handler first, and then whatever the app has added to it. As a layer of that router, the
 * handler would cost a second walk through Express's routing on every request.
 */
function routerFor(handler: RequestHandler): Router {
  const router = Router() as Router & { handle: RequestHandler };
  const handleRest = router.handle.bind(router);
  router.handle = (req, res, next) => handler(req, res, (error) => (error ? next(error) : handleRest(req, res, next)));
  return router;
}
