import type { DataSource, EntityMetadata } from 'typeorm';
import type { ScalarConverter } from '../binding/converter.js';
import { to } from '../binding/to.js';
import { SetupError } from '../setup-error.js';
import type { DataAdapter } from './data-adapter.js';

type Column = EntityMetadata['columns'][number];

const NETWORK_CODES = /^(?:ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;
// PostgreSQL's codes for a lost connection, a server that stops or starts, a time-out and too many connections.
const SERVER_CODES = /^(?:08...|57P0[123]|57014|53300|SQLITE_BUSY\w*|PROTOCOL_CONNECTION_LOST)$/;
// The pg driver gives these no code.
const DRIVER_MESSAGES =
  /^(?:Connection terminated|Query read timeout|timeout exceeded when trying to connect|Client has encountered a connection error)/;
// An id that is too large for its column, or not of its type, names no row.
const UNFIT_ID = /^(?:22003|22P02)$/;

const codeOf = (error: unknown) => String((error as { code?: unknown } | undefined)?.code);

/**
 * Lets `@Data` load and save TypeORM entities.
 * @example formbean({ controllers, data: typeormAdapter(dataSource) })
 */
export function typeormAdapter(dataSource: DataSource): DataAdapter {
  return {
    describe(entityClass) {
      if (!dataSource.hasMetadata(entityClass)) {
        throw new SetupError(
          `TypeORM does not know ${entityClass.name}. List it in \`entities\`, and initialize the data source before the first request.`,
        );
      }
      const { primaryColumns, versionColumn } = dataSource.getMetadata(entityClass);
      const [id, second] = primaryColumns;
      if (!id || second)
        throw new SetupError(`@Data needs an entity with one primary column, which ${entityClass.name} is not.`);
      return { id: id.propertyName, idType: idTypeOf(id), version: versionColumn?.propertyName };
    },

    async find(entityClass, id) {
      try {
        const where = { [this.describe(entityClass).id]: id };
        return (await dataSource.getRepository(entityClass).findOneBy(where)) ?? undefined;
      } catch (error) {
        if (UNFIT_ID.test(codeOf(error))) return undefined;
        throw error;
      }
    },

    async update(entityClass, id, changes, version) {
      const described = this.describe(entityClass);
      const values = columnValues(dataSource, dataSource.getMetadata(entityClass), changes);
      const where = { [described.id]: id };
      if (described.version !== undefined && version !== undefined) {
        where[described.version] = version;
        values[described.version] = version + 1;
      }
      const repository = dataSource.getRepository(entityClass);
      if (Object.keys(values).length === 0) return repository.existsBy(where);
      // `save()` would read the row and then write it, and overwrite whatever came in between.
      return (await repository.update(where, values)).affected === 1;
    },

    isUnavailable(error) {
      if (!(error instanceof Error)) return false;
      // A stopped server's Unix socket is a missing file, so the call that failed counts as well as its code.
      if ((error as NodeJS.ErrnoException).syscall === 'connect') return true;
      return (
        NETWORK_CODES.test(codeOf(error)) || SERVER_CODES.test(codeOf(error)) || DRIVER_MESSAGES.test(error.message)
      );
    },
  };
}

function idTypeOf({ type, generationStrategy }: Column): ScalarConverter {
  if (type === 'uuid' || generationStrategy === 'uuid') return to.uuid;
  if (type === 'bigint' || type === 'int8')
    return to.custom({ parse: (text) => (/^-?\d{1,19}$/.test(text) ? text : undefined) });
  return type === Number || /^(?:tiny|small|medium)?int(?:eger|2|4)?$/.test(String(type)) ? to.int : to.text;
}

function columnValues(
  dataSource: DataSource,
  metadata: EntityMetadata,
  changes: Record<string, unknown>,
): Record<string, unknown> {
  const isColumn = (property: string) =>
    metadata.columns.some(({ propertyPath }) => propertyPath.split('.')[0] === property);
  const relation = Object.keys(changes).find(
    (property) => !isColumn(property) && metadata.findRelationWithPropertyPath(property),
  );
  if (relation) {
    throw new SetupError(
      `${metadata.name}.${relation} lies in another table, which save() does not write. Leave it unchanged, and save it through its own repository.`,
    );
  }
  return Object.fromEntries(
    Object.entries(changes)
      .filter(([property]) => isColumn(property))
      .map(([property, value]) => [property, value ?? clearedValue(dataSource, metadata, property)]),
  );
}

/** Any visitor can send a blank, even for a checkbox, and not every column takes NULL. */
function clearedValue({ driver }: DataSource, metadata: EntityMetadata, property: string): unknown {
  const column = metadata.findColumnWithPropertyPathStrict(property);
  // NULL goes into the statement itself, since libsql takes a lone null parameter for a record of named ones.
  if (!column || column.isNullable) return () => 'NULL';
  if (column.type === Boolean || column.type === 'boolean' || column.type === 'bool') return false;
  const sql = driver.normalizeDefault(column);
  if (sql !== undefined) return () => sql;
  throw new SetupError(
    `${metadata.name}.${property} was cleared, and its column takes no NULL. Mark it @Required(), or make the column nullable or give it a default.`,
  );
}
