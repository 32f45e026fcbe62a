import { vi } from 'vitest';

const tests = vi.hoisted(() => []);
// Node's own runner would start beside Vitest and report to nobody.
vi.mock('node:test', () => ({ test: (title, body) => tests.push({ title, body }) }));

/** Runs the tests that a sample has given to node:test, in order, and gives their titles. A failed one throws. */
export async function runNodeTests() {
  const taken = tests.splice(0);
  for (const { body } of taken) await body();
  return taken.map(({ title }) => title);
}
