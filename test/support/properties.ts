import fc from 'fast-check';

// FUZZ_RUNS makes every property test longer, and FUZZ_SEED sends it down other paths.
const seed = Number(process.env.FUZZ_SEED ?? 20261220);

export function assertProperty(property, runs = 200) {
  return fc.assert(property, { seed, numRuns: Number(process.env.FUZZ_RUNS ?? runs) });
}
