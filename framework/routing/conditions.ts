import { type OneOrMany, toList } from '../one-or-many.js';
import { SetupError } from '../setup-error.js';
import { compileExpression } from './condition-expression.js';
import { parseMediaRange, parseMediaType } from './media-types.js';

export interface ConditionOptions {
  /**
   * Each of `'name'`, `'!name'`, `'name=value'` and `'name!=value'` must hold for the query or the body.
   * A value between slashes, as in `'id=/[0-9]+/'`, is a regular expression for the whole of what was sent.
   */
  params?: OneOrMany<string>;
  /** As `params`, for headers. */
  headers?: OneOrMany<string>;
  /** As `params`, for cookies. */
  cookies?: OneOrMany<string>;
  /** The media types that the body may have, such as `'application/json'` or `'text/*'`. */
  consumes?: OneOrMany<string>;
  /** The media types that the handler can answer with, chosen by Accept. */
  produces?: OneOrMany<string>;
}

export interface Condition {
  readonly source: string;
  readonly name: string;
  /** What it demands of the value. A plain `!=` demands nothing, since it also holds when there is none. */
  readonly demands: 'text' | 'expression' | undefined;
  holds(sent: string | undefined): boolean;
}

export interface Conditions {
  readonly params: readonly Condition[];
  readonly headers: readonly Condition[];
  readonly cookies: readonly Condition[];
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
}

export function parseConditions(options: ConditionOptions): Conditions {
  return {
    params: toList(options.params).map((source) => parseCondition(source, false)),
    headers: toList(options.headers).map((source) => parseCondition(source, true)),
    cookies: toList(options.cookies).map((source) => parseCondition(source, false)),
    consumes: toList(options.consumes).map(parseMediaRange),
    produces: toList(options.produces).map(parseMediaType),
  };
}

function parseCondition(source: string, isHeader: boolean): Condition {
  const [, not, spelled, operator, value] = /^(!)?([^!=]+?)\s*(?:(!?=)\s*(.*))?$/s.exec(source.trim()) ?? [];
  if (spelled === undefined || (not && operator)) {
    throw new SetupError(
      `The condition '${source}' cannot be read. Write 'name', '!name', 'name=value', 'name!=value' or 'name=/regex/'.`,
    );
  }
  if (isHeader && !/^[\w.-]+$/.test(spelled)) {
    throw new SetupError(`'${spelled}' is no header's name. Write 'name' or 'name=value', without a colon.`);
  }
  const name = isHeader ? spelled.toLowerCase() : spelled;
  const isWanted = !not && operator !== '!=';
  const matches = value === undefined ? undefined : compileExpression(value, source);
  return {
    source: `${not ?? ''}${name}${operator ?? ''}${value ?? ''}`,
    name,
    demands: matches ? 'expression' : operator === '=' ? 'text' : undefined,
    holds: matches
      ? (sent) => sent !== undefined && matches(sent) === isWanted
      : (sent) => (value === undefined ? sent !== undefined : sent === value) === isWanted,
  };
}

/** The request headers by which a cache must tell apart the answers of a route with these conditions. */
export function headersRead({ headers, cookies, produces }: Conditions): string[] {
  return [...(produces[0] ? ['Accept'] : []), ...(cookies[0] ? ['Cookie'] : []), ...headers.map(({ name }) => name)];
}

/** The conditions as text, in an order that does not depend on how they were written. */
export function describeConditions(conditions: Conditions): string[] {
  return Object.entries(conditions).flatMap(([kind, list]: [string, readonly (Condition | string)[]]) => {
    const sources = list.map((each) => (typeof each === 'string' ? each : each.source)).sort();
    return sources.length > 0 ? [`${kind}: ${sources.join(', ')}`] : [];
  });
}

/** Negative when the first conditions are the more demanding. What a route produces is left to the Accept header. */
export function compareConditions(a: Conditions, b: Conditions): number {
  const count = ({ params, headers, cookies }: Conditions) => params.length + headers.length + cookies.length;
  const demanding = ({ params, headers, cookies }: Conditions, kind: Condition['demands']) =>
    [...params, ...headers, ...cookies].filter(({ demands }) => demands === kind).length;
  const byDemand = (kind: Condition['demands']) => demanding(b, kind) - demanding(a, kind);
  const narrowness = ({ consumes }: Conditions) =>
    consumes.length === 0 ? 0 : consumes.some((type) => type.includes('*')) ? 1 : 2;
  return count(b) - count(a) || byDemand('text') || byDemand('expression') || narrowness(b) - narrowness(a);
}
