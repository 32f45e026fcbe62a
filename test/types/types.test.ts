import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typeCheck } from '../support/compiler.js';

const folder = new URL('fixtures/', import.meta.url);
const fixtures = readdirSync(folder);
const complaints = typeCheck(Object.fromEntries(fixtures.map((name) => [name, readFileSync(new URL(name, folder))])));

test.each(fixtures)('in %s the right uses compile, and each that is marked as wrong does not', (name) => {
  expect(complaints.split('\n').filter((line) => line.startsWith(name))).toEqual([]);
});

test('the compiler has nothing else to say', () => {
  expect(complaints).toBe('');
});
