import { once } from 'node:events';
import { Agent } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import Libsql from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { FORM, startRequest } from '../http/raw-request.js';
import { accountFields } from '../support/demo.js';
import { httpClient } from '../support/http-client.js';
import { newFolder, startDemo, startPostgres, together } from './services.js';

async function onSqlite() {
  const DATA_DIR = newFolder();
  function query(sql) {
    const database = new Libsql(join(DATA_DIR, 'demo.sqlite'), { timeout: 30_000 });
    try {
      expect(database.prepare('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
      return database.prepare(sql).all();
    } finally {
      database.close();
    }
  }
  return { env: { DATA_DIR }, query };
}

async function onPostgres() {
  const { url, query } = await startPostgres();
  return { env: { DATA_DIR: newFolder(), DATABASE_URL: url }, query };
}

/** Sends one request after another until the process is gone, and notes the number of each that was acknowledged. */
async function writeUntilKilled(acknowledged, write) {
  for (let number = 0; number < 20_000; number++) {
    const answer = await write(number).catch(() => undefined);
    if (!answer) return;
    expect(answer.status).toBe(303);
    acknowledged(number);
  }
}

test.each([
  ['SQLite', onSqlite],
  ['PostgreSQL', onPostgres],
])('On %s, SIGKILL during writes loses nothing acknowledged and leaves nothing half written', async (_name, open) => {
  const { env, query } = await open();
  const created = [];
  const [survivor, first] = await together(startDemo(env), startDemo(env));

  for (let round = 0; round < 3; round++) {
    const victim = round === 0 ? first : await startDemo(env);
    const post = (path, fields) => httpClient(victim.url).post(path, fields);
    const goal = created.length + 4 + round;
    let edited = -1;
    const creators = ['a', 'b', 'c'].map((writer) => {
      const name = (number) => `writer.${writer}.${round}.${number}`;
      return writeUntilKilled(
        (number) => created.push(name(number)) >= goal && victim.stop('SIGKILL'),
        (number) => post('/accounts/add', accountFields(name(number), { email: `${name(number)}@example.com` })),
      );
    });
    // Hashing a password takes far longer than its write, so edits keep the database busy at the moment of the kill.
    const editor = writeUntilKilled(
      (number) => {
        edited = number;
      },
      (number) =>
        post('/accounts/update/123', { 'account.forename': `No ${number}`, 'account.surname': `No ${number}` }),
    );
    await together(...creators, editor);
    expect(await victim.exited).toBe('SIGKILL');

    const { forename, surname } = (await httpClient(survivor.url).get('/accounts/api/123')).json;
    expect(surname).toBe(forename);
    expect([`No ${edited}`, `No ${edited + 1}`]).toContain(forename);
  }

  const rows = await query('SELECT * FROM account WHERE id <> 123');
  expect(rows.map(({ username }) => username)).toEqual(expect.arrayContaining(created));
  for (const { username, email, age } of rows) {
    const { status } = await httpClient(survivor.url).post('/accounts/login', { username, password: 'correct horse' });
    expect([email, age, status]).toEqual([`${username}@example.com`, 30, 303]);
  }
});

test('SIGTERM refuses new connections, lets a running request finish, and waits for no idle one', async () => {
  const { env, query } = await onSqlite();
  const demo = await startDemo(env);
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());
  // A browser opens connections ahead of need.
  const unused = connect(new URL(demo.url).port, '127.0.0.1').resume();
  const unusedClosed = once(unused, 'close');

  const headers = { 'content-type': FORM, expect: '100-continue' };
  const { sending, answer } = startRequest(demo.url, '/accounts/add', { headers, agent });
  await once(sending, 'continue');
  demo.stop('SIGTERM');
  await unusedClosed;
  await expect(fetch(demo.url)).rejects.toThrow();

  sending.end(String(new URLSearchParams(accountFields('last.minute'))));
  expect(await answer).toMatchObject({ status: 303, headers: { connection: 'close' } });
  expect(await demo.exited).toBe(0);
  expect(query("SELECT age FROM account WHERE username = 'last.minute'")).toEqual([{ age: 30 }]);
});

test.each([
  [{ FORMBEAN_SECRET: '' }, 'Production needs a secret'],
  [{ TRUST_PROXY: 'true' }, 'TRUST_PROXY'],
])('The demo does not start with %j', async (env, message) => {
  await expect(startDemo({ DATA_DIR: newFolder(), ...env })).rejects.toThrow(message);
});
