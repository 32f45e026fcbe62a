import type { Class, ScalarConverter } from '../binding/converter.js';

export interface EntityDescription {
  /** The property that holds the id. */
  readonly id: string;
  /** Reads an id from a request. */
  readonly idType: ScalarConverter;
  /** The property that holds the version, a whole number, if there is one. */
  readonly version: string | undefined;
}

/** What `@Data` needs from a database. `formbean/typeorm` has one. */
export interface DataAdapter {
  describe(entityClass: Class): EntityDescription;
  find(entityClass: Class, id: unknown): Promise<object | undefined>;
  /**
   * Writes the changed properties in one statement. With a version, it writes only if the row still has that
   * version, and raises it by one. Tells whether a row was written.
   */
  update(
    entityClass: Class,
    id: unknown,
    changes: Record<string, unknown>,
    version: number | undefined,
  ): Promise<boolean>;
  /** Whether an error means that the database cannot be reached. Such an error is answered with 503. */
  isUnavailable?(error: unknown): boolean;
}
