import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

// Tests import 'formbean' as an app does, and get the source instead of the build.
const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

const slowSuites = ['cli', 'browser', 'package', 'cluster', 'released', 'manual'];

export default defineConfig({
  resolve: { alias },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['**/node_modules/**', ...slowSuites.map((name) => `test/${name}/**`)],
          isolate: false,
          setupFiles: ['test/support/fresh-start.ts'],
          // By default vitest leaves one core unused, which on two cores is half of them.
          maxWorkers: '100%',
        },
      },
      ...slowSuites.map((name) => ({
        extends: true as const,
        test: { name, include: [`test/${name}/**/*.test.{ts,tsx}`], fileParallelism: false, testTimeout: 300_000 },
      })),
    ],
  },
});
