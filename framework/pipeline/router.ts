import { Router } from 'express';
import { shareHiddenClasses } from '../http/share-hidden-classes.js';
import { packagePath } from '../package-path.js';
import { ASSETS_PATH } from '../page/page-input.js';
import { splitUrl } from '../routing/request-path.js';
import type { App } from './app.js';
import { matchPath } from './match-path.js';
import { serve } from './pipeline.js';

const ASSETS = new Map(
  ['formbean.css', 'live.js', 'pickers.js'].map((name) => [ASSETS_PATH + name, packagePath('components/assets', name)]),
);

/** The Express router for an app. A request for none of its paths passes through untouched. */
export function routerFor(app: App): Router {
  // The mount path's own variables stay in `req.params`.
  return Router({ mergeParams: true }).use((req, res, next) => {
    // A proxy may send the whole URL, with its host.
    const url = req.url.startsWith('/') ? req.url : req.url.replace(/^[^/]*\/\/[^/?]*\/?/, '/');
    const asset = url.startsWith(ASSETS_PATH) && ASSETS.get(splitUrl(url)[0]);
    if (asset && (req.method === 'GET' || req.method === 'HEAD'))
      return res.sendFile(asset, { dotfiles: 'allow', maxAge: app.isProduction ? '1h' : 0 });

    const asked = matchPath(app, url);
    if (asked.matches.length === 0 && !app.options.notFound) return next();
    shareHiddenClasses(req, res);
    serve(app, req, res, asked).then((isAnswered) => isAnswered || next(), next);
  });
}
