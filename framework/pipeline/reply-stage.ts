import type { Exchange } from '../exchange/exchange.js';
import type { FeatureHooks } from '../forms/feature.js';
import { isJsonType } from '../http/body.js';
import { HttpError } from '../http/http-error.js';
import { fileReply, streamReply, toJson, withCharset } from '../results/bodies.js';
import type { Reply } from '../results/reply.js';
import type { Result } from '../results/result.js';
import { negotiate } from '../routing/media-types.js';
import { SetupError } from '../setup-error.js';
import { errorReply } from './error-reply.js';
import { intercept } from './hooks.js';
import { redirectReply } from './redirect-reply.js';
import { viewReply } from './view-reply.js';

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
      return { status, type: withCharset(producedType(exchange) ?? 'text/plain'), body: content.text };
    case 'stream':
      return streamReply(content, status, producedType(exchange), res);
    case 'file':
      return fileReply(content, status);
    case 'status':
      if (status >= 400) return errorReply(exchange, new HttpError(status, content.message, ...content.args));
      return content.message === undefined
        ? { status }
        : { status, type: withCharset('text/plain'), body: locale.text(content.message, content.args) };
    case 'forward':
      throw new SetupError(
        `${exchange.route.label}: preView is too late for forward(). Use redirect(), or an earlier hook.`,
      );
    case 'written':
      return undefined;
  }
}

function producedType({ route, accept }: Exchange, fits: (type: string) => boolean = () => true): string | undefined {
  const types = route?.conditions.produces.filter(fits) ?? [];
  return types.length > 1 ? (negotiate(accept, types) ?? types[0]) : types[0];
}

async function valueReply(exchange: Exchange, value: unknown, status: number): Promise<Reply> {
  const { writers = {} } = exchange.app.options;
  const writerFor = (type: string) => writers[type] ?? (isJsonType(type) ? toJson : undefined);
  // What an @OnException method returns need not fit the type that the route would have produced.
  const produced = producedType(exchange, (type) => exchange.error === undefined || writerFor(type) !== undefined);
  const others = Object.keys(writers);
  const type =
    produced ?? (others.length > 0 ? negotiate(exchange.accept, [JSON_TYPE, ...others]) : undefined) ?? JSON_TYPE;
  const write = writerFor(type);
  if (!write)
    throw new SetupError(
      `${exchange.route.label} produces ${type} and returned an object. Return a string, or add '${type}' to \`writers\`.`,
    );
  const vary = others.length > 0 ? 'Accept' : undefined;
  return { status, type: withCharset(type), vary, body: await write(value, exchange.context) };
}
