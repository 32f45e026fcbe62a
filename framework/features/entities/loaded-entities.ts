import { isDeepStrictEqual } from 'node:util';
import { Unreadable } from '../../binding/converter.js';
import { markName } from '../../binding/posted.js';
import type { BeanArgument } from '../../controller/declarations.js';
import type { DataAdapter } from '../../data/data-adapter.js';
import { HttpError } from '../../http/http-error.js';
import type { App } from '../../pipeline/app.js';
import type { AnyAttempt, Attempt } from '../../pipeline/attempt.js';
import type { Input } from '../../pipeline/route.js';
import { SetupError } from '../../setup-error.js';
import { ruleProblem } from '../../validation/problem.js';

export type Entity = Record<string, unknown>;

/** An entity that `@Data` has loaded. */
export interface Loaded {
  readonly input: Input<BeanArgument>;
  readonly id: unknown;
  /** The property that holds the version, if there is one. */
  readonly version: string | undefined;
  /** What the database held, cloned, so that even a change deep inside a property is seen. */
  stored: Entity;
  /** Whether the form was drawn from an older version than this. */
  isStale?: boolean;
}

const loadedByAttempt = new WeakMap<AnyAttempt, readonly Loaded[]>();

export const loadedIn = (attempt: AnyAttempt): readonly Loaded[] => loadedByAttempt.get(attempt) ?? [];

export const isEntity = (input: Input): input is Input<BeanArgument> =>
  input.argument.kind === 'bean' && input.argument.decorator === 'Data';

/** Thrown by `context.save` when the row has changed since it was loaded. */
export class EditConflict extends HttpError {
  constructor() {
    super(409, 'form.conflict');
  }
}

/** The start has made sure that there is one wherever `@Data` is used. */
export const adapterOf = (app: App): DataAdapter => app.options.data as DataAdapter;

const snapshot = (entity: object): Entity =>
  structuredClone(Object.fromEntries(Object.entries(entity).filter(([, value]) => typeof value !== 'function')));

/** Finds the entity that the request names. The id in the path beats any other, and neither it nor the version binds. */
export async function loadEntity(attempt: Attempt, input: Input<BeanArgument>): Promise<object> {
  const { variables, form } = attempt;
  const { app } = attempt.visit;
  const { argument, root } = input;
  const described = adapterOf(app).describe(argument.beanClass);
  const idField = root.fields.find(({ property }) => property === described.id);
  const idName = argument.id ?? described.id;
  const [sent] = form.posted?.at([...root.path, ...(idField?.path ?? [described.id])])?.values ?? [];
  const text = variables[idName] ?? (typeof sent === 'string' && sent !== '' ? sent : attempt.param(idName));

  const id = text
    ? await described.idType.parse(text, { locale: undefined, timeZone: attempt.visit.timeZone })
    : new Unreadable('required');
  if (id instanceof Unreadable) {
    form.errors.list.push(ruleProblem(idName, { keys: [idName], readable: idName }, text, id));
    throw new HttpError(400);
  }
  const entity = await adapterOf(app).find(argument.beanClass, id);
  if (!entity) throw new HttpError(404);

  for (const { property, path } of root.fields) {
    if (property === described.id || property === described.version)
      form.posted?.at([...root.path, ...path.slice(0, -1)])?.children?.delete(path.at(-1) ?? '');
  }
  loadedByAttempt.set(attempt, [
    ...loadedIn(attempt),
    { input, id, version: described.version, stored: snapshot(entity) },
  ]);
  return entity;
}

/** Writes an entity's changes, on the condition that its row still has the version that was loaded. */
export async function saveEntity(attempt: AnyAttempt, entity: object): Promise<void> {
  const bound = attempt.bound.find(({ value }) => value === entity);
  const loaded = loadedIn(attempt).find(({ input }) => input === bound?.input);
  if (!loaded)
    throw new SetupError(`${attempt.route?.label}: context.save() takes an entity that the handler got from @Data.`);

  if (loaded.isStale) throw new EditConflict();

  const { beanClass } = loaded.input.argument;
  const adapter = adapterOf(attempt.visit.app);
  const { id, version } = adapter.describe(beanClass);
  const current = snapshot(entity);
  const changes = Object.entries(entity).filter(
    ([property]) =>
      property !== id && property !== version && !isDeepStrictEqual(current[property], loaded.stored[property]),
  );
  const expected = version === undefined ? undefined : Number(loaded.stored[version]);
  if (!(await adapter.update(beanClass, loaded.id, Object.fromEntries(changes), expected))) throw new EditConflict();

  if (version !== undefined && expected !== undefined) {
    (entity as Entity)[version] = expected + 1;
    attempt.form.marks.set(markName('version', loaded.input.name), [String(expected + 1)]);
  }
  loaded.stored = snapshot(entity);
}
