import { defineConfig } from 'vitest/config';

/** These start the command many times, or try many protocols. Together they take minutes, so they are left to CI. */
const SLOW = [
  'examples/floor.test.ts',
  'test/attack/command.test.ts',
  'test/cli/{commands,nothing-lost,proofs}.test.ts',
  'test/compare/{claims,command,designer}.test.ts',
  'test/engines/{cluster,compile,exact/command}.test.ts',
  'test/formats/commands.test.ts',
  'test/lemmas/{can-fail,proofs}.test.ts',
  'test/protocols/{false-passes,lift,messages}.test.ts',
  'test/released/{files,json}.test.ts',
  'test/report/{browser,commands}.test.ts',
  'test/sweep/command.test.ts',
];

if (!process.env.CI) console.error('These are the quick tests. `CI=true npm test` runs them all.');

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/*.test.ts'],
    exclude: process.env.CI ? [] : SLOW,
    // The limit only ends a hang. No test passes or fails on its speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: '100%',
  },
});
