import type { Exchange } from '../exchange/exchange.js';
import type { FeatureHooks } from '../forms/feature.js';
import { isJsonType } from '../http/body.js';
import { isSafeMethod } from '../http/cross-site.js';
import { HttpError } from '../http/http-error.js';
import { fileReply, streamReply, toJson, withCharset } from '../results/bodies.js';
import type { Reply } from '../results/reply.js';
import type { ContentOf, Result } from '../results/result.js';
import { negotiate } from '../routing/choose-route.js';
import { encodeUrl, isAppPath, isScriptUrl, resolveInApp } from '../routing/site-url.js';
import { SetupError } from '../setup-error.js';
import { errorReply } from './error-reply.js';
import { intercept } from './hooks.js';
import { originOf, viewReply } from './view-reply.js';
import { sendFlash } from './visitor-stage.js';

const JSON_TYPE = 'application/json';

/** Works a result out into what is sent. Gives nothing when the handler has answered through `res`. */
export async function replyTo(
  exchange: Exchange,
  chosen: Result,
  features: readonly FeatureHooks[],
): Promise<Reply | undefined> {
  const result = (chosen.content.kind === 'view' && (await intercept(exchange, 'preView'))) || chosen;
  const reply = await replyOf(exchange, result, features);
  if (reply) reply.results = [result];
  return reply;
}

function replyOf(
  exchange: Exchange,
  { content, statusCode }: Result,
  features: readonly FeatureHooks[],
): Reply | Promise<Reply> | undefined {
  const { res, errors, locale } = exchange;
  const chosen = statusCode ?? (res.statusCode === 200 ? undefined : res.statusCode);
  const status = chosen ?? 200;
  switch (content.kind) {
    case 'view':
      return viewReply(exchange, content, chosen ?? (errors.has() ? 422 : 200), features);
    case 'redirect':
      return redirectReply(exchange, content, statusCode);
    case 'json':
      return {
        status,
        type: withCharset(producedType(exchange, isJsonType) ?? JSON_TYPE),
        body: toJson(content.value),
      };
    case 'value':
      return valueReply(exchange, content.value, status);
    case 'text':
      return {
        status,
        type: withCharset(producedType(exchange) ?? 'text/plain'),
        vary: acceptVary(exchange),
        body: content.text,
      };
    case 'stream':
      return streamReply(content, status, producedType(exchange));
    case 'file':
      return fileReply(content, status);
    case 'status':
      if (status >= 400) return errorReply(exchange, new HttpError(status, content.message, ...content.args));
      return content.message === undefined
        ? { status }
        : { status, type: withCharset('text/plain'), body: locale.text(content.message, content.args) };
    case 'forward':
      throw new SetupError(
        'forward() can be returned only by a handler or a hook before the view. Use redirect() here.',
      );
    case 'written':
      return undefined;
  }
}

function producedType({ route, accept }: Exchange, fits: (type: string) => boolean = () => true): string | undefined {
  const types = route?.conditions.produces.filter(fits) ?? [];
  return types.length > 1 ? (negotiate(accept, types) ?? types[0]) : types[0];
}

const acceptVary = ({ route }: Exchange) => (route?.conditions.produces.length ? 'Accept' : undefined);

async function valueReply(exchange: Exchange, value: unknown, status: number): Promise<Reply> {
  const { writers = {} } = exchange.app.options;
  const type = producedType(exchange) ?? negotiate(exchange.accept, [JSON_TYPE, ...Object.keys(writers)]) ?? JSON_TYPE;
  const write = writers[type] ?? (isJsonType(type) ? toJson : undefined);
  if (!write)
    throw new SetupError(
      `${exchange.route.label} produces ${type} and returned an object. Return a string, or add '${type}' to \`writers\`.`,
    );
  const vary = Object.keys(writers).length > 0 ? 'Accept' : acceptVary(exchange);
  return { status, type: withCharset(type), vary, body: await write(value, exchange.context) };
}

function redirectReply(exchange: Exchange, content: ContentOf<'redirect'>, status: number | undefined): Reply {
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
