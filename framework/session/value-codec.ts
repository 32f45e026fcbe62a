import { findClass, registerClass } from '../binding/class-registry.js';
import type { Class, Converter } from '../binding/converter.js';
import { declaredFields, isBean } from '../binding/field.js';
import { UploadedFile } from '../http/uploaded-file.js';
import type { Sealer } from './sealer.js';
import { type Codec, isSameJson } from './session-values.js';

/** In the stored form every array is a tag and its content, so no value of the app's can be taken for a tag. */
type Tagged = [tag: string, content: unknown, className?: string];

const DEEPEST = 200;
/** Objects that all lead to each other, or a list with one huge index, would fill the heap once written out. */
const MOST_REPEATS = 50_000;
const MOST_GAPS = 1_000_000;

const tooDeep = () => new RangeError(`The value is nested more than ${DEEPEST} levels deep.`);

const hasToJson = (value: object): boolean => typeof Reflect.get(value, 'toJSON') === 'function';

const hasTooManyGaps = (value: object): boolean =>
  Array.isArray(value) && value.length > MOST_GAPS && value.length - Object.keys(value).length > MOST_GAPS;

/** The objects that one call of `encode` has met, and how often it has met one again. */
interface Walk {
  readonly seen: Set<object>;
  repeats: number;
}

const holdsSecret = (type: Converter): boolean => type.kind === 'secret' || ('item' in type && holdsSecret(type.item));

const secretProperties = new WeakMap<object, readonly string[]>();

function secretsOf(owner: object): readonly string[] {
  const known =
    secretProperties.get(owner) ??
    declaredFields(owner).flatMap(({ type, property }) => (holdsSecret(type) ? [property] : []));
  secretProperties.set(owner, known);
  return known;
}

/** Stores values as JSON so that they come back with their classes and dates. Secret fields are encrypted. */
export function valueCodec(sealer: Sealer): Codec {
  function encode(value: unknown, walk: Walk, parents: readonly object[] = []): unknown {
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
    if (value === undefined || typeof value === 'function') return ['undefined', null];
    if (typeof value !== 'object' || value === null) return value;
    if (walk.seen.has(value)) walk.repeats++;
    // An upload's bytes end with its request, and an entity's relation may lead back to the entity.
    if (value instanceof UploadedFile || parents.includes(value)) return encode(undefined, walk);

    if (parents.length > DEEPEST) throw tooDeep();
    if (walk.repeats > MOST_REPEATS || hasTooManyGaps(value))
      throw new RangeError('The value is too large to write out.');
    walk.seen.add(value);
    const path = [...parents, value];
    const inner = (item: unknown) => encode(item, walk, path);
    if (value instanceof Date) return ['date', value.getTime()];
    if (value instanceof URL) return ['url', value.href];
    if (value instanceof RegExp) return ['regexp', [value.source, value.flags]];
    if (value instanceof Uint8Array) return ['bytes', Buffer.from(value).toString('base64')];
    if (Array.isArray(value)) return ['list', Array.from(value, inner)];
    if (value instanceof Set) return ['set', Array.from(value, inner)];
    if (value instanceof Map) return ['map', Array.from(value, inner)];

    const owner = Object.getPrototypeOf(value)?.constructor ?? Object;
    if (!isBean(value) && hasToJson(value) && hasPrivateState(value))
      return inner(JSON.parse(JSON.stringify(value) ?? 'null'));
    const secrets = secretsOf(owner);
    const properties = Object.entries(value).map(([name, item]) => {
      const isSecret = item !== undefined && secrets.includes(name);
      return [name, isSecret ? ['secret', sealer.seal('secret', inner(item))] : inner(item)];
    });
    const plain = Object.fromEntries(properties);
    return owner === Object ? plain : ['instance', plain, registerClass(owner)];
  }

  function decode(stored: unknown): unknown {
    if (typeof stored !== 'object' || stored === null) return stored;
    if (!Array.isArray(stored))
      return Object.fromEntries(Object.entries(stored).map(([name, item]) => [name, decode(item)]));
    const [tag, content, className = ''] = stored as Tagged;
    const items = () => (content as unknown[]).map(decode);
    switch (tag) {
      case 'bigint':
        return BigInt(content as string);
      case 'number':
        return Number(content);
      case 'regexp':
        return new RegExp(...(content as [string, string]));
      case 'date':
        return new Date((content as number | null) ?? Number.NaN);
      case 'url':
        return new URL(content as string);
      case 'bytes':
        return Buffer.from(content as string, 'base64');
      case 'list':
        return items();
      case 'set':
        return new Set(items());
      case 'map':
        return new Map(items() as [unknown, unknown][]);
      case 'secret':
        return decode(sealer.open('secret', content as string));
      case 'instance':
        return decodeInstance(findClass(className) as Class | undefined, content as object);
      default:
        return undefined;
    }
  }

  function decodeInstance(owner: Class | undefined, properties: object): unknown {
    const instance = owner && Object.assign(blankInstance(owner), decode(properties));
    // An instance that lacks its private fields throws when it is used, so its public ones are given as plain data.
    if (instance && (isBean(instance) || !hasToJson(instance) || isSameJson(instance, instance))) return instance;
    // Without its class nothing marks a secret, and it would be stored again as it was typed.
    const isSealed = (item: unknown) => Array.isArray(item) && item[0] === 'secret';
    return decode(Object.fromEntries(Object.entries(properties).filter(([, item]) => !isSealed(item))));
  }

  return {
    encode: (value) => encode(value, { seen: new Set(), repeats: 0 }),
    decode,
    lossOf: (value) => lossOf(value, 16),
  };
}

/** Whether a copy of the public properties would not be the same value, as when the class has `#private` fields. */
function hasPrivateState(value: object): boolean {
  const copy = Object.create(Object.getPrototypeOf(value), Object.getOwnPropertyDescriptors({ ...value }));
  return Object.keys(value).length === 0 || !isSameJson(copy, value);
}

/** A bean's constructor runs, so that a field added since it was stored gets its initial value. */
function blankInstance(owner: Class): object {
  const bare = Object.create(owner.prototype);
  return isBean(bare) && owner.length === 0 ? new owner() : bare;
}

function lossOf(value: unknown, depth: number): ReturnType<Codec['lossOf']> {
  if (typeof value === 'bigint') return 'more';
  if (typeof value !== 'object' || value === null) return 'none';
  if (value instanceof Date) return 'dates';
  // What is this deep may lead back to itself.
  if (depth === 0 || value instanceof Map || value instanceof Set || value instanceof Uint8Array || isBean(value))
    return 'more';
  if (hasTooManyGaps(value)) return 'more';
  // A class that says how it is written as JSON, such as an ORM's document, is taken at its word.
  if (hasToJson(value)) {
    // JSON that only just fits on the stack here may overflow it in express-session.
    if (lossOf(JSON.parse(JSON.stringify(value) ?? 'null'), DEEPEST) === 'more') throw tooDeep();
    return 'none';
  }
  let loss: ReturnType<Codec['lossOf']> = 'none';
  for (const item of Object.values(value)) {
    const inner = lossOf(item, depth - 1);
    if (inner === 'more') return inner;
    if (inner === 'dates') loss = inner;
  }
  return loss;
}
