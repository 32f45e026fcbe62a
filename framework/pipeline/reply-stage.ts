import { isJsonType } from '../http/body.js';
import { HttpError } from '../http/http-error.js';
import { fileReply, streamReply, toJson, withCharset } from '../results/bodies.js';
import type { Reply } from '../results/reply.js';
import type { Result } from '../results/result.js';
import { negotiate } from '../routing/media-types.js';
import { SetupError } from '../setup-error.js';
import type { AnyAttempt } from './attempt.js';
import { errorReply } from './error-reply.js';
import { intercept } from './hooks.js';
import type { Outcome } from './outcome.js';
import { redirectReply } from './redirect-reply.js';
import { viewReply } from './view-reply.js';

const JSON_TYPE = 'application/json';

/** Works a result out into what is sent. Gives nothing when the handler has answered through `res`. */
export async function replyTo(attempt: AnyAttempt, outcome: Outcome, chosen: Result): Promise<Reply | undefined> {
  const result = (chosen.content.kind === 'view' && (await intercept(attempt, 'preView'))) || chosen;
  const reply = await replyOf(attempt, outcome, result);
  if (reply) reply.results = [result];
  return reply;
}

function replyOf(
  attempt: AnyAttempt,
  outcome: Outcome,
  { content, statusCode }: Result,
): Reply | Promise<Reply> | undefined {
  const { res, locale } = attempt.visit;
  const chosen = statusCode ?? (res.statusCode === 200 ? undefined : res.statusCode);
  const status = chosen ?? 200;
  switch (content.kind) {
    case 'view':
      return viewReply(attempt, outcome, content, chosen ?? (attempt.form.errors.has() ? refusalStatus(attempt) : 200));
    case 'redirect':
      return redirectReply(attempt, outcome, content, statusCode);
    case 'json':
      return {
        status,
        type: withCharset(producedType(attempt, isJsonType) ?? JSON_TYPE),
        body: toJson(content.value),
      };
    case 'value':
      return valueReply(attempt, content.value, status);
    case 'text':
      return { status, type: withCharset(producedType(attempt) ?? 'text/plain'), body: content.text };
    case 'stream':
      return streamReply(content, status, producedType(attempt), res);
    case 'file':
      return fileReply(content, status);
    case 'status':
      if (status >= 400) return errorReply(attempt, new HttpError(status, content.message, ...content.args));
      return content.message === undefined
        ? { status }
        : { status, type: withCharset('text/plain'), body: locale.text(content.message, content.args) };
    case 'forward':
      throw new SetupError(
        `${attempt.route?.label}: preView is too late for forward(). Use redirect(), or an earlier hook.`,
      );
    case 'written':
      return undefined;
  }
}

const refusalStatus = ({ visit }: AnyAttempt) => (visit.body.oversized.length > 0 ? 413 : 422);

function producedType(
  { route, visit: { accept } }: AnyAttempt,
  fits: (type: string) => boolean = () => true,
): string | undefined {
  const types = route?.conditions.produces.filter(fits) ?? [];
  return types.length > 1 ? (negotiate(accept, types) ?? types[0]) : types[0];
}

async function valueReply(attempt: AnyAttempt, value: unknown, status: number): Promise<Reply> {
  const { writers = {} } = attempt.visit.app.options;
  const writerFor = (type: string) => writers[type] ?? (isJsonType(type) ? toJson : undefined);
  // What an @OnException method returns need not fit the type that the route would have produced.
  const produced = producedType(attempt, (type) => attempt.visit.error === undefined || writerFor(type) !== undefined);
  const others = Object.keys(writers);
  const type =
    produced ?? (others.length > 0 ? negotiate(attempt.visit.accept, [JSON_TYPE, ...others]) : undefined) ?? JSON_TYPE;
  const write = writerFor(type);
  if (!write)
    throw new SetupError(
      `${attempt.route?.label} produces ${type} and returned an object. Return a string, or add '${type}' to \`writers\`.`,
    );
  const vary = others.length > 0 ? 'Accept' : undefined;
  return { status, type: withCharset(type), vary, body: await write(value, attempt.visit.context) };
}
