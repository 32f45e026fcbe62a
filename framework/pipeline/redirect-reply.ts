import type { Exchange } from '../exchange/exchange.js';
import { isSafeMethod } from '../http/cross-site.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf } from '../results/result.js';
import { encodeUrl, isAppPath, isScriptUrl, resolveInApp } from '../routing/site-url.js';
import { originOf } from './view-reply.js';
import { sendFlash } from './visitor-stage.js';

export function redirectReply(exchange: Exchange, content: ContentOf<'redirect'>, status: number | undefined): Reply {
  const location = locationOf(exchange, content);
  const onThisSite = isAppPath(location)
    ? location
    : resolveInApp(location, exchange.mount + exchange.url, '', () => originOf(exchange));
  exchange.location = location;
  if (onThisSite !== undefined) sendFlash(exchange, onThisSite, content.flash);
  return { status: status ?? (isSafeMethod(exchange.req.method) ? 302 : 303), headers: { Location: location } };
}

function locationOf(exchange: Exchange, { to, isExternal }: ContentOf<'redirect'>): string {
  const { mount, app, url, route } = exchange;
  const href = exchange.hrefOf(to);
  if (isExternal && typeof to === 'string' && !isScriptUrl(href)) return encodeUrl(href);
  const path = resolveInApp(href, url, mount, () => originOf(exchange));
  // The URL may be a visitor's, as after a sign-in. What the handler did stands, so they get the home page and no error.
  if (path === undefined)
    app.warn(
      `${route?.label} redirected out of the app, and went to its root instead. To leave the app, pass { external: true }.`,
    );
  const location = encodeUrl(mount + (path ?? '/'));
  return isAppPath(location) ? location : '/';
}
