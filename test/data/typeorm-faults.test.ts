import { typeormAdapter } from 'formbean/typeorm';
import Libsql from 'libsql';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import { afterAll, expect, test } from 'vitest';

@Entity()
class Note {
  @PrimaryColumn('integer') id;
  @Column('text') title;
  @Column('text', { nullable: true, default: 'none' }) subtitle;
  @Column('text', { default: 'draft' }) state;
  @Column('boolean', { default: true }) pinned;
}

const options = { driver: Libsql, database: ':memory:', entities: [Note], synchronize: true };
const database = await new DataSource({ type: 'better-sqlite3', ...options }).initialize();
afterAll(() => database.destroy());
await database.manager.insert(Note, { id: 1, title: 'A', subtitle: 'B', state: 'sent', pinned: true });
const adapter = typeormAdapter(database);

test('A cleared column that takes no NULL becomes false, or else its default', async () => {
  await adapter.update(Note, 1, { subtitle: null, state: null, pinned: null }, undefined);
  expect(await adapter.find(Note, 1)).toEqual({ id: 1, title: 'A', subtitle: null, state: 'draft', pinned: false });
});

test('With no default, the fault names the property and the fix', async () => {
  await expect(adapter.update(Note, 1, { title: null }, undefined)).rejects.toThrow(/Note\.title .* @Required/);
});

test.each([
  [{ code: 'ECONNREFUSED' }, true],
  [{ code: 'ENOENT', syscall: 'connect' }, true],
  [{ code: '57014' }, true],
  [{ code: 'SQLITE_BUSY_SNAPSHOT' }, true],
  [{ code: 'ENOENT', syscall: 'open' }, false],
  [{ code: '23505' }, false],
])('An error with %j means that the database is unavailable: %s', (properties, isUnavailable) => {
  expect(adapter.isUnavailable(Object.assign(new Error(), properties))).toBe(isUnavailable);
});
