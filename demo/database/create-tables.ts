import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The first tables, and the sample account. The SQL is the same for SQLite and PostgreSQL, but for counted ids. */
export class CreateTables1797724800000 implements MigrationInterface {
  readonly name = 'CreateTables1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    const isPostgres = runner.dataSource.options.type === 'postgres';
    const countedId = isPostgres ? 'id serial PRIMARY KEY' : 'id integer PRIMARY KEY AUTOINCREMENT';

    await runner.query(`CREATE TABLE account (
      ${countedId},
      username text NOT NULL,
      username_key text NOT NULL UNIQUE,
      password_hash text,
      email text NOT NULL,
      age integer NOT NULL,
      forename text,
      surname text,
      version integer NOT NULL
    )`);
    await runner.query(`CREATE TABLE profile (
      id integer PRIMARY KEY REFERENCES account (id) ON DELETE CASCADE,
      avatar text,
      about text,
      birthday text,
      website text,
      country text,
      languages text,
      interests text,
      hourly_rate text,
      contact text,
      call_after text,
      newsletter boolean NOT NULL DEFAULT false,
      jobs text,
      version integer NOT NULL
    )`);
    await runner.query(
      `CREATE TABLE sign_in_attempt (${countedId}, client text NOT NULL, target text NOT NULL, time bigint NOT NULL)`,
    );
    await runner.query('CREATE INDEX sign_in_attempt_client ON sign_in_attempt (client)');
    await runner.query('CREATE INDEX sign_in_attempt_time ON sign_in_attempt (time)');

    await runner.query(`INSERT INTO account (id, username, username_key, email, age, forename, surname, version)
      VALUES (123, 'tom.smith', 'tom.smith', 'tom.smith@example.com', 34, 'Tom', 'Smith', 1)`);
    if (isPostgres) await runner.query("SELECT setval('account_id_seq', 123)");
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['sign_in_attempt', 'profile', 'account']) await runner.query(`DROP TABLE ${table}`);
  }
}
