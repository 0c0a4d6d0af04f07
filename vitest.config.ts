import { defineConfig } from 'vitest/config';
import { CLAIM_FILES } from './test/lemmas/claim-files.ts';

/** These start the command many times, or try many cases. Together they take minutes, so they are left to CI. */
const SLOW = [
  'examples/floor.test.ts',
  'test/attack/command.test.ts',
  'test/cli/{commands,failed-writes,nothing-lost,proofs}.test.ts',
  'test/compare/{claims,command,designer,difference}.test.ts',
  'test/engines/{cluster,coins,compile,exactness}.test.ts',
  'test/engines/exact/{brute-force,command,simulators}.test.ts',
  'test/formats/commands.test.ts',
  'test/lemmas/{can-fail,counterexamples,proofs}.test.ts',
  'test/protocols/*.test.ts',
  'test/released/{files,json}.test.ts',
  'test/report/{browser,commands}.test.ts',
  'test/sweep/{command,vary}.test.ts',
  'test/cli/{advice,jammer,own}.test.ts',
  'test/evidence/{doubles,own,spellings,statements}.test.ts',
];

/** These are the slowest. Most try, through the command, what other tests try in the library. CI has no room for them. */
const SLOWEST = [
  'examples/floor.test.ts',
  'test/attack/command.test.ts',
  'test/cli/{advice,failed-writes,jammer,own,proofs}.test.ts',
  'test/compare/{command,designer,performance}.test.ts',
  'test/engines/{cluster,coins,exactness}.test.ts',
  'test/engines/exact/brute-force.test.ts',
  'test/report/{browser,commands}.test.ts',
  'test/sweep/{command,vary}.test.ts',
  'test/topology/properties.test.ts',
];

if (!process.env.CI) console.error('These are the quick tests. `CI=true ALL=true npm test` runs them all.');

// The limit only ends a hang. No test passes or fails on its speed.
const shared = { testTimeout: 300_000, hookTimeout: 300_000, env: { JADECHECK_PROGRESS: '0' } };

/** A claim's own file is its test file. These share workers, so that the solver starts once in each. */
const claims = { name: 'claims', include: CLAIM_FILES, setupFiles: 'test/lemmas/test-each-claim.ts', isolate: false };
const tests = {
  name: 'tests',
  include: ['test/**/*.test.ts', 'examples/*.test.ts'],
  exclude: process.env.CI ? (process.env.ALL ? [] : SLOWEST) : SLOW,
};

export default defineConfig({
  test: { maxWorkers: '100%', projects: [claims, tests].map((own) => ({ test: { ...shared, ...own } })) },
});
