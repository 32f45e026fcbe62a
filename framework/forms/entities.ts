import { isDeepStrictEqual } from 'node:util';
import { Unreadable } from '../binding/converter.js';
import { markName } from '../binding/posted.js';
import type { BeanArgument } from '../controller/declarations.js';
import type { DataAdapter } from '../data/data-adapter.js';
import type { App } from '../exchange/app.js';
import type { Exchange } from '../exchange/exchange.js';
import type { Input } from '../exchange/route.js';
import { HttpError } from '../http/http-error.js';
import { SetupError } from '../setup-error.js';
import { ruleProblem } from '../validation/problem.js';

type Entity = Record<string, unknown>;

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
export async function loadEntity(exchange: Exchange, input: Input<BeanArgument>): Promise<object> {
  const { app, posted, variables } = exchange;
  const { argument, root } = input;
  const described = adapterOf(app).describe(argument.beanClass);
  const idField = root.fields.find(({ property }) => property === described.id);
  const idName = argument.id ?? described.id;
  const [sent] = posted.at([...root.path, ...(idField?.path ?? [described.id])])?.values ?? [];
  const text = variables[idName] ?? (typeof sent === 'string' && sent !== '' ? sent : exchange.field(idName));

  const id = text
    ? described.idType.parse(text, { locale: undefined, timeZone: app.timeZone })
    : new Unreadable('required');
  if (id instanceof Unreadable) {
    exchange.errors.list.push(ruleProblem(idName, { keys: [idName], readable: idName }, text, id));
    throw new HttpError(400);
  }
  const entity = await adapterOf(app).find(argument.beanClass, id);
  if (!entity) throw new HttpError(404);

  for (const { property, path } of root.fields) {
    if (property === described.id || property === described.version)
      posted.at([...root.path, ...path.slice(0, -1)])?.children?.delete(path.at(-1) ?? '');
  }
  exchange.loaded.push({ input, id, stored: snapshot(entity) });
  return entity;
}

/** Writes an entity's changes, on the condition that its row still has the version that was loaded. */
export async function saveEntity(exchange: Exchange, entity: object): Promise<void> {
  const bound = exchange.bound.find(({ value }) => value === entity);
  const loaded = exchange.loaded.find(({ input }) => input === bound?.input);
  if (!loaded)
    throw new SetupError(`${exchange.route.label}: context.save() takes an entity that the handler got from @Data.`);

  if (loaded.isStale) throw new EditConflict();

  const { beanClass } = loaded.input.argument;
  const adapter = adapterOf(exchange.app);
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
    exchange.submission.typed.delete(markName('version', loaded.input.name));
  }
  loaded.stored = snapshot(entity);
}
