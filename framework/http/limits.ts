import { didYouMean, SetupError } from '../setup-error.js';
import { type ByteSize, formatSize, parseSize } from './byte-size.js';
import { HttpError } from './http-error.js';

export interface LimitOptions {
  /** The body without its files. A compressed body counts whole, as sent and unpacked. Default: 1 MiB. */
  body?: ByteSize;
  /** Values in the query, and values in the body. Default: 10,000. */
  fields?: number;
  /** Parts of a field's name, or levels of JSON. Default: 16. */
  depth?: number;
  /** Rows of one list or map. Default: 5,000. */
  rows?: number;
  /** Files in one request. Default: 20. */
  files?: number;
  /** One file. Default: 10 MiB. */
  fileSize?: ByteSize;
  /**
   * Bytes beyond `fileSize` that are read and thrown away in one request, to reach the rest of the form.
   * Default: 100 MiB.
   */
  discardSize?: ByteSize;
  /** Milliseconds that a client may stay silent in the middle of a body. Default: 30,000. */
  idleTime?: number;
  /** Milliseconds that the session store or the `once` store may take to answer. Default: 2,000. */
  storeTime?: number;
}

export type Limits = Readonly<Record<keyof LimitOptions, number>>;

const DEFAULTS: Limits = {
  body: 2 ** 20,
  fields: 10_000,
  depth: 16,
  rows: 5_000,
  files: 20,
  fileSize: 10 * 2 ** 20,
  discardSize: 100 * 2 ** 20,
  idleTime: 30_000,
  storeTime: 2_000,
};

/** Node fires a timer that is set for any longer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const isSize = (name: string) => name === 'body' || name.endsWith('Size');

export function resolveLimits(options: LimitOptions = {}): Limits {
  const limits: Record<string, number> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(DEFAULTS, name))
      throw new SetupError(`There is no limits.${name}.${didYouMean(name, Object.keys(DEFAULTS))}`);
    if (!isSize(name) && !(Number.isInteger(value) && value >= 0)) {
      throw new SetupError(`limits.${name} is '${value}'. Give a whole number.`);
    }
    if (name.endsWith('Time') && !(value >= 1 && value <= LONGEST_TIMER)) {
      throw new SetupError(`limits.${name} is '${value}'. Give milliseconds, from 1 to ${LONGEST_TIMER}.`);
    }
    limits[name] = isSize(name) ? parseSize(value, `limits.${name}`) : value;
  }
  return { ...DEFAULTS, ...limits };
}

export function pastLimit(
  limits: Limits,
  name: Exclude<keyof Limits, 'discardSize' | 'idleTime' | 'storeTime'>,
): HttpError {
  const limit = isSize(name) ? formatSize(limits[name]) : limits[name];
  return new HttpError(name === 'depth' ? 400 : 413, `http.limit.${name}`, limit);
}
