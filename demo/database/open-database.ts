import { join } from 'node:path';
import Libsql from 'libsql';
import { DataSource } from 'typeorm';
import { Account } from '../accounts/account.js';
import { Profile } from '../profile/profile.js';
import { SignInAttempt } from '../sign-in/sign-in-limit.js';
import { CreateTables1797724800000 } from './create-tables.js';

const schema = {
  entities: [Account, Profile, SignInAttempt],
  // A released migration is never changed. A change to the tables is a new one at the end of this list.
  migrations: [CreateTables1797724800000],
};

/** Any number that no other user of the database locks. */
const MIGRATION_LOCK = 7_246_001;

/** Opens PostgreSQL if there is a URL and SQLite otherwise, and brings the tables up to date. */
export async function openDatabase(dataDirectory: string, url: string | undefined): Promise<DataSource> {
  if (url === undefined) {
    const database = join(dataDirectory, 'demo.sqlite');
    // libsql has better-sqlite3's interface, and ships its binaries, so installing it needs no compiler.
    const sqlite = new DataSource({ type: 'better-sqlite3', driver: Libsql, database, enableWAL: true, ...schema });
    await (await sqlite.initialize()).runMigrations();
    return sqlite;
  }

  const postgres = new DataSource({
    type: 'postgres',
    url,
    connectTimeoutMS: 2000,
    extra: { query_timeout: 5000 },
    ...schema,
  });
  const lock = (await postgres.initialize()).createQueryRunner();
  // Processes that start together take turns.
  await lock.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
  try {
    await postgres.runMigrations();
  } finally {
    await lock.query('SELECT pg_advisory_unlock($1)', [MIGRATION_LOCK]);
    await lock.release();
  }
  return postgres;
}
