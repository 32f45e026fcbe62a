import { isJsonType, mediaTypeOf } from '../http/body.js';
import { negotiator } from '../routing/media-types.js';
import type { AnyAttempt } from './attempt.js';

export const PROBLEM_JSON = 'application/problem+json';
const jsonFirst = negotiator([PROBLEM_JSON, 'application/json', 'text/html']);
const pageFirst = negotiator(['text/html', PROBLEM_JSON, 'application/json']);

/** A client that accepts anything is judged by what it sent and by what the route gives. */
export function wantsJson({ visit: { accept, req }, route }: AnyAttempt): boolean {
  const choose = route?.isApi || isJsonType(mediaTypeOf(req)) ? jsonFirst : pageFirst;
  return choose(accept) !== 'text/html';
}
