import type { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Libsql from 'libsql';
import { DataSource } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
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

/** After this long without an answer from PostgreSQL, the visitor gets a 503. */
const PATIENCE = 2000;

/**
 * Opens PostgreSQL if there is a URL and SQLite otherwise, and brings the tables up to date.
 * Processes that start together take turns at that.
 */
export function openDatabase(dataDirectory: string, url: string | undefined): Promise<DataSource> {
  return url === undefined ? openSqlite(join(dataDirectory, 'demo.sqlite')) : openPostgres(url);
}

async function openSqlite(database: string): Promise<DataSource> {
  // libsql has better-sqlite3's interface, and ships its binaries, so installing it needs no compiler.
  const sqlite = await new DataSource({ type: 'better-sqlite3', driver: Libsql, database, ...schema }).initialize();
  await enableWriteAheadLog(sqlite);
  await sqlite.query('BEGIN IMMEDIATE');
  await sqlite.runMigrations({ transaction: 'none' });
  await sqlite.query('COMMIT');
  return sqlite;
}

/** SQLite waits for a lock everywhere but here, where it fails at once if another process is doing the same. */
async function enableWriteAheadLog(sqlite: DataSource, tries = 50): Promise<void> {
  try {
    await sqlite.query('PRAGMA journal_mode = WAL');
  } catch (error) {
    if (tries === 1 || (error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    await sleep(100);
    await enableWriteAheadLog(sqlite, tries - 1);
  }
}

async function openPostgres(url: string): Promise<DataSource> {
  // A migration, and the wait for another process's, may take far longer than a request is given.
  const migrator = await new DataSource({ type: 'postgres', url, connectTimeoutMS: 10_000, ...schema }).initialize();
  try {
    // The lock lasts until its connection closes.
    await migrator.createQueryRunner().query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await migrator.runMigrations();
  } finally {
    await migrator.destroy();
  }
  const timeouts = { connectTimeoutMS: PATIENCE, extra: { query_timeout: PATIENCE } };
  const postgres = await new DataSource({ type: 'postgres', url, ...timeouts, ...schema }).initialize();
  // TypeORM listens for a new connection's errors a moment too late, and one that nobody hears ends the process.
  // The query that was waiting for the connection still fails.
  const pool: EventEmitter = (postgres.driver as PostgresDriver).master;
  pool.on('connect', (connection: EventEmitter) => connection.on('error', () => {}));
  return postgres;
}
