import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only ends a hang. No test passes or fails on its speed.
  test: {
    include: ['test/**/*.test.ts', 'examples/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
  },
});
